#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>

#include <trackbench/certificate.hpp>
#include <trackbench/instance.hpp>

#include "validator/certificates/findings.hpp"

/// The arguments that a certificate can rest on. docs/reference/proofs.md states why each one
/// holds.
namespace trackbench::validator::seats {

/// Whether all of the talk's presenters are available.
bool can_be_given(const Instance& instance, TalkId talk, BlockId block);

/// The talks that must share a session: the track's nominees together, and each other talk alone.
std::vector<std::vector<TalkId>> talk_groups(const Instance& instance, TrackId track);

/// Tracks with a joint session may share it, so under the cap only those count for certain that
/// come first in each of their sessions.
bool leads_its_sessions(const Instance& instance, TrackId track);

/// The blocks in which a series could have a session, were its tracks the only ones.
std::vector<BlockId> holdable_blocks(const Instance& instance, SeriesId id);

/// The Lagrangian bound for these prices. Nothing if a series has too few holdable blocks.
std::optional<Seats> priced_bound(const Instance& instance, std::span<const CellPrice> prices);

/// The dual bound for these prices, in seats. Rejects prices that are unsound.
std::optional<Seats> dual_bound(const Instance& instance, std::span<const DualPrice> prices,
                                Findings& findings);

struct BlockRent {
  Objective rent;
  BlockId block;
  auto operator<=>(const BlockRent&) const = default;  // NOLINT(modernize-use-nullptr)
};
/// The least sum of rents of as many blocks as the series has sessions. Where they are few enough
/// to try, only sets of blocks that can hold all of a track's talks count.
Objective cheapest_blocks(const Instance& instance, SeriesId id, std::vector<BlockRent> rents,
                          std::span<const std::vector<TalkId>> groups);

/// Why the instance has no schedule, if counting shows it.
std::optional<std::string> refute_by_counting(const Instance& instance);

struct OpenSession {
  SeriesId series;
  std::vector<TalkId> talks;
};

/// Whether these sessions can all get rooms, staff and slots in the block. It takes its steps from
/// the budget, and says yes once that is spent.
bool block_works(const Instance& instance, BlockId block, const std::vector<OpenSession>& sessions,
                 std::int64_t& steps);

enum class Enumeration { NoSchedule, FoundSchedule, OutOfSteps };

/// Tries every way to schedule a small instance, taking the steps from the budget. Being
/// stopped empties that.
Enumeration enumerate(const Instance& instance, std::int64_t& steps,
                      const std::function<bool()>& stop = {});

std::optional<Objective> bound_shown(const Instance& instance, const Certificate& certificate,
                                     Findings& findings);
void check_infeasibility(const Instance& instance, const Certificate& certificate,
                         Findings& findings);

}  // namespace trackbench::validator::seats
