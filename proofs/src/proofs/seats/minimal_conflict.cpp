// Finds a minimal infeasible subset by a deletion filter: drop some items, and leave them out if
// the rest is still infeasible. Dropping a track, talk, absence or closure never makes scheduling
// harder. So an item that was needed once stays needed, and after each item has been tried alone,
// the conflict is minimal.
#include <algorithm>

#include "proofs/seats/infeasibility.hpp"

namespace trackbench::proofs::seats {
namespace {

class DeletionFilter {
 public:
  DeletionFilter(const Instance& instance, const Deadline& deadline)
      : instance_(instance), deadline_(deadline) {}

  ShrunkConflict shrink(std::vector<TrackId> tracks, Shrinking order) {
    drop_redundant(tracks, [&](const auto& fewer) { return whole_tracks(instance_, fewer); });
    Conflict conflict = whole_tracks(instance_, tracks);
    const auto shrink_part = [&](auto part) {
      drop_redundant(conflict.*part, [&](const auto& fewer) {
        Conflict smaller = conflict;
        smaller.*part = fewer;
        return smaller;
      });
    };
    if (order == Shrinking::AbsencesFirst) shrink_part(&Conflict::absences);
    shrink_part(&Conflict::talks);
    if (order == Shrinking::TalksFirst) shrink_part(&Conflict::absences);
    shrink_part(&Conflict::closures);
    return {conflict, is_minimal_};
  }

 private:
  /// Tries to drop runs of consecutive items, halving the length of the runs down to 1.
  template <typename Item, typename ConflictOf>
  void drop_redundant(std::vector<Item>& items, const ConflictOf& conflict_of) {
    for (std::size_t length = items.size(); length > 0; length /= 2) {
      for (std::size_t first = 0; first < items.size();) {
        if (deadline_.has_passed()) {
          is_minimal_ = false;
          return;
        }
        std::vector<Item> fewer = items;
        fewer.erase(fewer.begin() + first, fewer.begin() + std::min(first + length, items.size()));
        const Status status =
            check_feasibility(conflict_instance(instance_, conflict_of(fewer)), deadline_);
        is_minimal_ = is_minimal_ && status != Status::Unknown;
        if (status == Status::Infeasible) {
          items = std::move(fewer);
        } else {
          first += length;
        }
      }
    }
  }

  const Instance& instance_;
  const Deadline& deadline_;
  bool is_minimal_ = true;
};

}  // namespace

ShrunkConflict minimal_conflict(const Instance& instance, std::span<const TrackId> tracks,
                                Shrinking order, const Deadline& deadline) {
  return DeletionFilter(instance, deadline).shrink({tracks.begin(), tracks.end()}, order);
}

}  // namespace trackbench::proofs::seats
