#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include <trackbench/instance.hpp>

#include "formats/xlsx/headed_rows.hpp"
#include "formats/xlsx/reader.hpp"

namespace trackbench::formats {

/// A table's column, or a key of JSON objects, that is not part of the format.
struct ExtraColumn {
  std::string heading;
  std::vector<std::string> values;
};

/// Describes the table that has an unknown column. If the table lacks an optional column, the
/// unknown one may be that column under another name.
struct ExtraContext {
  std::string_view noun;       ///< What a row is, such as "room".
  bool lacks_numbers = false;  ///< An optional numeric column, such as `slots`, is absent.
  bool lacks_marks = false;    ///< An optional yes-or-no column is absent.
  bool lacks_lists = false;    ///< An optional column of ids, such as `unavailable`, is absent.
};

/// Checks the columns and sheets that are not part of the format. Harmless ones, such as abstracts,
/// are ignored with a warning. Those that may state a rule are refused, because a schedule would
/// silently break that rule. docs/reference/formats.md describes the method.
class ExtraData {
 public:
  /// `data` must be complete, and must outlive this object.
  ExtraData(const InstanceData& data, const WarningSink& warn) : data_(data), warn_(warn) {}

  /// The reason to think that the column states a rule, or nothing if it seems harmless.
  std::optional<std::string> sign_of_rule(const ExtraColumn& column, const ExtraContext& context);

  /// These throw InputError for data that may state a rule. `headings` are the headings of the
  /// format's own tables. `read_by_caller` is the lower-case heading of a column that is not
  /// checked.
  void check_columns(const HeadedRows& table, const ExtraContext& context,
                     std::string_view read_by_caller = "");
  void check_sheet(const Worksheet& sheet, const std::string& name,
                   const std::vector<std::string_view>& headings);
  void check_other_sheets(WorkbookReader& workbook, const std::vector<std::string_view>& own_sheets,
                          const std::vector<std::string_view>& headings);

 private:
  /// Says which block, room, person, track or talk the value names, if it names one.
  std::optional<std::string> reference_in(std::string_view value, const ExtraContext& context);
  std::string_view kind_named(std::string_view text, const ExtraContext& context);

  const InstanceData& data_;
  const WarningSink& warn_;
  /// Maps each case-folded name to what it names, such as "block". It is filled on first use.
  std::unordered_multimap<std::string, std::string_view> kinds_;
};

/// Whether the name of a sheet or file suggests an instance's table or a rule, as "Sessions (2)"
/// does.
bool names_table_or_rule(std::string_view name);

/// Whether the text labels a row of totals or averages, as "Total" and "Sum of seats:" do.
bool is_totals_label(std::string_view text);

/// Whether a cell in a column of names looks like a footnote, compared with the column's first
/// name.
bool is_footnote(std::string_view text, std::string_view first_name);

}  // namespace trackbench::formats
