#pragma once

#include <optional>
#include <string>

#include "proofs/proving.hpp"
#include "schema/seats/conflicts.hpp"
#include "solver/seats/bounds/bounds.hpp"

/// Explains and repairs infeasible instances. A *conflict* is a part of an instance (some tracks,
/// talks, absences and room closures) that has no valid schedule even by itself. To *lift* an
/// absence is to make the person available in that block.
namespace trackbench::proofs::seats {

using schema::seats::conflict_instance;
using schema::seats::whole_tracks;
using solver::seats::Bounds;
using solver::seats::ReducedProblem;

struct ShrunkConflict {
  Conflict conflict;
  bool is_minimal = true;  ///< False if time ran out first.
};

/// Which items to drop first. The kind that is dropped first tends to end up smallest.
enum class Shrinking {
  TalksFirst,    ///< Gives the explanation that is easiest to read.
  AbsencesFirst  ///< Gives the fewest absences, which is best for `least_relaxation`.
};

/// Shrinks these tracks, which have no schedule together, to a conflict from which no item can be
/// dropped.
ShrunkConflict minimal_conflict(const Instance& instance, std::vector<TrackId> tracks,
                                Shrinking order, const Deadline& deadline);

/// The conflict in words. The first line states the cause, and the others list the facts.
std::string explain(const Instance& instance, const ShrunkConflict& shrunk);

struct RelaxationSearch {
  std::optional<Relaxation> relaxation;
  /// If not empty, these tracks have no schedule even if all absences are lifted.
  std::vector<TrackId> always_infeasible_tracks;
  int at_least = 0;  ///< A lower bound on the number of absences to lift.
};

/// Finds the fewest absences whose lifting makes the instance feasible.
RelaxationSearch least_relaxation(const Instance& instance, const Deadline& deadline);

/// Other changes that make the instance feasible, in words. Each was verified by finding a
/// schedule.
std::vector<std::string> other_remedies(const Instance& instance, const Deadline& deadline);

/// The instance with everyone always available.
Instance without_any_absence(const Instance& instance);

}  // namespace trackbench::proofs::seats
