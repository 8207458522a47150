// Belief propagation (the sum-product algorithm) between series and resources. A resource is a
// room, a person or a track in one block, and at most one series can use it. Each series sends each
// resource its demand, and receives the resource's availability, which falls as the other series
// demand more. From these messages alone, the series computes the marginal of each of its blocks.
// The linear relaxation would give just one of many optima. The marginals instead estimate what
// share of all good schedules have a session in a block, which makes them a better basis for
// rounding.
#include "solver/seats/guide/belief_propagation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace trackbench::solver::seats {
namespace {

/// Without a limit, the demands of series that contradict each other would overflow.
constexpr double greatest_demand = 1e9;
/// No alternative gets a lower probability than this, so that a series can still change its choice.
constexpr double least_probability = 1e-4;
/// Limits on costs, in multiples of the temperature. A costlier room is removed, and other costs
/// are clamped. No message is strong enough to offset a cost beyond these limits.
constexpr double most_room_cost = 25;
constexpr double most_exponent = 40;

void update_weight(BoltzmannWeight& weight, double temperature) {
  const double cost = weight.cost / temperature;
  weight.value = cost == 0 ? 1
                 : cost == HUGE_VAL
                     ? 0
                     : portable_exp(-std::clamp(cost, -most_exponent, most_exponent));
}

}  // namespace

BeliefPropagation::BeliefPropagation(std::vector<SeriesChoices> choices,
                                     std::span<const double> prices)
    : choices_(std::move(choices)), demand_(prices.size()) {
  for (const double price : prices) unused_weights_.push_back({price});
}

void BeliefPropagation::cool_to(double temperature) {
  for (BoltzmannWeight& weight : unused_weights_) {
    update_weight(weight, temperature);
    weight.value = std::max(weight.value, 1 / greatest_demand);
  }
  // Summing the demands again also removes the rounding errors of many updates.
  std::ranges::fill(demand_, 0);
  for (SeriesChoices& choices : choices_) {
    for (SeriesChoices::Option& option : choices.options) {
      update_weight(option.weight, temperature);
      while (option.rooms.back().weight.cost > most_room_cost * temperature)
        option.rooms.pop_back();
      for (SeriesChoices::Room& room : option.rooms) {
        update_weight(room.weight, temperature);
        demand_[room.message.row] += room.message.demand;
      }
      for (SeriesChoices::Person& person : option.persons) {
        for (BoltzmannWeight* weight : {&person.as_chair, &person.as_organizer, &person.as_both})
          update_weight(*weight, temperature);
        demand_[person.message.row] += person.message.demand;
      }
      for (const Message& track : option.tracks) demand_[track.row] += track.demand;
    }
    for (BoltzmannWeight& weight : choices.set_weights) update_weight(weight, temperature);
    for (SeriesChoices::StaffTalk& talk : choices.staff_talks) {
      for (BoltzmannWeight& weight : talk.places) update_weight(weight, temperature);
    }
  }
}

void BeliefPropagation::add_noise(Random& random) {
  for (SeriesChoices& choices : choices_) {
    for (SeriesChoices::Option& option : choices.options)
      option.noise = 1 + 0.6 * random.fraction();
  }
}

/// Updates and returns the resource's availability, from the demand of all other series.
double BeliefPropagation::receive(Message& message) const {
  return message.availability = 1 / (unused_weights_[message.row].value +
                                     std::max(0.0, demand_[message.row] - message.demand));
}

/// Updates the demand from the probability that the series uses the resource. As usual in belief
/// propagation, the message that came from the same resource is divided out.
void BeliefPropagation::send(Message& message, double probability) {
  double demand =
      std::min(greatest_demand,
               probability / (std::max(1 - probability, least_probability) * message.availability));
  // Values that keep shrinking would become subnormal, and arithmetic on those is slow.
  if (demand < 1e-30) demand = 0;
  demand_[message.row] += demand - std::exchange(message.demand, demand);
}

BeliefPropagation::OptionWeight BeliefPropagation::weigh(SeriesChoices::Option& option) const {
  OptionWeight sum;
  for (SeriesChoices::Room& room : option.rooms)
    sum.rooms += room.weight.value * receive(room.message);
  for (SeriesChoices::Person& person : option.persons) {
    const double availability = receive(person.message);
    const double chair = person.as_chair.value * availability;
    const double organizer = person.as_organizer.value * availability;
    sum.staff +=
        chair * sum.organizers + organizer * sum.chairs + person.as_both.value * availability;
    sum.chairs += chair;
    sum.organizers += organizer;
  }
  sum.weight = option.weight.value * option.noise * option.reinforcement * sum.rooms * sum.staff;
  for (Message& track : option.tracks) sum.weight *= receive(track);
  return sum;
}

/// The probability that the person is chair or organizer, given that the option is taken.
double BeliefPropagation::duty_probability(const SeriesChoices::Person& person,
                                           const OptionWeight& option_weight) {
  const double chair = person.as_chair.value * person.message.availability;
  const double organizer = person.as_organizer.value * person.message.availability;
  return std::min(1.0, (chair * (option_weight.organizers - organizer) +
                        organizer * (option_weight.chairs - chair) +
                        person.as_both.value * person.message.availability) /
                           option_weight.staff);
}

/// Computes the marginals by summing over all enumerated sets of options. Returns false if the
/// weights have overflowed or underflowed.
bool BeliefPropagation::marginals_from_sets(SeriesChoices& choices) {
  const std::size_t count = choices.options.size();
  const std::size_t talks = choices.staff_talks.size();
  talk_weights_.clear();
  for (const SeriesChoices::StaffTalk& talk : choices.staff_talks) {
    for (std::size_t place = 0; place < count; ++place) {
      const SeriesChoices::Person& person = choices.options[place].persons[talk.presenter[place]];
      const double on_duty = duty_probability(person, option_weights_[place]);
      talk_weights_.push_back(on_duty + (1 - on_duty) * person.message.availability);
    }
  }
  talk_probabilities_.assign(talks * count, 0);
  talk_sums_.resize(talks);
  sums_.assign(count, 0);
  double total = 0;
  for (std::size_t set = 0; set < choices.set_weights.size(); ++set) {
    const std::size_t first = set * choices.sessions;
    const auto members = std::span(choices.sets).subspan(first, choices.sessions);
    double weight = choices.set_weights[set].value;
    for (const int place : members) weight *= option_weights_[place].weight;
    for (std::size_t talk = 0; talk < talks; ++talk) {
      const BoltzmannWeight* at = &choices.staff_talks[talk].places[first];
      talk_sums_[talk] = 0;
      for (const int place : members)
        talk_sums_[talk] += at++->value * talk_weights_[talk * count + place];
      weight *= talk_sums_[talk];
    }
    total += weight;
    for (const int place : members) sums_[place] += weight;
    for (std::size_t talk = 0; talk < talks; ++talk) {
      const BoltzmannWeight* at = &choices.staff_talks[talk].places[first];
      for (const int place : members)
        talk_probabilities_[talk * count + place] += at++->value * weight / talk_sums_[talk];
    }
  }
  if (!std::isnormal(total)) return false;
  for (std::size_t place = 0; place < count; ++place)
    choices.options[place].marginal = sums_[place] / total;
  for (double& probability : talk_probabilities_) probability /= total;
  return true;
}

/// Raises the weight of each option according to how much a talk depends on it. All coverage
/// requirements of a series are updated at once, so the updates are damped to avoid oscillation.
void BeliefPropagation::apply_coverages(SeriesChoices& choices) {
  constexpr double step = 0.3;
  for (SeriesChoices::Coverage& coverage : choices.coverages) {
    sums_.clear();
    double none_taken = 1;
    for (std::size_t member = 0; member < coverage.options.size(); ++member) {
      const double marginal =
          std::min(choices.options[coverage.options[member]].marginal, 1 - 1e-12);
      const double left_out =
          (1 - marginal) / (1 - marginal + marginal * coverage.covered_by_others[member]);
      none_taken *= sums_.emplace_back(std::max(left_out, least_probability));
    }
    for (std::size_t member = 0; member < coverage.options.size(); ++member) {
      double& covered = coverage.covered_by_others[member];
      covered += step * (std::max(1 - none_taken / sums_[member], least_probability) - covered);
      option_weights_[coverage.options[member]].weight /= covered;
    }
  }
}

/// Computes the marginals of a series whose sets of options are not enumerated. Each marginal is
/// taken to be x / (1 + x), where x is the option's weight times a common scale. Bisection finds
/// the scale at which the marginals add up to the number of sessions.
void BeliefPropagation::approximate_marginals(SeriesChoices& choices) {
  const auto marginal = [&](double weight, double scale) { return 1 - 1 / (1 + weight * scale); };
  double low = 1e-30;
  double high = 1e30;
  for (int step = 0; step < 16; ++step) {
    const double middle = std::sqrt(low * high);
    double sessions = 0;
    for (const OptionWeight& option_weight : option_weights_)
      sessions += marginal(option_weight.weight, middle);
    (sessions < choices.sessions ? low : high) = middle;
  }
  for (std::size_t place = 0; place < option_weights_.size(); ++place)
    choices.options[place].marginal = marginal(option_weights_[place].weight, high);
}

void BeliefPropagation::send_messages(SeriesChoices& choices, std::size_t place) {
  SeriesChoices::Option& option = choices.options[place];
  const OptionWeight& option_weight = option_weights_[place];
  const double scale = option.marginal / option_weight.rooms;
  for (SeriesChoices::Room& room : option.rooms)
    send(room.message, scale * room.weight.value * room.message.availability);
  for (Message& track : option.tracks) send(track, option.marginal);
  for (int number = 0; number < std::ssize(option.persons); ++number) {
    SeriesChoices::Person& person = option.persons[number];
    const double on_duty = duty_probability(person, option_weight);
    double busy = option.marginal * on_duty;
    for (std::size_t talk = 0; talk < choices.staff_talks.size(); ++talk) {
      if (choices.staff_talks[talk].presenter[place] == number) {
        busy += talk_probabilities_[talk * choices.options.size() + place] * (1 - on_duty) *
                person.message.availability;
      }
    }
    send(person.message, std::min(busy, option.marginal));
  }
}

void BeliefPropagation::sweep(double reinforcement_rate) {
  for (SeriesChoices& choices : choices_) {
    option_weights_.clear();
    double best = 0;
    for (SeriesChoices::Option& option : choices.options)
      best = std::max(best, option_weights_.emplace_back(weigh(option)).weight);
    for (OptionWeight& option_weight : option_weights_)
      option_weight.weight = std::max(option_weight.weight / best, 1e-20);
    if (choices.sets.empty()) {
      apply_coverages(choices);
      approximate_marginals(choices);
    } else if (!marginals_from_sets(choices)) {
      continue;
    }
    for (std::size_t place = 0; place < choices.options.size(); ++place) {
      send_messages(choices, place);
      if (reinforcement_rate == 0) continue;
      SeriesChoices::Option& option = choices.options[place];
      const double marginal = std::clamp(option.marginal, 1e-4, 1 - 1e-4);
      option.reinforcement =
          portable_exp(reinforcement_rate * portable_log(marginal / (1 - marginal)));
    }
  }
}

double BeliefPropagation::certainty() const {
  double squares = 0;
  int sessions = 0;
  for (const SeriesChoices& choices : choices_) {
    sessions += choices.sessions;
    for (const SeriesChoices::Option& option : choices.options)
      squares += option.marginal * option.marginal;
  }
  return squares / sessions;
}

}  // namespace trackbench::solver::seats
