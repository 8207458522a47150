// Plans the annealing cycles. Which of the largest penalties are paid is decided early in a cycle,
// and partly by chance, so several cycles do better than one cycle of their total length. Each
// cycle starts from a schedule in a pool, and its result replaces that schedule unless it is worse.
// Start temperatures vary, so that a cycle with a low one can improve the small penalties while it
// keeps the decisions on the large ones.
//
// The first cycles are short, so that an easy instance ends soon and a good schedule is available
// early. The next cycles fill the pool, which then shrinks to its best schedule. If the limit
// allows only one full cycle, that cycle uses all of the remaining time.
#include "solver/preferences/anneal/cycles.hpp"

#include <algorithm>

namespace trackbench::solver::preferences::annealing {
namespace {

/// A level length is the number of iterations per talk and per step of the cooling curve. It grows
/// from one short cycle to the next, until it reaches the full length.
constexpr double first_level_length = 0.3;
constexpr double length_growth = 3;
constexpr double full_level_length = 12;
constexpr int least_talks = 50;
/// A long run makes its cycles longer instead of having more cycles than this.
constexpr double most_cycles = 200;
/// A cycle that would take more than this share of the remaining iterations takes all of them.
constexpr double last_cycle_share = 0.3;
/// The highest start temperature, as a multiple of the cost of the most costly track. The first
/// value applies if there is time for only a few cycles.
constexpr double reheat = 0.5;
constexpr double reheat_of_many = 2;
/// The lowest start temperature, as a share of the steps up to the highest.
constexpr double least_reheat = 0.3;
constexpr double cycles_per_pool_entry = 5;
constexpr double largest_pool = 12;
/// After this share of the run, the pool holds only the best schedule.
constexpr double pool_lifetime = 0.8;

double highest_track_cost(const CostModel& model, const SearchState& state) {
  Objective highest = 1;
  for (int track = 0; track < model.track_count(); ++track)
    highest = std::max(highest, state.costs(track).total());
  return static_cast<double>(highest);
}

}  // namespace

CyclePlanner::CyclePlanner(const CostModel& model, const CoolingCurve& curve,
                           const SolveOptions& options, const RatedAssignment& first)
    : model_(model),
      curve_(curve),
      options_(options),
      random_(options.seed, 0),
      pool_{{first, 0}} {}

CoolingCycle CyclePlanner::begin(Worker& worker, double done, double budget, const Stop& stop) {
  const double talks = std::max(model_.talk_count(), least_talks);
  const double full = std::max(full_level_length, budget / (most_cycles * talks * usual_steps_));
  const int generation = short_cycles_ / options_.threads;
  const double level_length =
      std::min(full, first_level_length * portable_exp(generation * portable_log(length_growth)));
  const bool is_short = level_length < full && adding_cycles_ == 0;
  short_cycles_ += is_short ? 1 : 0;

  const double cycles = budget * options_.threads / (full * talks * usual_steps_);
  const bool has_many = cycles > cycles_per_pool_entry;
  const double first_size = std::min(largest_pool, cycles / cycles_per_pool_entry);
  const auto size = static_cast<std::ptrdiff_t>(
      1 + std::max(0.0, first_size * (1 - done / (budget * pool_lifetime))));
  if (std::ssize(pool_) > size) pool_.erase(pool_.begin() + size, pool_.end());
  const bool adds_entry = !is_short && adding_cycles_ < first_size - 1;
  adding_cycles_ += adds_entry ? 1 : 0;

  const Entry& origin =
      pool_[is_short || adds_entry ? 0 : random_.below(static_cast<int>(pool_.size()))];
  const SearchState state(model_, origin.best.assignment, WorkBudget::until(stop));
  worker.restart_from(state, origin.best.assignment);
  usual_steps_ =
      curve_.step_of((has_many ? reheat_of_many : reheat) * highest_track_cost(model_, state));

  CoolingCycle cycle{.first_step = usual_steps_,
                     .origin = adds_entry ? none : origin.number,
                     .start_objective = origin.best.quality.objective};
  if (options_.start && is_short) {
    // The user's start schedule may be good already, so reheat it gently at first, and more in
    // later cycles.
    cycle.first_step *= std::min(1.0, least_reheat * (generation + 1));
  } else if (has_many && !is_short && !adds_entry) {
    cycle.first_step *= least_reheat + (1 - least_reheat) * random_.fraction();
  }
  cycle.length = (is_short ? level_length : full) * talks * cycle.first_step;
  cycle.is_last =
      cycle.length * (is_short ? length_growth : 1) > last_cycle_share * (budget - done);
  if (cycle.is_last) cycle.length = std::max(1.0, budget - done);
  return cycle;
}

void CyclePlanner::end(const CoolingCycle& cycle, const Worker& worker) {
  if (!worker.progress().best.is_valid()) return;
  const auto entry = std::find_if(pool_.begin(), pool_.end(),
                                  [&](const Entry& each) { return each.number == cycle.origin; });
  if (entry == pool_.end()) {
    pool_.push_back({{worker.progress().best, worker.best_assignment()}, entries_made_++});
  } else if (worker.progress().best <= entry->best.quality) {
    entry->best = {worker.progress().best, worker.best_assignment()};
  }
  std::stable_sort(pool_.begin(), pool_.end(),
                   [](const Entry& a, const Entry& b) { return a.best.quality < b.best.quality; });
}

}  // namespace trackbench::solver::preferences::annealing
