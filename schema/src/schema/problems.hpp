#pragma once

#include <cstdlib>
#include <string_view>

#include <trackbench/objective.hpp>

#include "base/document/document.hpp"

namespace trackbench::schema {

/// Returns the argument that belongs to the problem. Each module calls this in one place, to choose
/// its table of functions. To add a problem, add a parameter: the compiler then reports every place
/// that needs a new table.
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

/// The column heading for the problem's objective, such as "Missing seats".
std::string_view objective_heading(ProblemKind problem);

/// Whether ids are usually names, such as "Aula", rather than codes, such as "r3".
bool uses_names_as_ids(ProblemKind problem);

/// Reads the key "problem" of a JSON object. The default is `seats`.
ProblemKind problem_from_json(const Field& table);

}  // namespace trackbench::schema
