#pragma once

#include <vector>

#include "solver/seats/bounds/subgradient.hpp"

namespace trackbench::solver::seats {

/// A reduced cost in seats, and the odds that it stands for at the present temperature.
struct Odds {
  double cost = 0;
  double value = 1;
};

/// A series' bid for something that only one can have in a block: a room, a person or a track.
struct Bid {
  int row = 0;        ///< Of `RelaxedRows`.
  double keen = 0;    ///< The odds that the series would take it, if nobody else wanted it.
  double vacant = 1;  ///< How free the others leave it.
};

/// What one series can choose from. Each cost is counted from the cheapest of its kind at the dual
/// prices, which keeps the odds of all likely choices near 1, however cold it gets.
struct Choices {
  struct Room {
    Bid bid;
    Odds odds;
  };
  /// Of its pools, or one of its presenters who is on some staff.
  struct Person {
    Bid bid;
    Odds as_chair;
    Odds as_organizer;
    Odds as_both;
  };
  /// A block in which the series could have a session.
  struct Option {
    int block = 0;
    Odds odds;
    std::vector<Room> rooms;  ///< The cheapest first.
    std::vector<Person> persons;
    std::vector<Bid> tracks;
    double tilt = 1;     ///< Random odds, which break ties.
    double leaning = 1;  ///< Odds that it gets for being preferred already.
    double share = 0;    ///< The chance that it is taken.
  };
  /// A talk by someone on a staff, who cannot be on duty next door meanwhile.
  struct StaffTalk {
    std::vector<int> presenter;  ///< Among each option's persons.
    std::vector<Odds> places;    ///< For each member of each set.
  };

  /// Where sets are too many to list: the options that suit a talk, of which one must be taken.
  struct Need {
    std::vector<int> options;
    std::vector<double> others_meet_it;  ///< For each, the chance that it is not needed.
  };

  int sessions = 0;
  std::vector<Option> options;
  /// The sets of options that seat all its talks, end to end. Without any, each set will do.
  std::vector<int> sets;
  std::vector<Odds> set_odds;
  std::vector<StaffTalk> staff_talks;
  std::vector<Need> needs;
};

/// One for each series. Rooms and sets that cost more than `dearest` are left out.
std::vector<Choices> priced_choices(const ReducedProblem& problem, const SubgradientMethod& dual,
                                    double dearest, const Stop& stop = {});

}  // namespace trackbench::solver::seats
