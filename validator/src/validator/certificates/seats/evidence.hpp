#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>

#include <trackbench/certificate.hpp>
#include <trackbench/instance.hpp>

#include "validator/certificates/findings.hpp"

/// Checks the evidence in certificates of `seats`. docs/reference/proofs.md defines each kind, and
/// explains why it is valid. None of this code is shared with a solver.
namespace trackbench::validator::seats {

/// Whether all of the talk's presenters are available in the block.
bool can_be_given(const Instance& instance, TalkId talk, BlockId block);

/// Whether the block has enough slots for these talks, and all their presenters are available.
bool fits_block(const Instance& instance, std::span<const TalkId> talks, BlockId block);

/// The talks that must share a session: the track's nominees together, and each other talk alone.
std::vector<std::vector<TalkId>> talk_groups(const Instance& instance, TrackId track);

/// The nominees of two tracks may share a joint session, which then counts once towards the
/// best-paper cap. So that no session counts twice, a proof counts only the tracks that come first
/// in each of their sessions.
bool is_first_track_of_its_sessions(const Instance& instance, TrackId track);

/// The blocks in which a series could have a session if there were no other tracks: those with a
/// chair, an organizer, an open room, and the slots and presenters for the talks it must hold.
std::vector<BlockId> eligible_blocks(const Instance& instance, SeriesId id);

/// The dual bound for these prices, in seats. If the prices are invalid, rejects the certificate
/// and returns nothing.
std::optional<Seats> dual_bound(const Instance& instance, std::span<const DualPrice> prices,
                                Findings& findings);

struct BlockCost {
  Objective cost;
  BlockId block;
  auto operator<=>(const BlockCost&) const = default;  // NOLINT(modernize-use-nullptr)
};
/// The least total cost of one block for each session of the series. If there are few enough sets
/// of blocks to enumerate, only the sets that can hold all of the track's talks count.
Objective cheapest_blocks(const Instance& instance, SeriesId id, std::vector<BlockCost> costs,
                          std::span<const std::vector<TalkId>> groups);

/// Why the instance has no schedule, if counting shows it.
std::optional<std::string> refute_by_counting(const Instance& instance);

/// A session during the enumeration, with the talks that it has so far.
struct PartialSession {
  SeriesId series;
  std::vector<TalkId> talks;
};

/// Whether these sessions can all get rooms, staff and slots in the block. The work is subtracted
/// from `steps`. If `steps` becomes negative, the answer may wrongly be true.
bool is_block_feasible(const Instance& instance, BlockId block,
                       const std::vector<PartialSession>& sessions, std::int64_t& steps);

enum class Enumeration { NoSchedule, FoundSchedule, OutOfSteps };

/// Searches exhaustively for a schedule of a small instance. The work is subtracted from `steps`,
/// and `steps` is set to 0 once `stop` returns true.
Enumeration enumerate(const Instance& instance, std::int64_t& steps,
                      const std::function<bool()>& stop);

/// See `ProblemChecks`.
std::optional<Objective> recompute_bound(const Instance& instance, const Certificate& certificate,
                                         Findings& findings);
void check_infeasibility(const Instance& instance, const Certificate& certificate,
                         Findings& findings);

}  // namespace trackbench::validator::seats
