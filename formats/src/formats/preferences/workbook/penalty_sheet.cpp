#include "formats/preferences/workbook/layout.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "base/limits.hpp"
#include "formats/extra_data.hpp"

namespace trackbench::formats::preferences {

std::vector<PenaltyEntry> read_penalties(const HeadedRows& table, const NameList& row_names,
                                         const WarningSink& warn) {
  std::vector<PenaltyEntry> entries;
  std::map<int, int> row_of_name;
  for (const WorksheetRow& row : table.rows()) {
    const WorksheetCell label = table.label(row);
    if (is_totals_label(label.stored) && !row_names.find(label.name())) {
      if (warn) warn(label.remark("the row holds totals, and is ignored"));
      continue;
    }
    const int name = row_names.reference(label);
    if (const auto [first, is_new] = row_of_name.emplace(name, row.index()); !is_new) {
      label.fail(fmt::format("the {} {} is in {} already", row_names.noun(),
                             in_quotes(row_names[name]),
                             cell_address(first->second, label.column)));
    }
    for (const HeadedRows::Entry& entry : table.entries(row)) {
      if (const Objective penalty = entry.cell.integer(0, limits::penalty))
        entries.push_back({name, entry.name, penalty, entry.cell});
    }
  }
  return entries;
}

std::vector<PenaltyEntry> each_pair_once(const std::vector<PenaltyEntry>& entries) {
  std::map<std::pair<int, int>, const PenaltyEntry*> first_of_pair;
  std::vector<PenaltyEntry> kept;
  for (const PenaltyEntry& entry : entries) {
    if (entry.row_name == entry.column_name) continue;
    const auto [first, is_new] =
        first_of_pair.emplace(std::minmax(entry.row_name, entry.column_name), &entry);
    if (is_new) kept.push_back(entry);
    if (const PenaltyEntry& other = *first->second; other.penalty != entry.penalty) {
      entry.cell.fail(fmt::format(
          "this pair of tracks has the penalty {} here, but {} in {}; keep one", entry.penalty,
          other.penalty, cell_address(other.cell.row, other.cell.column)));
    }
  }
  return kept;
}

}  // namespace trackbench::formats::preferences
