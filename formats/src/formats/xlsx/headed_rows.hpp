#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include <trackbench/errors.hpp>

#include "formats/xlsx/names.hpp"
#include "formats/xlsx/worksheet.hpp"

namespace trackbench::formats {

/// A table on a sheet, whose columns are found by their headings. Those are in the row near the top
/// that has by far the most. Faults are InputErrors.
class HeadedRows {
 public:
  struct Expected {
    /// A heading that is on two lists goes first to the earlier one.
    std::vector<const NameList*> headings;
    /// With these, one column needs no heading, and names the rows.
    const NameList* labels = nullptr;
    /// Whether a row counts that only continues merged cells of the row above.
    bool keeps_merged_rows = false;
  };

  /// A cell that is not empty, with the list and the number of its heading.
  struct Entry {
    WorksheetCell cell;
    int list = 0;
    int name = 0;
  };

  /// A column under none of the expected headings.
  struct OtherColumn {
    WorksheetCell heading;  ///< It may be empty.
    std::vector<WorksheetCell> cells;
  };

  HeadedRows(const Worksheet& sheet, Expected expected, const WarningSink& warn);

  /// Those below the headings that have an entry or a label.
  std::span<const WorksheetRow> rows() const { return rows_; }
  std::vector<Entry> entries(const WorksheetRow& row) const;
  WorksheetCell label(const WorksheetRow& row) const { return row[label_column_.value_or(0)]; }
  std::optional<int> column_of(int list, int name) const { return columns_[list][name]; }
  /// The columns of all names of a list, which must be there.
  std::vector<int> required_columns(int list) const;
  /// The caller must see to it that they hold nothing that matters. Without labels, one whose
  /// heading looks like a misspelling of a missing one is refused here.
  const std::vector<OtherColumn>& other_columns() const { return others_; }
  /// For a complaint about a heading: the likely meant one, or else those that the table lacks.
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
