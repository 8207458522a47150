#include "solver/seats/guide/rounds.hpp"

#include <algorithm>
#include <numeric>

namespace trackbench::solver::seats {

Round Rounds::next(double affordable_sweeps) {
  is_favoured_ =
      made_ >= chills.size() && favoured_work_ < std::accumulate(work_.begin(), work_.end(), 0.0);
  kind_ = is_favoured_ ? favourite_ : std::ranges::min_element(work_) - work_.begin();
  Round round{.chill = chills[kind_], .heat = std::max(0.25, 2 * chills[kind_])};
  // The first is short, for an early valid schedule.
  round.sweeps = static_cast<int>(std::min(affordable_sweeps / 4, made_ == 0 ? 250.0 : 1000.0));

  const double growth = 1 + static_cast<double>(made_++) * 0.05;
  round.moves =
      std::max(10'000 * round.chill * growth * sessions_, round.sweeps * sweep_cost_ / 10);
  return round;
}

void Rounds::note(double work, bool is_record) {
  (is_favoured_ ? favoured_work_ : work_[kind_]) += work;
  if (is_record) favourite_ = kind_;
}

}  // namespace trackbench::solver::seats
