#pragma once

#include <span>

#include <trackbench/certificate_data.hpp>
#include <trackbench/instance.hpp>

/// Helpers for code that searches for conflicts (see `Conflict`). They check no rules and compute
/// no costs.
namespace trackbench::schema::seats {

/// The part of the instance that a conflict describes, as an instance of its own. It has all blocks
/// and rooms, and the persons that it refers to. Id strings are unchanged. Throws SubmissionError
/// if the conflict lists something that the instance does not have.
Instance conflict_instance(const Instance& instance, const Conflict& conflict);

/// The largest candidate conflict on these tracks: all their talks, every absence of their
/// presenters, chairs and organizers, and all closures.
Conflict whole_tracks(const Instance& instance, std::span<const TrackId> tracks);

}  // namespace trackbench::schema::seats
