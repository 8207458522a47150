#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include <trackbench/instance.hpp>

#include "formats/xlsx/headed_rows.hpp"
#include "formats/xlsx/reader.hpp"

namespace trackbench::formats {

/// A column of a table, or a key of JSON objects, that the format does not know.
struct ExtraColumn {
  std::string heading;
  std::vector<std::string> values;
};

/// The table that has such a column, and what the column could be standing in for.
struct ExtraContext {
  std::string_view noun;       ///< What a row is, such as "room".
  bool lacks_numbers = false;  ///< The table lacks a column of numbers, such as `slots`.
  bool lacks_marks = false;    ///< Or one of yes and no.
  bool lacks_lists = false;    ///< Or one of ids, such as `unavailable`.
};

/// Tells plain extra data, such as abstracts, from data that may hold a rule. The first is passed
/// over with a warning, and the second is refused. docs/reference/formats.md has the method.
class ExtraData {
 public:
  /// The data must be complete, and outlive this.
  ExtraData(const InstanceData& data, const WarningSink& warn) : data_(data), warn_(warn) {}

  /// Why the column may hold a rule, if it may.
  std::optional<std::string> sign_of_rule(const ExtraColumn& column, const ExtraContext& context);

  /// These throw InputError. `headings` are those that the format's own tables have.
  void check_columns(const HeadedRows& table, const ExtraContext& context,
                     std::string_view read_by_caller = "");
  void check_sheet(const Worksheet& sheet, const std::string& name,
                   const std::vector<std::string_view>& headings);
  void check_other_sheets(WorkbookReader& workbook, const std::vector<std::string_view>& own_sheets,
                          const std::vector<std::string_view>& headings);

 private:
  std::optional<std::string> reference_in(std::string_view value, const ExtraContext& context);
  std::string_view kind_named(std::string_view text, const ExtraContext& context);

  const InstanceData& data_;
  const WarningSink& warn_;
  /// What each folded name stands for, such as "block". Filled on first use.
  std::unordered_multimap<std::string, std::string_view> kinds_;
};

/// Whether the name of a sheet or a file is that of a table or a rule, as "Sessions (2)" is.
bool names_table_or_rule(std::string_view name);

/// Whether the text labels a row of totals or averages, as "Total" and "Sum of seats:" do.
bool is_totals_label(std::string_view text);

/// Whether text in a column of names looks like a footnote, beside the first name of that column.
bool is_footnote(std::string_view text, std::string_view first_name);

}  // namespace trackbench::formats
