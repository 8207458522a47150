// Builds the cooling curve from the costs that occur in the instance. Weights often differ by
// several powers of ten. Between two such magnitudes, the search no longer accepts the large costs
// and still ignores the small ones, so time at those temperatures would be wasted.
#include "solver/preferences/anneal/cooling_curve.hpp"

#include <algorithm>
#include <bit>

#include "solver/search/random.hpp"

namespace trackbench::solver::preferences::annealing {
namespace {

/// The distance between temperature levels, in the natural logarithm of the temperature.
constexpr double temperature_step = 0.1;
/// The search decides whether to pay a cost at temperatures between these two multiples of that
/// cost.
constexpr double settling_begins = 0.7;
constexpr double settling_ends = 0.1;
/// The steps spent on a temperature level that lies in the range of no cost. Any other level takes
/// one step.
constexpr double time_in_gaps = 0.15;

/// The magnitudes of the instance's costs, in ascending order: the least cost between each two
/// consecutive powers of two.
std::vector<Objective> cost_scales(const CostModel& model) {
  using enum PreferenceTerm;
  std::vector<Objective> scales(65, INT64_MAX);
  const auto note = [&](Objective cost) {
    Objective& least = scales[std::bit_width(static_cast<std::uint64_t>(cost))];
    if (cost > 0) least = std::min(least, cost);
  };
  for (const CostTable* table :
       {&model.track_block, &model.track_room, &model.talk_block, &model.talk_room})
    table->for_each_excess(note);
  for (const GridCell& cell : model.cells) note(cell.cost);
  for (const PreferenceTerm term : {RoomsPerTrack, ParallelTrack, ConsecutiveTrack})
    note(model.weight(term));
  for (int track = 0; track < model.track_count(); ++track) {
    if (model.tracks[track].ordered_talks > 0) note(model.weight(TalkOrder));
    if (model.track_conflicts.is_dense(track)) note(model.weight(ChairBlock));
    for (const TrackConflicts::Entry& entry : model.track_conflicts.listed(track)) note(entry.cost);
  }
  const auto note_causes = [&](int causes) {
    note(model.shared_block_cost[causes]);
    note(model.shared_slot_cost[causes]);
  };
  for (int talk = 0; talk < model.talk_count(); ++talk) {
    for (const TalkConflicts::Entry& entry : model.talk_conflicts.listed(talk))
      note_causes(entry.causes);
    if (!model.talk_conflicts.is_dense(talk)) continue;
    note_causes(TalkConflicts::through_presenters);
    note_causes(TalkConflicts::through_attendees);
  }
  std::erase(scales, INT64_MAX);
  if (scales.empty()) scales.push_back(1);
  return scales;
}

}  // namespace

CoolingCurve::CoolingCurve(const CostModel& model) : time_below_(1, 0) {
  const std::vector<Objective> scales = cost_scales(model);
  log_final_temperature_ = portable_log(settling_ends * static_cast<double>(scales.front()));
  for (double temperature = portable_exp(log_final_temperature_);
       temperature < settling_begins * static_cast<double>(scales.back());
       temperature *= portable_exp(temperature_step)) {
    const bool settles = std::any_of(scales.begin(), scales.end(), [&](Objective cost) {
      const double share = temperature / static_cast<double>(cost);
      return share > 0.99 * settling_ends && share < settling_begins;
    });
    time_below_.push_back(time_below_.back() + (settles ? 1 : time_in_gaps));
  }
}

double CoolingCurve::at(double step) const {
  const auto above = std::lower_bound(time_below_.begin() + 1, time_below_.end() - 1, step);
  const double level =
      static_cast<double>(above - time_below_.begin()) - (*above - step) / (*above - above[-1]);
  return portable_exp(log_final_temperature_ + temperature_step * level);
}

double CoolingCurve::step_of(double temperature) const {
  const double level = (portable_log(temperature) - log_final_temperature_) / temperature_step;
  return time_below_[std::clamp<std::ptrdiff_t>(static_cast<std::ptrdiff_t>(level), 1,
                                                std::ssize(time_below_) - 1)];
}

}  // namespace trackbench::solver::preferences::annealing
