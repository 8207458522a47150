#pragma once

#include <vector>

#include "solver/sat/engine.hpp"
#include "solver/seats/least_change/previous_schedule.hpp"
#include "solver/seats/sat/encoding.hpp"

namespace trackbench::solver::seats {

/// The MaxSAT formulation of least-change rescheduling. The hard clauses describe a valid schedule
/// in which only the tracks marked in `is_free` may leave their previous blocks. The costs count
/// the changes.
///
/// A fixed track needs few variables. It must be scheduled only while its selector is assumed, so
/// an unsatisfiable core without such a selector would also be a core if all tracks were free.
class ChangeEncoding {
 public:
  ChangeEncoding(const ReducedProblem& problem, const PreviousSchedule& previous,
                 const std::vector<bool>& is_free, Formula& formula);

  Literal track_selector(int track) const { return encoding_.track_selector(track); }
  Costs moved_talks();
  /// The sessions that lose their room, and the slots, chairs and organizers that change although
  /// their talk or session keeps its block.
  Costs other_changes();

  Schedule decode(const SatEngine& engine, const Stop& stop) const;
  /// A blocking clause: some series does not have the blocks that it has in this schedule.
  std::vector<Literal> other_blocks_than(const Schedule& schedule) const;

 private:
  Literal keep_slot(TalkId talk, PreviousSchedule::Place place);
  void keep_staff(int series, const Session& session, Costs& costs);

  ReducedProblem problem_;
  const PreviousSchedule& previous_;
  Formula& formula_;
  Encoding encoding_;
};

}  // namespace trackbench::solver::seats
