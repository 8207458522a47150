#include "leaderboard/verify/checker.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/csv.hpp"
#include "base/text.hpp"

namespace trackbench::leaderboard {
namespace {

std::optional<std::string> table_difference(const Field& published, const Field& recomputed,
                                            const std::string& place) {
  const auto known = recomputed.entries();
  for (const auto& entry : published.entries()) {
    const std::string inner = (place.empty() ? "" : place + ".") + printable(entry.first);
    if (inner == "trackbench") continue;
    const auto match = std::find_if(known.begin(), known.end(),
                                    [&](const auto& each) { return each.first == entry.first; });
    if (match == known.end()) return inner + " does not follow from the evidence";
    if (auto found = first_difference(entry.second, match->second, inner)) return found;
  }
  return std::nullopt;
}

std::optional<std::string> list_difference(const std::vector<Field>& published,
                                           const std::vector<Field>& recomputed,
                                           const std::string& place) {
  if (published.size() != recomputed.size()) {
    return fmt::format("{} has {}, but the evidence gives {}", place,
                       counted(std::ssize(published), "item"), recomputed.size());
  }
  for (std::size_t item = 0; item < published.size(); ++item) {
    const std::string inner = fmt::format("{}[{}]", place, item);
    if (auto found = first_difference(published[item], recomputed[item], inner)) return found;
  }
  return std::nullopt;
}

std::string spelled(const Field& field) {
  if (field.is_list() || field.is_table()) return field.is_list() ? "a list" : "a table";
  if (field.is_null()) return "null";
  return field.is_text() ? '"' + field.text() + '"' : std::string(field.spelling());
}

}  // namespace

std::optional<std::string> first_difference(const Field& published, const Field& recomputed,
                                            const std::string& place) {
  if (published.is_table() && recomputed.is_table()) {
    return table_difference(published, recomputed, place);
  }
  if (published.is_list() && recomputed.is_list()) {
    return list_difference(published.items(), recomputed.items(), place);
  }
  if (spelled(published) == spelled(recomputed)) return std::nullopt;
  return fmt::format("{} is {}, but the evidence gives {}", place, printable(spelled(published)),
                     printable(spelled(recomputed)));
}

bool is_earlier_table(std::string_view published, std::string_view remade,
                      const std::string& source) {
  std::vector<std::vector<std::string>> rows;
  read_csv(published, ',', source, [&](const CsvRow& row) { rows.push_back(row.cells); });
  if (rows.empty()) return false;
  std::vector<std::size_t> columns;
  std::size_t count = 0;
  bool agrees = true;
  read_csv(remade, ',', source, [&](const CsvRow& row) {
    for (std::size_t column = 0; count == 0 && column < row.cells.size(); ++column) {
      if (columns.size() < rows[0].size() && row.cells[column] == rows[0][columns.size()])
        columns.push_back(column);
    }
    std::vector<std::string> cells;
    cells.reserve(columns.size());
    for (const std::size_t column : columns) cells.push_back(row.cells.at(column));
    agrees = agrees && count < rows.size() && cells == rows[count];
    ++count;
  });
  return agrees && count == rows.size();
}

}  // namespace trackbench::leaderboard
