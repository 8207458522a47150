#pragma once

#include <functional>
#include <optional>

#include <trackbench/prove.hpp>

#include "proofs/proving.hpp"
#include "solver/seats/bounds/bounds.hpp"

namespace trackbench::proofs::seats {

struct Settlement {
  Certificate
      certificate;  ///< Its schedule is validated. Where it is infeasible, it has no evidence yet.
  std::optional<Objective> objective;
  std::vector<TrackId> tracks_to_blame;  ///< For infeasible.
};

enum class Goal { AnySchedule, Optimum };

/// The bounds, then rounds of annealing and SAT search that grow until one of them settles it.
Settlement settle(const Instance& instance, Goal goal, const Deadline& deadline);

/// Whether there is a schedule, as one trial of many: a hard one must not use up all the time.
Status try_out(const Instance& instance, const Deadline& deadline);

}  // namespace trackbench::proofs::seats
