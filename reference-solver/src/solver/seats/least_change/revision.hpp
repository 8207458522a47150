#pragma once

#include <vector>

#include "solver/sat/max_sat.hpp"
#include "solver/seats/least_change/programme.hpp"
#include "solver/seats/sat/encoding.hpp"

namespace trackbench::solver::seats {

/// The clauses of a schedule in which only the *loose* tracks may leave their printed blocks, and
/// the wishes that it be like the printed one.
///
/// The other tracks need few variables. They take part only as assumptions, so a refutation that
/// blames none of them holds even if all were loose.
class Revision {
 public:
  Revision(const ReducedProblem& problem, const PrintedProgramme& printed,
           const std::vector<bool>& is_loose, Formula& formula);

  Literal track_selector(int track) const { return encoding_.track_selector(track); }
  /// That talks keep their blocks.
  SoftConstraints keep_blocks();
  /// That sessions keep their rooms, and that those who keep their blocks keep slots and staff.
  SoftConstraints keep_details();

  Schedule decode(const SatEngine& engine, const Stop& stop) const;
  /// A clause: some series has other blocks than in this schedule.
  std::vector<Literal> other_blocks_than(const Schedule& schedule) const;

 private:
  Literal keep_slot(TalkId talk, PrintedProgramme::Place place);
  void keep_staff(int series, const Session& session, SoftConstraints& wishes);

  ReducedProblem problem_;
  const PrintedProgramme& printed_;
  Formula& formula_;
  Encoding encoding_;
};

}  // namespace trackbench::solver::seats
