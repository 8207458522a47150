#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace trackbench {

enum class ProblemKind {
  Seats,        ///< The problem of Riquelme et al. (2022). See docs/reference/seats.md.
  Preferences,  ///< The problem of CoSPLib. See docs/reference/preferences.md.
};

/// The public id, "seats" or "preferences".
std::string_view to_string(ProblemKind problem);

/// The cost of a schedule, which is the sum of its problem's terms. It is minimised, and never
/// negative.
using Objective = std::int64_t;

/// One term of an objective.
struct TermCost {
  std::string_view id;  ///< Such as "missing-seats".
  Objective cost = 0;   ///< Already multiplied by the term's weight.
  bool operator==(const TermCost&) const = default;
};

/// The objective with its unit, such as "30 missing seats" or "30 penalty points".
std::string objective_in_words(ProblemKind problem, Objective objective);

}  // namespace trackbench
