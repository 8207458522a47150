#pragma once

#include <array>
#include <vector>

#include "solver/exact/model.hpp"
#include "solver/search/random.hpp"

namespace trackbench::solver {

/// Draws the parts of a schedule that large-neighbourhood search frees.
class Neighbourhoods {
 public:
  enum class Kind {
    Blocks,         ///< All sessions of a few blocks.
    Rooms,          ///< The tracks that use a few rooms of similar size.
    LinkedTracks,   ///< Tracks that are connected by shared persons or by wishes.
    RoomsInBlocks,  ///< As Rooms, with more rooms but only in some of the blocks.
  };
  static constexpr std::array kinds = {Kind::Blocks, Kind::Rooms, Kind::LinkedTracks,
                                       Kind::RoomsInBlocks};

  explicit Neighbourhoods(const ExactProblem& problem);

  /// Frees about that many sessions of `base`.
  Neighbourhood draw(Kind kind, const Schedule& base, double sessions, Random& random) const;

 private:
  std::vector<TrackId> tracks_by_room(const Neighbourhood& part, Random& random) const;
  std::vector<TrackId> tracks_by_link(Random& random) const;

  const Instance& instance_;
  Table<TrackId, std::vector<TrackId>> links_;
  Table<RoomId, int> ranks_;  ///< Each room's position in the order of capacities.
};

}  // namespace trackbench::solver
