#include "anneal/walker.hpp"

#include <algorithm>
#include <array>

namespace trackbench::solver {

AnnealSettings::AnnealSettings(const Run& run) {
#define P(n) n = run.parameter(#n);
  P(heat)
  P(chill)
  P(window) P(aimed) P(forcing) P(rotation) P(shift) P(rise) P(fall) P(floor) P(tolerance) P(tick)
      P(selection) P(x) P(y) P(z) first_cycle = run.parameter("first-cycle");
  repair_steps = static_cast<int>(run.parameter("repair-steps"));
}

Walker::Walker(const Problem& problem, const AnnealSettings& settings, const Plan& start,
               Random random)
    : problem_(problem),
      settings_(settings),
      random_(random),
      state_(problem, start, settings.repair_steps),
      best_plan_(problem),
      window_(std::max(1, static_cast<int>(settings.window * problem.blocks))) {
  keep_if_best();
}

void Walker::keep_if_best() {
  const Quality quality{state_.faults(), state_.missing_seats()};
  if (quality >= best_) return;
  best_ = quality;
  iterations_to_best_ = iterations_;
  state_.update_copy(best_plan_);
}

/// A session of similar attendance, mostly; or `none`.
int Walker::neighbour_of(int session) {
  const int reach = random_.below(8) == 0 ? problem_.session_count() : window_;
  const int other = session - reach + random_.below(2 * reach + 1);
  return other >= 0 && other < problem_.session_count() ? other : none;
}

int Walker::neighbour_in_block(int session, int block) {
  const int start = neighbour_of(session);
  if (start == none) return none;
  const int direction = start < session ? 1 : -1;
  int other = start;
  while (other >= 0 && other < problem_.session_count()) {
    if (state_.assignment().block_of(other) == block) return other;
    other += direction;
  }
  return none;
}

bool Walker::may_enter(int session, int block) const {
  const int track = problem_.track_of_session[session];
  return !state_.assignment().held().has(track, block) && problem_.holdable.has(track, block);
}

bool Walker::try_swap(int first, int second, double allowance) {
  const int first_block = state_.assignment().block_of(first);
  const int second_block = state_.assignment().block_of(second);
  const int first_track = problem_.track_of_session[first];
  const int second_track = problem_.track_of_session[second];
  const std::array<Relocation, 2> moves = {{{first, second_block}, {second, first_block}}};
  const std::array<Replacement, 2> changes = {
      {{first_block, first_track, second_track}, {second_block, second_track, first_track}}};
  return state_.try_relocations(moves, changes, allowance);
}

bool Walker::try_shift(int session, int block, double allowance) {
  const int track = problem_.track_of_session[session];
  const std::array<Relocation, 1> moves = {{{session, block}}};
  const std::array<Replacement, 2> changes = {
      {{state_.assignment().block_of(session), track, none}, {block, none, track}}};
  return state_.try_relocations(moves, changes, allowance);
}

bool Walker::try_rotation(int first, double allowance) {
  const Assignment& now = state_.assignment();
  const int second = neighbour_of(first);
  if (second == none || !may_enter(first, now.block_of(second))) return false;
  const int third = neighbour_of(first);
  if (third == none || !may_enter(second, now.block_of(third)) ||
      !may_enter(third, now.block_of(first))) {
    return false;
  }
  const std::array<int, 3> sessions = {first, second, third};
  std::array<Relocation, 3> moves{};
  std::array<Replacement, 3> changes{};
  for (int place = 0; place < 3; ++place) {
    const int next = sessions[(place + 1) % 3];
    moves[place] = {sessions[place], now.block_of(next)};
    changes[place] = {now.block_of(next), problem_.track_of_session[next],
                      problem_.track_of_session[sessions[place]]};
  }
  if (changes[1].leaving == changes[2].leaving) return false;
  return state_.try_relocations(moves, changes, allowance);
}

bool Walker::try_aimed(double allowance) {
  const Assignment& now = state_.assignment();
  const int pick = random_.below(now.open_count());
  const int block = random_.below(problem_.blocks);
  int session = none;
  if (pick < now.open_units().size(0)) {
    const int unit = now.open_units().member(0, pick);
    const Problem::TrackShape& track = problem_.tracks[problem_.units[unit].track];
    if (track.sessions == 0) return false;
    session = track.first_session + random_.below(track.sessions);
  } else {
    session = now.open_roles().member(0, pick - now.open_units().size(0)) / 2;
  }
  if (!may_enter(session, block)) return false;
  if (state_.seating().sessions_in(block) < problem_.rooms && random_.below(4) == 0) {
    return try_shift(session, block, allowance);
  }
  const int other = neighbour_in_block(session, block);
  if (other == none || now.held().has(problem_.track_of_session[other], now.block_of(session))) {
    return false;
  }
  return try_swap(session, other, allowance);
}

bool Walker::try_forcing(double allowance) {
  const Assignment& now = state_.assignment();
  const int pick = random_.below(now.open_count());
  if (pick < now.open_units().size(0)) {
    const int unit = now.open_units().member(0, pick);
    const Problem::TrackShape& track = problem_.tracks[problem_.units[unit].track];
    if (track.sessions == 0) return false;
    const int session = track.first_session + random_.below(track.sessions);
    return state_.try_forcing_unit(unit, session, allowance, random_);
  }
  const int role = now.open_roles().member(0, pick - now.open_units().size(0));
  const auto pool = problem_.pool_of_role(role);
  if (pool.empty()) return false;
  return state_.try_forcing_role(role, pool[random_.below(static_cast<int>(pool.size()))],
                                 allowance);
}

bool Walker::step(double allowance) {
  const Assignment& now = state_.assignment();
  double choice = random_.fraction();
  if (now.open_count() > 0) {
    if ((choice -= settings_.aimed) < 0) return try_aimed(allowance);
    if ((choice -= settings_.forcing) < 0) return try_forcing(allowance);
  }
  if (++cursor_ == problem_.session_count()) cursor_ = 0;
  const int session = cursor_;
  if ((choice -= settings_.rotation) < 0) return try_rotation(session, allowance);
  const int other = choice < settings_.shift ? none : neighbour_of(session);
  if (other == none) {
    const int block = random_.below(problem_.blocks);
    return state_.seating().sessions_in(block) < problem_.rooms && may_enter(session, block) &&
           try_shift(session, block, allowance);
  }
  return may_enter(session, now.block_of(other)) && may_enter(other, now.block_of(session)) &&
         try_swap(session, other, allowance);
}

void Walker::adapt_weights(double temperature, double progress) {
  const Assignment& now = state_.assignment();
  if (iterations_ == 0) {
    for (auto* weights : {&state_.weights.of_track, &state_.weights.of_block})
      std::fill(weights->begin(), weights->end(), 5 * temperature);
  }
  const double tolerated =
      settings_.tolerance * problem_.session_count() * std::max(0.0, 1 - progress / 0.9);
  const double decay = state_.faults() <= tolerated ? 1 - settings_.fall : 1;
  const auto adapt = [&](double& weight, int open) {
    weight = std::clamp(weight * (open > 0 ? 1 + settings_.rise : decay),
                        settings_.floor * temperature, 1e4 * temperature);
  };
  for (int track = 0; track < problem_.track_count; ++track) {
    adapt(state_.weights.of_track[track], now.open_units_of_track(track));
  }
  for (int block = 0; block < problem_.blocks; ++block) {
    adapt(state_.weights.of_block[block], now.open_roles_in_block().size(block));
  }
  adapt(state_.weights.of_misplaced, state_.seating().cost().misplaced);
}

double Walker::typical_rise() {
  const Assignment& now = state_.assignment();
  std::vector<Seats> rises;
  const int sessions = problem_.session_count();
  for (int sample = 0; sample < std::min(2000, 10 * sessions); ++sample) {
    const int first = random_.below(sessions);
    const int second = first + 1 + random_.below(problem_.blocks);
    if (second >= sessions || now.block_of(first) == now.block_of(second)) continue;
    const Seats gap =
        problem_.level_seats[problem_.tracks[problem_.track_of_session[first]].level] -
        problem_.level_seats[problem_.tracks[problem_.track_of_session[second]].level];
    if (gap > 0) rises.push_back(gap);
  }
  if (rises.empty()) return 1;
  std::nth_element(rises.begin(), rises.begin() + std::ssize(rises) / 2, rises.end());
  return static_cast<double>(rises[rises.size() / 2]);
}

double Walker::take_mean_energy() {
  if (energy_samples_ == 0) return state_.energy(state_.weights);
  return std::exchange(energy_sum_, 0) / std::exchange(energy_samples_, 0);
}

void Walker::walk(const Stretch& stretch) {
  const Quality goal{0, stretch.target};
  for (int done = 0; done < stretch.iterations && best_ > goal; ++done) {
    if (--until_adaptation_ < 0) {
      until_adaptation_ = static_cast<int>(settings_.tick * problem_.session_count());
      adapt_weights(stretch.temperature, stretch.progress);
      energy_sum_ += state_.energy(state_.weights);
      ++energy_samples_;
    }
    ++iterations_;
    if (step(stretch.temperature * random_.exponential())) keep_if_best();
  }
}

}  // namespace trackbench::solver
