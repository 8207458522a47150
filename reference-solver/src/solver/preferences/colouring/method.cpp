// A short first cycle shows whether the search suits the instance. If its result is near the best
// of the other methods, it gets most of the time for long cycles, and otherwise very little.

#include "solver/preferences/colouring/method.hpp"

#include <algorithm>
#include <cmath>

#include "solver/preferences/colouring/moves.hpp"
#include "solver/preferences/colouring/room_search.hpp"

namespace trackbench::solver::preferences::colouring {
namespace {

/// Temperatures, in typical costs of a conflict. After `slow_share` of a cycle, the temperature
/// falls quickly from the middle one to the last, which settles the small wishes.
constexpr double first_temperature = 3.5;
constexpr double middle_temperature = 0.22;
constexpr double last_temperature = 0.02;
constexpr double slow_share = 0.93;
/// From this share of a cycle on, the price of a session without a room rises until there is none.
constexpr double fitting_share = 0.5;
constexpr int moves_per_round = 4000;

double geometric_mix(double from, double to, double progress) {
  return from * std::pow(to / from, progress);
}

double temperature_at(double progress) {
  return progress < slow_share
             ? geometric_mix(first_temperature, middle_temperature, progress / slow_share)
             : geometric_mix(middle_temperature, last_temperature,
                             (progress - slow_share) / (1 - slow_share));
}

}  // namespace

bool ColouringMethod::suits(const SearchControl& control) {
  // About a twentieth of the time limit may go into listing the pairs.
  constexpr double pairs_per_second = 1e5;
  constexpr double most_pairs = 2e6;
  const double seconds = control.options().time_limit.value_or(HUGE_VAL);
  return control.algorithm() == Algorithm::Hybrid && control.goal != Goal::AnySchedule &&
         Model::suits(control.instance(), std::min(most_pairs, pairs_per_second * seconds));
}

/// Cycles are timed by the clock of the whole run, so they end in time at any share of it.
double ColouringMethod::next_cycle_end() const {
  constexpr double first_seconds_per_talk = 0.002;
  constexpr double most_seconds_per_talk = 0.3;
  const double now = control_.seconds();
  const auto talks = static_cast<double>(model_->talks.size());
  const std::optional<double> limit = control_.options().time_limit;
  const double left = limit ? 0.97 * *limit - now : 4 * now;
  return now + (cycles_ == 0 ? std::min(first_seconds_per_talk * talks, left / 10)
                             : std::min(most_seconds_per_talk * talks, left));
}

std::optional<std::vector<int>> ColouringMethod::colour(double end, const Stop& stop) {
  constexpr double price_step = 0.003;
  constexpr double highest_excess_price = 300;
  const Model& model = *model_;
  SearchState state(model);
  for (int track = 0; track < std::ssize(model.tracks); ++track) {
    if (!state.add_track(track, random_.below(model.blocks()))) return std::nullopt;
  }
  Mover mover(model, state, random_);
  std::optional<std::vector<int>> best;
  Objective best_cost = INT64_MAX;
  const double began = control_.seconds();
  for (double now = began; now < end; now = control_.seconds()) {
    throw_if_stopped(stop);
    const double progress = (now - began) / (end - began);
    const double temperature = model.typical_cost * temperature_at(progress);
    state.excess_price = progress < fitting_share
                             ? temperature
                             : std::clamp(state.excess_price * (state.excess() > 0 ? 1.02 : 0.99),
                                          temperature, highest_excess_price * model.typical_cost);
    state.adjust_prices(price_step * temperature);
    for (int move = 0; move < moves_per_round; ++move) {
      if (mover.step(temperature) && progress >= fitting_share && state.excess() == 0 &&
          state.cost() < best_cost) {
        best_cost = state.cost();
        best = state.places();
      }
    }
  }
  return best;
}

Schedule ColouringMethod::with_rooms(const std::vector<int>& places, double end, const Stop& stop) {
  RoomSearch rooms(*model_, places);
  const double began = control_.seconds();
  // A stop must not lose the cycle, so it only ends the search for rooms.
  for (double now = began; now < end && rooms.best_cost() > 0 && !stop();
       now = control_.seconds()) {
    const double temperature =
        model_->typical_cost * geometric_mix(0.8, 0.04, (now - began) / (end - began));
    for (int move = 0; move < moves_per_round / 10; ++move) rooms.step(temperature, random_);
  }
  return rooms.best_schedule();
}

bool ColouringMethod::step(const Stop& stop) {
  constexpr double room_share = 0.05;
  constexpr double competitive_ratio = 1.1;
  constexpr double doubtful_promise = 0.1;
  constexpr double least_promise = 0.01;
  if (!model_) model_.emplace(control_.instance());
  const double now = control_.seconds();
  const double end = next_cycle_end();
  // With too little time left for a useful cycle, the other methods polish the best schedule.
  has_given_up_ = ++cycles_ > 1 && end - now < now / 10;
  if (has_given_up_) return false;
  const auto places = colour(end - room_share * (end - now), stop);
  if (!places) {
    promise_ = std::min(promise_, doubtful_promise);
    has_given_up_ = cycles_ > 2;
    return false;
  }
  RatedSchedule found = rate(control_.instance(), with_rooms(*places, end, stop));
  const auto best = static_cast<double>(findings_.objective().value_or(found.objective));
  if (cycles_ == 1 || static_cast<double>(found.objective) <= best)
    promise_ = static_cast<double>(found.objective) <= competitive_ratio * best ? 1 : least_promise;
  return findings_.offer(std::move(found));
}

}  // namespace trackbench::solver::preferences::colouring
