#include "solver/seats/anneal/slots.hpp"

#include <algorithm>

namespace trackbench::solver::seats {
namespace {

constexpr std::size_t most_neighbours = 10;
constexpr int most_backtracks = 30;

}  // namespace

Slots::Slots(const ReducedProblem& problem, const BlockAssignment& start)
    : problem_(&problem),
      first_choices_(start.slot_of_talk),
      of_session_(problem.has_slot_variables ? problem.session_count() : 0,
                  problem.instance.max_slots()),
      of_person_(problem.has_slot_variables ? problem.person_count() * problem.blocks : 0,
                 problem.instance.max_slots()) {}

void Slots::flip(const Turn& turn, int block) {
  of_session_.flip(turn.session, turn.slot);
  for (const PersonId id : problem_->instance.presenters_of(turn.talk)) {
    const int person = problem_->person_numbers[id];
    if (person != none) of_person_.flip(person * problem_->blocks + block, turn.slot);
  }
}

bool Slots::is_free(const Turn& turn) const {
  return !of_session_.has(turn.session, turn.slot) &&
         std::ranges::none_of(problem_->instance.presenters_of(turn.talk), [&](PersonId id) {
           const int person = problem_->person_numbers[id];
           return person != none && of_person_.has(person * problem_->blocks + block_, turn.slot);
         });
}

bool Slots::find(const BlockAssignment& plan, const Groups& seated, int unit, int session) {
  block_ = plan.block_of_session[session];
  turns_.clear();
  add_turns(unit, session);
  if (search(plan)) return true;
  add_neighbours(plan, seated);
  return search(plan);
}

void Slots::add_turns(int unit, int session) {
  for (const TalkId talk : problem_->talks_of_unit[unit]) {
    if (problem_->needs_slot[talk] && std::ranges::count(turns_, talk, &Turn::talk) == 0)
      turns_.push_back({talk, session, none});
  }
}

/// Breadth first, through sessions and presenters.
void Slots::add_neighbours(const BlockAssignment& plan, const Groups& seated) {
  const std::size_t enough = turns_.size() + most_neighbours;
  for (std::size_t done = 0; done < turns_.size() && turns_.size() < enough; ++done) {
    const Turn turn = turns_[done];
    for (int place = 0; place < seated.size(turn.session) && turns_.size() < enough; ++place)
      add_turns(seated.member(turn.session, place), turn.session);
    for (const ReducedProblem::Presenter& speaker :
         problem_->presenters_of_unit[problem_->unit_of_talk[turn.talk]]) {
      for (const int other : problem_->units_of_person[speaker.person]) {
        const int session = plan.session_of_unit[other];
        if (session != none && plan.block_of_session[session] == block_ && turns_.size() < enough)
          add_turns(other, session);
      }
    }
  }
}

bool Slots::search(const BlockAssignment& plan) {
  const auto flip_present = [&] {
    for (const Turn& turn : turns_) {
      const int slot = plan.slot_of_talk[index_of(turn.talk)];
      const int session = plan.session_of_unit[problem_->unit_of_talk[turn.talk]];
      if (slot != none) flip({turn.talk, session, slot}, plan.block_of_session[session]);
    }
  };
  flip_present();
  steps_left_ = static_cast<int>(turns_.size()) + most_backtracks;
  const bool has_slots = place(0);
  flip_present();
  return has_slots;
}

/// The talk with the fewest free slots goes next.
bool Slots::place(std::size_t placed) {
  if (placed == turns_.size()) return true;
  if (--steps_left_ < 0) return false;
  const int slots = problem_->slots[block_];
  int fewest = slots + 1;
  for (std::size_t next = placed; next < turns_.size() && fewest > 1; ++next) {
    int choices = 0;
    for (int slot = 0; slot < slots && choices < fewest; ++slot)
      choices += is_free({turns_[next].talk, turns_[next].session, slot}) ? 1 : 0;
    if (choices == fewest) continue;
    fewest = choices;
    std::swap(turns_[placed], turns_[next]);
  }
  Turn& turn = turns_[placed];
  const int first = std::max(0, first_choices_[index_of(turn.talk)]);
  for (int step = 0; step < slots; ++step) {
    turn.slot = (first + step) % slots;
    if (!is_free(turn)) continue;
    flip(turn, block_);
    const bool works = place(placed + 1);
    flip(turn, block_);
    if (works) return true;
  }
  return false;
}

}  // namespace trackbench::solver::seats
