#pragma once

#include <compare>
#include <cstdint>
#include <optional>

#include <trackbench/objective.hpp>

namespace trackbench::solver {

/// Ranks the schedules of a search: first by how far they are from valid, then by their objective.
/// Lower is better.
struct Quality {
  std::int64_t violations = 0;
  Objective objective = 0;

  bool is_valid() const { return violations == 0; }
  bool reaches(Objective target) const { return is_valid() && objective <= target; }
  std::optional<Objective> objective_if_valid() const {
    return is_valid() ? std::optional(objective) : std::nullopt;
  }
  auto operator<=>(const Quality&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// The share of the best objective that lies above the lower bound, or 1 without a valid schedule.
inline double relative_gap(std::optional<Objective> best, Objective bound) {
  return best ? static_cast<double>(*best - bound) / static_cast<double>(*best + 1) : 1;
}

}  // namespace trackbench::solver
