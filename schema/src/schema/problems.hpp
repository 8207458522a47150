#pragma once

#include <cstdlib>
#include <string_view>

#include <trackbench/objective.hpp>

#include "base/document/document.hpp"

namespace trackbench::schema {

/// Chooses between one value for each problem. Each module calls this in one place, for its table
/// of functions. A new problem adds a parameter, and the compiler then lists those places.
template <typename Value>
const Value& for_problem(ProblemKind problem, const Value& seats, const Value& preferences) {
  switch (problem) {
    case ProblemKind::Seats:
      return seats;
    case ProblemKind::Preferences:
      return preferences;
  }
  std::abort();
}

/// What a table calls the problem's objective, such as "Missing seats".
std::string_view objective_heading(ProblemKind problem);

/// Whether objectives of two instances have one unit, as seats do, so that they may be added up.
bool has_common_unit(ProblemKind problem);

/// Whether ids are usually names, such as "Aula", rather than codes, such as "r3".
bool uses_names_as_ids(ProblemKind problem);

/// Reads a table's key "problem". Without it, the problem is `seats`.
ProblemKind problem_from_json(const Field& table);

}  // namespace trackbench::schema
