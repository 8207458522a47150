#pragma once

#include <vector>

#include "solver/seats/bounds/subgradient.hpp"

namespace trackbench::solver::seats {

/// A reduced cost in seats, and its weight exp(-cost / temperature) at the current temperature.
struct BoltzmannWeight {
  double cost = 0;
  double value = 1;
};

/// The two messages between a series and a resource that only one series can use: a room, a person
/// or a track, each in one block.
struct Message {
  int row = 0;        ///< The resource, as a row of RelaxedRows.
  double demand = 0;  ///< To the resource: the odds that the series takes it if no other does.
  double availability = 1;  ///< From the resource: the lower, the more other series demand it.
};

/// The choices of one series in belief propagation: blocks for its sessions, and a room and staff
/// in each block. Each cost includes the dual prices, and is relative to the cheapest alternative.
/// This keeps the weights of all likely choices near 1, even at low temperatures.
struct SeriesChoices {
  struct Room {
    Message message;
    BoltzmannWeight weight;
  };
  /// A member of the series' pools, or a presenter of the series who belongs to any pool.
  struct Person {
    Message message;
    BoltzmannWeight as_chair;
    BoltzmannWeight as_organizer;
    BoltzmannWeight as_both;
  };
  /// A block in which the series could have a session.
  struct Option {
    int block = 0;
    BoltzmannWeight weight;
    std::vector<Room> rooms;  ///< The cheapest first.
    std::vector<Person> persons;
    std::vector<Message> tracks;  ///< For each of its tracks that has listed sessions.
    double noise = 1;             ///< A random factor on the weight, which breaks ties.
    double reinforcement = 1;     ///< A factor that favours an option with a high marginal.
    double marginal = 0;          ///< The estimated probability that the series uses this block.
  };
  /// A talk whose presenter belongs to a pool, and so cannot be on duty in a parallel session.
  struct StaffTalk {
    std::vector<int> presenter;  ///< By option: the presenter's index in its `persons`.
    /// By entry of `sets`: the weight of giving the talk there.
    std::vector<BoltzmannWeight> places;
  };

  /// The requirement that the series takes at least one option in which a talk is available. It is
  /// used instead of `sets` where those are too many to list.
  struct Coverage {
    std::vector<int> options;
    /// For each of these options, the probability that another of them is taken.
    std::vector<double> covered_by_others;
  };

  int sessions = 0;
  std::vector<Option> options;
  /// The sets of options that can hold all of the series' talks, as consecutive runs of `sessions`
  /// indices. If it is empty, any set is allowed.
  std::vector<int> sets;
  std::vector<BoltzmannWeight> set_weights;  ///< By set.
  std::vector<StaffTalk> staff_talks;
  std::vector<Coverage> coverages;
};

/// The choices of each series. Rooms and sets whose reduced cost exceeds `most_cost` are left out.
std::vector<SeriesChoices> series_choices(const ReducedProblem& problem,
                                          const SubgradientMethod& dual, double most_cost,
                                          const Stop& stop = {});

}  // namespace trackbench::solver::seats
