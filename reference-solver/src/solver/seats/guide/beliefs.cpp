#include "solver/seats/guide/beliefs.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace trackbench::solver::seats {
namespace {

/// No bid is keener. Series that contradict each other would else drive their bids out of range.
constexpr double keenest = 1e9;
/// No series is surer than this of anything, so that each can still be talked out of it.
constexpr double least_doubt = 1e-4;
/// In temperatures. Odds beyond these cannot be outweighed by any bid.
constexpr double dearest_room = 25;
constexpr double farthest_cost = 40;

void set_odds(Odds& odds, double temperature) {
  const double cost = odds.cost / temperature;
  odds.value = cost == 0          ? 1
               : cost == HUGE_VAL ? 0
                                  : portable_exp(-std::clamp(cost, -farthest_cost, farthest_cost));
}

}  // namespace

Beliefs::Beliefs(std::vector<Choices> choices, std::span<const double> prices)
    : choices_(std::move(choices)), demand_(prices.size()) {
  for (const double price : prices) left_empty_.push_back({price});
}

void Beliefs::cool_to(double temperature) {
  for (Odds& odds : left_empty_) {
    set_odds(odds, temperature);
    odds.value = std::max(odds.value, 1 / keenest);
  }
  // Summing afresh also clears the rounding errors of many updates.
  std::ranges::fill(demand_, 0);
  for (Choices& choices : choices_) {
    for (Choices::Option& option : choices.options) {
      set_odds(option.odds, temperature);
      while (option.rooms.back().odds.cost > dearest_room * temperature) option.rooms.pop_back();
      for (Choices::Room& room : option.rooms) {
        set_odds(room.odds, temperature);
        demand_[room.bid.row] += room.bid.keen;
      }
      for (Choices::Person& person : option.persons) {
        for (Odds* odds : {&person.as_chair, &person.as_organizer, &person.as_both})
          set_odds(*odds, temperature);
        demand_[person.bid.row] += person.bid.keen;
      }
      for (const Bid& track : option.tracks) demand_[track.row] += track.keen;
    }
    for (Odds& odds : choices.set_odds) set_odds(odds, temperature);
    for (Choices::StaffTalk& talk : choices.staff_talks) {
      for (Odds& odds : talk.places) set_odds(odds, temperature);
    }
  }
}

void Beliefs::shake(Random& random) {
  for (Choices& choices : choices_) {
    for (Choices::Option& option : choices.options) option.tilt = 1 + 0.6 * random.fraction();
  }
}

double Beliefs::listen(Bid& bid) const {
  return bid.vacant = 1 / (left_empty_[bid.row].value + std::max(0.0, demand_[bid.row] - bid.keen));
}

/// The bid leaves out what the series has heard from the same row.
void Beliefs::tell(Bid& bid, double chance) {
  double keen = std::min(keenest, chance / (std::max(1 - chance, least_doubt) * bid.vacant));
  // Numbers that decay for ever become subnormal, and those are slow.
  if (keen < 1e-30) keen = 0;
  demand_[bid.row] += keen - std::exchange(bid.keen, keen);
}

Beliefs::Appraisal Beliefs::appraise(Choices::Option& option) const {
  Appraisal sum;
  for (Choices::Room& room : option.rooms) sum.rooms += room.odds.value * listen(room.bid);
  for (Choices::Person& person : option.persons) {
    const double vacant = listen(person.bid);
    const double chair = person.as_chair.value * vacant;
    const double organizer = person.as_organizer.value * vacant;
    sum.staff += chair * sum.organizers + organizer * sum.chairs + person.as_both.value * vacant;
    sum.chairs += chair;
    sum.organizers += organizer;
  }
  sum.odds = option.odds.value * option.tilt * option.leaning * sum.rooms * sum.staff;
  for (Bid& track : option.tracks) sum.odds *= listen(track);
  return sum;
}

/// Given that the session is held.
double Beliefs::duty_chance(const Choices::Person& person, const Appraisal& appraisal) {
  const double chair = person.as_chair.value * person.bid.vacant;
  const double organizer = person.as_organizer.value * person.bid.vacant;
  return std::min(
      1.0, (chair * (appraisal.organizers - organizer) + organizer * (appraisal.chairs - chair) +
            person.as_both.value * person.bid.vacant) /
               appraisal.staff);
}

/// Fails if the odds have left the range of numbers.
bool Beliefs::share_among_sets(Choices& choices) {
  const std::size_t count = choices.options.size();
  const std::size_t talks = choices.staff_talks.size();
  talk_odds_.clear();
  for (const Choices::StaffTalk& talk : choices.staff_talks) {
    for (std::size_t place = 0; place < count; ++place) {
      const Choices::Person& person = choices.options[place].persons[talk.presenter[place]];
      const double on_duty = duty_chance(person, appraisals_[place]);
      talk_odds_.push_back(on_duty + (1 - on_duty) * person.bid.vacant);
    }
  }
  talk_chances_.assign(talks * count, 0);
  talk_sums_.resize(talks);
  sums_.assign(count, 0);
  double total = 0;
  for (std::size_t set = 0; set < choices.set_odds.size(); ++set) {
    const std::size_t first = set * choices.sessions;
    const auto members = std::span(choices.sets).subspan(first, choices.sessions);
    double odds = choices.set_odds[set].value;
    for (const int place : members) odds *= appraisals_[place].odds;
    for (std::size_t talk = 0; talk < talks; ++talk) {
      const Odds* at = &choices.staff_talks[talk].places[first];
      talk_sums_[talk] = 0;
      for (const int place : members)
        talk_sums_[talk] += at++->value * talk_odds_[talk * count + place];
      odds *= talk_sums_[talk];
    }
    total += odds;
    for (const int place : members) sums_[place] += odds;
    for (std::size_t talk = 0; talk < talks; ++talk) {
      const Odds* at = &choices.staff_talks[talk].places[first];
      for (const int place : members)
        talk_chances_[talk * count + place] += at++->value * odds / talk_sums_[talk];
    }
  }
  if (!std::isnormal(total)) return false;
  for (std::size_t place = 0; place < count; ++place)
    choices.options[place].share = sums_[place] / total;
  for (double& chance : talk_chances_) chance /= total;
  return true;
}

/// An option gains as much as a talk depends on it. All of a series' needs act at once, so they go
/// only a part of the way in each sweep.
void Beliefs::weigh_needs(Choices& choices) {
  constexpr double step = 0.3;
  for (Choices::Need& need : choices.needs) {
    sums_.clear();
    double none_taken = 1;
    for (std::size_t member = 0; member < need.options.size(); ++member) {
      const double share = std::min(choices.options[need.options[member]].share, 1 - 1e-12);
      const double left_out = (1 - share) / (1 - share + share * need.others_meet_it[member]);
      none_taken *= sums_.emplace_back(std::max(left_out, least_doubt));
    }
    for (std::size_t member = 0; member < need.options.size(); ++member) {
      double& met = need.others_meet_it[member];
      met += step * (std::max(1 - none_taken / sums_[member], least_doubt) - met);
      appraisals_[need.options[member]].odds /= met;
    }
  }
}

/// With too many sets to list, a share is taken as x / (1 + x), where x is the option's odds times
/// the factor at which the shares add up to the sessions.
void Beliefs::share_freely(Choices& choices) {
  const auto share = [&](double odds, double factor) { return 1 - 1 / (1 + odds * factor); };
  double low = 1e-30;
  double high = 1e30;
  for (int step = 0; step < 16; ++step) {
    const double middle = std::sqrt(low * high);
    double sessions = 0;
    for (const Appraisal& appraisal : appraisals_) sessions += share(appraisal.odds, middle);
    (sessions < choices.sessions ? low : high) = middle;
  }
  for (std::size_t place = 0; place < appraisals_.size(); ++place)
    choices.options[place].share = share(appraisals_[place].odds, high);
}

void Beliefs::bid_for(Choices& choices, std::size_t place) {
  Choices::Option& option = choices.options[place];
  const Appraisal& appraisal = appraisals_[place];
  const double per_odds = option.share / appraisal.rooms;
  for (Choices::Room& room : option.rooms)
    tell(room.bid, per_odds * room.odds.value * room.bid.vacant);
  for (Bid& track : option.tracks) tell(track, option.share);
  for (int number = 0; number < std::ssize(option.persons); ++number) {
    Choices::Person& person = option.persons[number];
    const double on_duty = duty_chance(person, appraisal);
    double busy = option.share * on_duty;
    for (std::size_t talk = 0; talk < choices.staff_talks.size(); ++talk) {
      if (choices.staff_talks[talk].presenter[place] == number) {
        busy += talk_chances_[talk * choices.options.size() + place] * (1 - on_duty) *
                person.bid.vacant;
      }
    }
    tell(person.bid, std::min(busy, option.share));
  }
}

void Beliefs::sweep(double insistence) {
  for (Choices& choices : choices_) {
    appraisals_.clear();
    double best = 0;
    for (Choices::Option& option : choices.options)
      best = std::max(best, appraisals_.emplace_back(appraise(option)).odds);
    for (Appraisal& appraisal : appraisals_)
      appraisal.odds = std::max(appraisal.odds / best, 1e-20);
    if (choices.sets.empty()) {
      weigh_needs(choices);
      share_freely(choices);
    } else if (!share_among_sets(choices)) {
      continue;
    }
    for (std::size_t place = 0; place < choices.options.size(); ++place) {
      bid_for(choices, place);
      if (insistence == 0) continue;
      Choices::Option& option = choices.options[place];
      const double share = std::clamp(option.share, 1e-4, 1 - 1e-4);
      option.leaning = portable_exp(insistence * portable_log(share / (1 - share)));
    }
  }
}

double Beliefs::certainty() const {
  double squares = 0;
  int sessions = 0;
  for (const Choices& choices : choices_) {
    sessions += choices.sessions;
    for (const Choices::Option& option : choices.options) squares += option.share * option.share;
  }
  return squares / sessions;
}

}  // namespace trackbench::solver::seats
