#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>

#include <fmt/format.h>

#include "leaderboard/site/board.hpp"
#include "markup/sheet.hpp"

/// The cells and columns that several tables share.
namespace trackbench::leaderboard {

inline markup::Column numbers(std::string heading, std::string note_heading = "") {
  return {std::move(heading), markup::Column::Kind::Number, std::move(note_heading)};
}

inline markup::Cell number_cell(std::optional<double> value, int decimals) {
  return {value ? fmt::format("{:.{}f}", *value, decimals) : "–", value};
}

inline markup::Cell count_cell(std::optional<std::int64_t> count) {
  return count ? markup::Cell{std::to_string(*count), static_cast<double>(*count)}
               : markup::Cell{"–"};
}

/// The column of the solver at this position in the ranking, counted from 0.
inline markup::Column solver_column(const Board& board, std::size_t place) {
  return {board.solvers[board.ranking().order[place]].name, markup::Column::Kind::Number, "note",
          fmt::format("S{}", place + 1)};
}

/// Returns the solver's position in the ranking, counted from 0.
inline std::size_t place_of(const Board& board, int solver) {
  const std::vector<int>& order = board.ranking().order;
  return static_cast<std::size_t>(std::ranges::find(order, solver) - order.begin());
}

inline void add_solver_columns(markup::Sheet& sheet, const Board& board) {
  for (std::size_t place = 0; place < board.solvers.size(); ++place)
    sheet.columns.push_back(solver_column(board, place));
}

/// Marks the cells with the lowest value as best, from the column `first` on.
inline void mark_least(std::vector<markup::Cell>& row, std::size_t first) {
  double least = HUGE_VAL;
  for (std::size_t column = first; column < row.size(); ++column)
    least = std::min(least, row[column].value.value_or(HUGE_VAL));
  for (std::size_t column = first; column < row.size(); ++column)
    row[column].is_best = row[column].value == least;
}

inline markup::Cell solver_cell(const SolverEntry& solver, const std::string& root) {
  return {.text = solver.name, .link = root + "solvers/" + solver.file_name + ".html"};
}

inline markup::Cell instance_cell(const InstanceEntry& instance, const std::string& root) {
  return {.text = instance.name, .link = root + "instances/" + instance.file_name + ".html"};
}

}  // namespace trackbench::leaderboard
