#pragma once

#include <optional>
#include <string>

#include <fmt/core.h>

#include "markup/sheet.hpp"
#include "site/board.hpp"

/// The cells and columns that several tables share.
namespace trackbench::board {

inline Column numbers(std::string heading, std::string note_heading = "") {
  return {std::move(heading), Column::Kind::Number, std::move(note_heading)};
}

inline Cell number_cell(std::optional<double> value, int decimals) {
  return {value ? fmt::format("{:.{}f}", *value, decimals) : "–", value};
}

inline Cell count_cell(std::optional<std::int64_t> count) {
  return count ? Cell{std::to_string(*count), static_cast<double>(*count)} : Cell{"–"};
}

inline Cell solver_cell(const SolverEntry& solver, const std::string& root) {
  return {.text = solver.name, .link = root + "solvers/" + solver.file_name + ".html"};
}

inline Cell instance_cell(const InstanceEntry& instance, const std::string& root) {
  return {.text = instance.name, .link = root + "instances/" + instance.file_name + ".html"};
}

}  // namespace trackbench::board
