// Builds the model for belief propagation from the Lagrangian relaxation. The cost of a room is its
// missing seats plus its dual price, and the cost of a person is the dual price. A choice that
// costs much more than the series' cheapest choice is unlikely to be in a good schedule, so it is
// left out, which makes the sweeps faster.
#include "solver/seats/guide/choices.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "solver/seats/reduced/block_sets.hpp"

namespace trackbench::solver::seats {
namespace {

class ChoiceBuilder {
 public:
  ChoiceBuilder(const ReducedProblem& problem, const SubgradientMethod& dual, double most_cost)
      : problem_(problem),
        rows_(dual.rows()),
        prices_(dual.best_prices()),
        most_cost_(most_cost),
        staff_talks_of_track_(problem.track_count) {
    for (const RelaxedRows::StaffTalk& talk : rows_.staff_talks())
      staff_talks_of_track_[problem.units[talk.unit].track].push_back(talk);
  }

  SeriesChoices choices_of(int series, const Stop& stop) const {
    throw_if_stopped(stop);
    SeriesChoices choices{.sessions = problem_.series[series].sessions};
    if (choices.sessions == 0) return choices;
    std::vector<int> option_of_block(problem_.blocks, none);
    for (int block = 0; block < problem_.blocks; ++block) {
      if (!problem_.eligible.has(series, block)) continue;
      option_of_block[block] = static_cast<int>(choices.options.size());
      choices.options.push_back(option(series, block));
    }
    const std::vector<int> sets =
        series < problem_.track_count ? block_sets(problem_, series) : std::vector<int>();
    if (sets.empty()) {
      shift_option_costs(choices);
      if (series < problem_.track_count && !problem_.tracks[series].is_mixed)
        add_coverages(series, choices);
      return choices;
    }
    for (const int block : sets) choices.sets.push_back(option_of_block[block]);
    for (const RelaxedRows::StaffTalk& talk : staff_talks_of_track_[series]) {
      throw_if_stopped(stop);
      add_staff_talk(talk.person, places_in_sets(problem_, talk.unit, sets), choices);
    }
    set_costs_of_sets(choices);
    drop_costly_sets(choices);
    return choices;
  }

 private:
  SeriesChoices::Option option(int series, int block) const {
    SeriesChoices::Option made{.block = block};
    made.weight.cost = add_rooms(series, made);
    made.weight.cost += add_staff(series, made);
    for (const int track : problem_.tracks_of_series[series]) {
      if (!problem_.tracks[track].is_mixed) continue;
      made.tracks.push_back({rows_.track(track, block)});
      made.weight.cost += prices_[made.tracks.back().row];
    }
    return made;
  }

  /// This and `add_staff` return the cost of the cheapest choice, and store costs relative to it.
  double add_rooms(int series, SeriesChoices::Option& option) const {
    const Series& row = problem_.series_row(series);
    const auto add = [&](RoomId room) {
      if (!problem_.instance.is_open(room, BlockId(option.block))) return;
      const int cell = rows_.cell(index_of(room), option.block);
      const Seats missing = row.attendance - problem_.instance.rooms()[room].capacity;
      option.rooms.push_back(
          {{cell}, {static_cast<double>(std::max<Seats>(0, missing)) + prices_[cell]}});
    };
    for (const RoomId room : row.rooms) add(room);
    for (int room = 0; row.rooms.empty() && room < problem_.rooms; ++room) add(RoomId(room));
    std::ranges::stable_sort(option.rooms, {}, [](const auto& room) { return room.weight.cost; });
    const double least = option.rooms.front().weight.cost;
    for (SeriesChoices::Room& room : option.rooms) room.weight.cost -= least;
    while (option.rooms.back().weight.cost > most_cost_) option.rooms.pop_back();
    return least;
  }

  double add_staff(int series, SeriesChoices::Option& option) const {
    double chair = HUGE_VAL;
    double organizer = HUGE_VAL;
    double both = HUGE_VAL;
    for (const int pool : {2 * series, 2 * series + 1}) {
      for (const int person : problem_.pools[pool]) {
        if (!problem_.person_available.has(person, option.block)) continue;
        SeriesChoices::Person& own = option.persons[place_of(person, option)];
        (pool == 2 * series ? own.as_chair : own.as_organizer).cost = prices_[own.message.row];
        own.as_both.cost = std::max(own.as_chair.cost, own.as_organizer.cost);
        chair = std::min(chair, own.as_chair.cost);
        organizer = std::min(organizer, own.as_organizer.cost);
        both = std::min(both, own.as_both.cost);
      }
    }
    const double least = std::min(both, chair + organizer);
    for (SeriesChoices::Person& own : option.persons) {
      own.as_chair.cost -= least - organizer;
      own.as_organizer.cost -= organizer;
      own.as_both.cost -= least;
    }
    return least;
  }

  /// The person's index in the option. A missing person is added, with no role allowed.
  int place_of(int person, SeriesChoices::Option& option) const {
    const int row = rows_.duty(person, option.block);
    const auto place = static_cast<int>(
        std::ranges::find(option.persons, row, [](const auto& own) { return own.message.row; }) -
        option.persons.begin());
    if (place == std::ssize(option.persons))
      option.persons.push_back({{row}, {HUGE_VAL}, {HUGE_VAL}, {HUGE_VAL}});
    return place;
  }

  void add_staff_talk(int person, const std::vector<bool>& is_place, SeriesChoices& choices) const {
    SeriesChoices::StaffTalk& talk = choices.staff_talks.emplace_back();
    for (SeriesChoices::Option& option : choices.options)
      talk.presenter.push_back(place_of(person, option));
    for (std::size_t member = 0; member < choices.sets.size(); ++member) {
      const int option = choices.sets[member];
      const SeriesChoices::Person& own = choices.options[option].persons[talk.presenter[option]];
      // A presenter who is on duty in the same session pays the dual price only once.
      const double cost = std::min(
          {prices_[own.message.row], own.as_chair.cost, own.as_organizer.cost, own.as_both.cost});
      talk.places.push_back({is_place[member] ? cost : HUGE_VAL});
    }
  }

  void add_coverages(int track, SeriesChoices& choices) const {
    const ReducedProblem::TrackShape& shape = problem_.tracks[track];
    for (int unit = shape.first_unit; unit < shape.first_unit + shape.units; ++unit) {
      SeriesChoices::Coverage coverage;
      for (int place = 0; place < std::ssize(choices.options); ++place) {
        if (problem_.unit_available.has(unit, choices.options[place].block))
          coverage.options.push_back(place);
      }
      coverage.covered_by_others.resize(coverage.options.size(), 1);
      // A talk needs no requirement if it misses fewer options than the series has sessions.
      if (coverage.options.size() + choices.sessions <= choices.options.size())
        choices.coverages.push_back(std::move(coverage));
    }
  }

  /// Moves the costs of the options, and of each staff talk's cheapest place, into the costs of the
  /// sets.
  static void set_costs_of_sets(SeriesChoices& choices) {
    for (std::size_t first = 0; first < choices.sets.size(); first += choices.sessions) {
      double& cost = choices.set_weights.emplace_back().cost;
      for (const int option : std::span(choices.sets).subspan(first, choices.sessions))
        cost += choices.options[option].weight.cost;
      for (SeriesChoices::StaffTalk& talk : choices.staff_talks) {
        const auto places = std::span(talk.places).subspan(first, choices.sessions);
        const double least = std::ranges::min(places, {}, &BoltzmannWeight::cost).cost;
        cost += least;
        for (BoltzmannWeight& place : places) place.cost -= least;
      }
    }
    const double least = std::ranges::min(choices.set_weights, {}, &BoltzmannWeight::cost).cost;
    for (BoltzmannWeight& set : choices.set_weights) set.cost -= least;
    for (SeriesChoices::Option& option : choices.options) option.weight.cost = 0;
  }

  void drop_costly_sets(SeriesChoices& choices) const {
    const std::vector<BoltzmannWeight> all = choices.set_weights;
    const auto drop = [&](auto& items) {
      const std::size_t for_each_set = items.size() / all.size();
      std::size_t kept = 0;
      for (std::size_t item = 0; item < items.size(); ++item) {
        if (all[item / for_each_set].cost <= most_cost_) items[kept++] = items[item];
      }
      items.resize(kept);
    };
    drop(choices.sets);
    drop(choices.set_weights);
    for (SeriesChoices::StaffTalk& talk : choices.staff_talks) drop(talk.places);
  }

  /// For a series of n sessions, makes the costs relative to the n-th cheapest option.
  static void shift_option_costs(SeriesChoices& choices) {
    std::vector<double> costs;
    costs.reserve(choices.options.size());
    for (const SeriesChoices::Option& option : choices.options) costs.push_back(option.weight.cost);
    std::ranges::sort(costs);
    for (SeriesChoices::Option& option : choices.options)
      option.weight.cost -= costs[choices.sessions - 1];
  }

  const ReducedProblem& problem_;
  const RelaxedRows& rows_;
  std::span<const double> prices_;
  double most_cost_;
  std::vector<std::vector<RelaxedRows::StaffTalk>> staff_talks_of_track_;
};

}  // namespace

std::vector<SeriesChoices> series_choices(const ReducedProblem& problem,
                                          const SubgradientMethod& dual, double most_cost,
                                          const Stop& stop) {
  const ChoiceBuilder builder(problem, dual, most_cost);
  std::vector<SeriesChoices> all;
  all.reserve(problem.series_count);
  for (int series = 0; series < problem.series_count; ++series)
    all.push_back(builder.choices_of(series, stop));
  return all;
}

}  // namespace trackbench::solver::seats
