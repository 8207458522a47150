// Finds a minimal infeasible subset by a deletion filter: drop some items, and leave them out if
// the rest is still infeasible. Dropping a track, talk, absence or closure never makes scheduling
// harder. So an item that was needed once stays needed, and after each item has been tried alone,
// the conflict is minimal.
#include <algorithm>

#include "proofs/seats/infeasibility.hpp"

namespace trackbench::proofs::seats {

ShrunkConflict minimal_conflict(const Instance& instance, std::vector<TrackId> tracks,
                                Shrinking order, const Deadline& deadline) {
  bool is_minimal = true;
  // Tries to drop runs of consecutive items, halving the length of the runs down to 1.
  const auto drop_redundant = [&]<typename Item>(std::vector<Item>& items,
                                                 const auto& conflict_of) {
    for (std::size_t length = items.size(); length > 0; length /= 2) {
      for (std::size_t first = 0; first < items.size();) {
        if (deadline.has_passed()) {
          is_minimal = false;
          return;
        }
        std::vector<Item> fewer = items;
        fewer.erase(fewer.begin() + first, fewer.begin() + std::min(first + length, items.size()));
        const Status status =
            check_feasibility(conflict_instance(instance, conflict_of(fewer)), deadline);
        is_minimal = is_minimal && status != Status::Unknown;
        if (status == Status::Infeasible) {
          items = std::move(fewer);
        } else {
          first += length;
        }
      }
    }
  };

  drop_redundant(tracks, [&](const auto& fewer) { return whole_tracks(instance, fewer); });
  Conflict conflict = whole_tracks(instance, tracks);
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
  return {conflict, is_minimal};
}

}  // namespace trackbench::proofs::seats
