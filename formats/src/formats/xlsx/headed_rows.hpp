#pragma once

#include <optional>
#include <span>
#include <vector>

#include <trackbench/errors.hpp>

#include "formats/xlsx/names.hpp"
#include "formats/xlsx/worksheet.hpp"

namespace trackbench::formats {

/// A table on a sheet, whose columns are found by their headings. The heading row is the row near
/// the top that best matches the first list in `Expected::headings`. If that list is empty, the
/// sheet has no heading row. Errors throw InputError.
class HeadedRows {
 public:
  struct Expected {
    /// Lists of expected headings. A name that is on two lists is matched to the earlier list
    /// first.
    std::vector<const NameList*> headings;
    /// If given, one column has no heading, and labels each row with one of these names.
    const NameList* labels = nullptr;
    /// Whether to keep a row that only continues merged cells from the row above.
    bool keeps_merged_rows = false;
  };

  /// A non-empty cell. Its column's heading is entry `name` of the list `Expected::headings[list]`.
  struct Entry {
    WorksheetCell cell;
    int list = 0;
    int name = 0;
  };

  /// A column that has none of the expected headings.
  struct OtherColumn {
    WorksheetCell heading;  ///< It may be empty.
    std::vector<WorksheetCell> cells;
  };

  HeadedRows(const Worksheet& sheet, Expected expected, const WarningSink& warn);

  /// The rows below the headings that have an entry or a label.
  std::span<const WorksheetRow> rows() const { return rows_; }
  std::vector<Entry> entries(const WorksheetRow& row) const;
  WorksheetCell label(const WorksheetRow& row) const { return row[label_column_.value_or(0)]; }
  std::optional<int> column_of(int list, int name) const { return columns_[list][name]; }
  /// The column of each name in a list of headings. Throws if one is missing.
  std::vector<int> required_columns(int list) const;
  /// The columns with unexpected headings. The caller must check that they can be ignored. In a
  /// table without labels, the constructor has already refused any that looks like a misspelt
  /// missing heading.
  const std::vector<OtherColumn>& other_columns() const { return others_; }
  /// The end of a message about an unknown heading. It suggests the heading that was probably
  /// meant, or else lists the missing ones.
  std::string missing_headings(const std::string& heading) const;

 private:
  std::size_t find_heading_row() const;
  void check_title(std::span<const WorksheetRow> title, const WarningSink& warn) const;
  bool looks_like_row_of_table(const WorksheetRow& row) const;
  void place_headings(std::vector<WorksheetCell> cells);
  bool place(const WorksheetCell& cell, bool exactly);
  bool is_placed(int column) const;
  int find_label_column() const;
  std::vector<std::string_view> missing() const;
  void collect_other_columns();
  void refuse_misspelled_headings() const;

  const Worksheet& sheet_;
  Expected expected_;
  std::vector<WorksheetRow> rows_;
  int heading_row_ = 0;
  std::optional<int> label_column_;
  std::vector<std::optional<std::pair<int, int>>> heading_by_column_;
  std::vector<std::vector<std::optional<int>>> columns_;
  std::vector<OtherColumn> others_;
};

}  // namespace trackbench::formats
