#pragma once

#include <optional>

#include "proofs/proving.hpp"
#include "schema/seats/conflicts.hpp"
#include "solver/seats/bounds/bounds.hpp"

namespace trackbench::proofs::seats {

using schema::seats::conflict_instance;
using schema::seats::whole_tracks;
using solver::seats::Bounds;
using solver::seats::ReducedProblem;

struct ExactResult {
  /// Its schedule, if any, is valid. With the status infeasible, it holds no conflict yet.
  Certificate certificate;
  std::optional<Objective> objective;
  /// If infeasible: tracks that have no schedule together.
  std::vector<TrackId> infeasible_tracks;
};

enum class Goal { AnySchedule, Optimum };

/// Searches until the goal is reached, the instance is proved infeasible, or time runs out.
ExactResult solve_exactly(const Instance& instance, Goal goal, const Deadline& deadline);

/// Decides whether a valid schedule exists, or returns Unknown. It is meant to be called many
/// times, so it takes at most a tenth of the remaining time.
Status check_feasibility(const Instance& instance, const Deadline& deadline);

}  // namespace trackbench::proofs::seats
