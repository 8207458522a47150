#pragma once

#include <optional>
#include <string>

#include "proofs/seats/exact_search.hpp"

/// What `prove` can say about an instance that has no schedule.
namespace trackbench::proofs::seats {

struct ShrunkConflict {
  Conflict conflict;
  bool is_minimal = true;  ///< False if time ran out first.
};

enum class Shrinking {
  TalksFirst,    ///< Reads best.
  AbsencesFirst  ///< Leaves the fewest absences to choose from.
};

/// Starts from these tracks, which have no schedule, and drops whatever that does not depend on.
ShrunkConflict minimal_conflict(const Instance& instance, std::span<const TrackId> tracks,
                                Shrinking order, const Deadline& deadline);

std::string explain(const Instance& instance, const ShrunkConflict& shrunk);

struct RelaxationSearch {
  std::optional<Relaxation> relaxation;
  /// No schedule exists even if everyone is always available, because of these tracks.
  std::vector<TrackId> hopeless_tracks;
  int at_least = 0;  ///< Absences to lift.
};

RelaxationSearch least_relaxation(const Instance& instance, const Deadline& deadline);

/// Changes other than absences that give a schedule, each tried out. Empty if none was found.
std::vector<std::string> other_remedies(const Instance& instance, const Deadline& deadline);

/// The instance with everyone always available.
Instance without_any_absence(const Instance& instance);

}  // namespace trackbench::proofs::seats
