#include "solver/seats/guide/choices.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "solver/seats/reduced/block_sets.hpp"

namespace trackbench::solver::seats {
namespace {

class ChoicePricer {
 public:
  ChoicePricer(const ReducedProblem& problem, const SubgradientMethod& dual, double dearest)
      : problem_(problem),
        rows_(dual.rows()),
        prices_(dual.best_prices()),
        dearest_(dearest),
        staff_talks_of_track_(problem.track_count) {
    for (const RelaxedRows::StaffTalk& talk : rows_.staff_talks())
      staff_talks_of_track_[problem.units[talk.unit].track].push_back(talk);
  }

  Choices choices_of(int series, const Stop& stop) const {
    leave_if(stop);
    Choices choices{.sessions = problem_.series[series].sessions};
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
      count_from_last_needed(choices);
      if (series < problem_.track_count && !problem_.tracks[series].is_mixed)
        add_needs(series, choices);
      return choices;
    }
    for (const int block : sets) choices.sets.push_back(option_of_block[block]);
    for (const RelaxedRows::StaffTalk& talk : staff_talks_of_track_[series]) {
      leave_if(stop);
      add_staff_talk(talk.person, places_in_sets(problem_, talk.unit, sets), choices);
    }
    price_sets(choices);
    drop_dear_sets(choices);
    return choices;
  }

 private:
  Choices::Option option(int series, int block) const {
    Choices::Option made{.block = block};
    made.odds.cost = add_rooms(series, made);
    made.odds.cost += add_staff(series, made);
    for (const int track : problem_.tracks_of_series[series]) {
      if (!problem_.tracks[track].is_mixed) continue;
      made.tracks.push_back({rows_.track(track, block)});
      made.odds.cost += prices_[made.tracks.back().row];
    }
    return made;
  }

  /// This and the next return the cost of the cheapest.
  double add_rooms(int series, Choices::Option& option) const {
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
    std::ranges::stable_sort(option.rooms, {}, [](const auto& room) { return room.odds.cost; });
    const double least = option.rooms.front().odds.cost;
    for (Choices::Room& room : option.rooms) room.odds.cost -= least;
    while (option.rooms.back().odds.cost > dearest_) option.rooms.pop_back();
    return least;
  }

  double add_staff(int series, Choices::Option& option) const {
    double chair = HUGE_VAL;
    double organizer = HUGE_VAL;
    double both = HUGE_VAL;
    for (const int pool : {2 * series, 2 * series + 1}) {
      for (const int person : problem_.pools[pool]) {
        if (!problem_.person_available.has(person, option.block)) continue;
        Choices::Person& own = option.persons[place_of(person, option)];
        (pool == 2 * series ? own.as_chair : own.as_organizer).cost = prices_[own.bid.row];
        own.as_both.cost = std::max(own.as_chair.cost, own.as_organizer.cost);
        chair = std::min(chair, own.as_chair.cost);
        organizer = std::min(organizer, own.as_organizer.cost);
        both = std::min(both, own.as_both.cost);
      }
    }
    const double least = std::min(both, chair + organizer);
    for (Choices::Person& own : option.persons) {
      own.as_chair.cost -= least - organizer;
      own.as_organizer.cost -= organizer;
      own.as_both.cost -= least;
    }
    return least;
  }

  /// Adds the person, without any role, if the option lacks them.
  int place_of(int person, Choices::Option& option) const {
    const int row = rows_.duty(person, option.block);
    const auto place = static_cast<int>(
        std::ranges::find(option.persons, row, [](const auto& own) { return own.bid.row; }) -
        option.persons.begin());
    if (place == std::ssize(option.persons))
      option.persons.push_back({{row}, {HUGE_VAL}, {HUGE_VAL}, {HUGE_VAL}});
    return place;
  }

  void add_staff_talk(int person, const std::vector<bool>& is_place, Choices& choices) const {
    Choices::StaffTalk& talk = choices.staff_talks.emplace_back();
    for (Choices::Option& option : choices.options)
      talk.presenter.push_back(place_of(person, option));
    for (std::size_t member = 0; member < choices.sets.size(); ++member) {
      const int option = choices.sets[member];
      const Choices::Person& own = choices.options[option].persons[talk.presenter[option]];
      // Whoever is on duty in the session has been paid for.
      const double cost = std::min(
          {prices_[own.bid.row], own.as_chair.cost, own.as_organizer.cost, own.as_both.cost});
      talk.places.push_back({is_place[member] ? cost : HUGE_VAL});
    }
  }

  void add_needs(int track, Choices& choices) const {
    const ReducedProblem::TrackShape& shape = problem_.tracks[track];
    for (int unit = shape.first_unit; unit < shape.first_unit + shape.units; ++unit) {
      Choices::Need need;
      for (int place = 0; place < std::ssize(choices.options); ++place) {
        if (problem_.unit_available.has(unit, choices.options[place].block))
          need.options.push_back(place);
      }
      need.others_meet_it.resize(need.options.size(), 1);
      if (need.options.size() + choices.sessions <= choices.options.size())
        choices.needs.push_back(std::move(need));
    }
  }

  /// The sets take over the costs of the options, and of each talk's cheapest place.
  static void price_sets(Choices& choices) {
    for (std::size_t first = 0; first < choices.sets.size(); first += choices.sessions) {
      double& cost = choices.set_odds.emplace_back().cost;
      for (const int option : std::span(choices.sets).subspan(first, choices.sessions))
        cost += choices.options[option].odds.cost;
      for (Choices::StaffTalk& talk : choices.staff_talks) {
        const auto places = std::span(talk.places).subspan(first, choices.sessions);
        const double least = std::ranges::min(places, {}, &Odds::cost).cost;
        cost += least;
        for (Odds& place : places) place.cost -= least;
      }
    }
    const double least = std::ranges::min(choices.set_odds, {}, &Odds::cost).cost;
    for (Odds& set : choices.set_odds) set.cost -= least;
    for (Choices::Option& option : choices.options) option.odds.cost = 0;
  }

  void drop_dear_sets(Choices& choices) const {
    const std::vector<Odds> all = choices.set_odds;
    const auto drop = [&](auto& items) {
      const std::size_t for_each_set = items.size() / all.size();
      std::size_t kept = 0;
      for (std::size_t item = 0; item < items.size(); ++item) {
        if (all[item / for_each_set].cost <= dearest_) items[kept++] = items[item];
      }
      items.resize(kept);
    };
    drop(choices.sets);
    drop(choices.set_odds);
    for (Choices::StaffTalk& talk : choices.staff_talks) drop(talk.places);
  }

  static void count_from_last_needed(Choices& choices) {
    std::vector<double> costs;
    costs.reserve(choices.options.size());
    for (const Choices::Option& option : choices.options) costs.push_back(option.odds.cost);
    std::ranges::sort(costs);
    for (Choices::Option& option : choices.options) option.odds.cost -= costs[choices.sessions - 1];
  }

  const ReducedProblem& problem_;
  const RelaxedRows& rows_;
  std::span<const double> prices_;
  double dearest_;
  std::vector<std::vector<RelaxedRows::StaffTalk>> staff_talks_of_track_;
};

}  // namespace

std::vector<Choices> priced_choices(const ReducedProblem& problem, const SubgradientMethod& dual,
                                    double dearest, const Stop& stop) {
  const ChoicePricer pricer(problem, dual, dearest);
  std::vector<Choices> all;
  all.reserve(problem.series_count);
  for (int series = 0; series < problem.series_count; ++series)
    all.push_back(pricer.choices_of(series, stop));
  return all;
}

}  // namespace trackbench::solver::seats
