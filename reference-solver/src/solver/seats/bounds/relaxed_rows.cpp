// Lays out the relaxed constraints of the dual bound as ranges of row numbers, one range for each
// kind, and translates a row number back into the ids that a certificate uses.
#include "solver/seats/bounds/relaxed_rows.hpp"

#include <algorithm>
#include <cmath>

namespace trackbench::solver::seats {
namespace {

std::vector<RelaxedRows::StaffTalk> find_staff_talks(const ReducedProblem& problem) {
  std::vector<bool> is_staff(problem.person_count());
  for (int pool = 0; pool < 2 * problem.series_count; ++pool) {
    for (const int person : problem.pools[pool]) is_staff[person] = true;
  }
  std::vector<RelaxedRows::StaffTalk> found;
  for (int unit = 0; unit < problem.unit_count(); ++unit) {
    for (const ReducedProblem::Presenter& presenter : problem.presenters_of_unit[unit]) {
      if (is_staff[presenter.person]) found.push_back({unit, presenter.person});
    }
  }
  return found;
}

}  // namespace

RelaxedRows::RelaxedRows(const ReducedProblem& problem)
    : problem_(problem),
      staff_talks_(find_staff_talks(problem)),
      first_duty_(problem.rooms * problem.blocks),
      first_load_(first_duty_ + problem.person_count() * problem.blocks),
      first_off_duty_(first_load_ + problem.person_count() * problem.blocks),
      first_track_(first_off_duty_ + static_cast<int>(staff_talks_.size()) * problem.blocks),
      first_cap_(first_track_ +
                 (problem.has_listed_sessions ? problem.track_count * problem.blocks : 0)),
      first_unit_(first_cap_ + problem.blocks) {
  right_hand_sides_.assign(first_unit_, 1);
  right_hand_sides_.resize(first_unit_ + problem.unit_count(), -1);
  for (int block = 0; block < problem.blocks; ++block) {
    for (int person = 0; person < problem.person_count(); ++person)
      right_hand_sides_[load(person, block)] = problem.slots[block];
    right_hand_sides_[cap(block)] = std::max(0, problem.best_paper_cap);
  }
}

DualPrice RelaxedRows::name_of(int row) const {
  using enum DualPrice::Kind;
  const auto block = [&](int first) { return BlockId((row - first) % problem_.blocks); };
  const auto item = [&](int first) { return (row - first) / problem_.blocks; };
  if (row >= first_unit_)
    return {.kind = Talk, .talk = problem_.talks_of_unit[row - first_unit_][0]};
  if (row >= first_cap_) return {.kind = Cap, .block = block(first_cap_)};
  if (row >= first_track_)
    return {.kind = Track, .block = block(first_track_), .track = TrackId(item(first_track_))};
  if (row >= first_off_duty_) {
    const StaffTalk& own = staff_talks_[item(first_off_duty_)];
    const PersonId person = problem_.person_ids[own.person];
    const TalkId talk = *std::ranges::find_if(problem_.talks_of_unit[own.unit], [&](TalkId one) {
      return std::ranges::count(problem_.instance.presenters_of(one), person) > 0;
    });
    return {.kind = OffDuty, .block = block(first_off_duty_), .person = person, .talk = talk};
  }
  if (row < first_duty_)
    return {
        .kind = Cell, .block = BlockId(row / problem_.rooms), .room = RoomId(row % problem_.rooms)};
  const int first = row >= first_load_ ? first_load_ : first_duty_;
  return {.kind = row >= first_load_ ? Load : Duty,
          .block = block(first),
          .person = problem_.person_ids[item(first)]};
}

std::vector<DualPrice> RelaxedRows::to_certificate_prices(std::span<const double> prices) const {
  std::vector<DualPrice> found;
  for (int row = 0; row < count(); ++row) {
    if (prices[row] > 0)
      found.emplace_back(name_of(row)).price = std::llround(prices[row] * DualPrice::unit);
  }
  return found;
}

}  // namespace trackbench::solver::seats
