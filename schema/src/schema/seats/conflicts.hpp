#pragma once

#include <optional>
#include <span>
#include <string>

#include <trackbench/certificate_data.hpp>
#include <trackbench/instance.hpp>

/// What conflicts and relaxations mean, for those who make them. These hold no rule or cost.
namespace trackbench::schema::seats {

/// The instance cut down to a conflict. It keeps all ids, blocks and rooms, and the persons in use.
/// Throws SubmissionError if the conflict lists what the instance does not have.
Instance conflict_instance(const Instance& instance, const Conflict& conflict);

/// These tracks with all their talks, every absence of their presenters and staff, and all
/// closures.
Conflict whole_tracks(const Instance& instance, std::span<const TrackId> tracks);

}  // namespace trackbench::schema::seats
