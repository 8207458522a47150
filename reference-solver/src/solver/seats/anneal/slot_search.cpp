// Choosing slots is a graph colouring problem: two talks need different slots if they share a
// session, or share a presenter in one block. This is a small backtracking search. It first tries
// to colour only the new talks. If that fails, it also uncolours about ten neighbouring talks. It
// gives up early, because a failure only leaves a unit unassigned for now.
#include "solver/seats/anneal/slot_search.hpp"

#include <algorithm>

namespace trackbench::solver::seats {
namespace {

constexpr std::size_t most_neighbours = 10;
constexpr int most_backtracks = 30;

}  // namespace

SlotSearch::SlotSearch(const ReducedProblem& problem, const BlockAssignment& start)
    : problem_(&problem),
      first_choices_(start.slot_of_talk),
      of_session_(problem.has_slot_variables ? problem.session_count() : 0,
                  problem.instance.max_slots()),
      of_person_(problem.has_slot_variables ? problem.person_count() * problem.blocks : 0,
                 problem.instance.max_slots()) {}

void SlotSearch::flip(const TalkSlot& talk_slot, int block) {
  of_session_.flip(talk_slot.session, talk_slot.slot);
  for (const PersonId id : problem_->instance.presenters_of(talk_slot.talk)) {
    const int person = problem_->person_numbers[id];
    if (person != none) of_person_.flip(person * problem_->blocks + block, talk_slot.slot);
  }
}

bool SlotSearch::is_free(const TalkSlot& talk_slot) const {
  return !of_session_.has(talk_slot.session, talk_slot.slot) &&
         std::ranges::none_of(problem_->instance.presenters_of(talk_slot.talk), [&](PersonId id) {
           const int person = problem_->person_numbers[id];
           return person != none &&
                  of_person_.has(person * problem_->blocks + block_, talk_slot.slot);
         });
}

bool SlotSearch::find(const BlockAssignment& values, const Groups& assigned, int unit,
                      int session) {
  block_ = values.block_of_session[session];
  talk_slots_.clear();
  add_talks(unit, session);
  if (search(values)) return true;
  add_neighbours(values, assigned);
  return search(values);
}

void SlotSearch::add_talks(int unit, int session) {
  for (const TalkId talk : problem_->talks_of_unit[unit]) {
    if (problem_->needs_slot[talk] && std::ranges::count(talk_slots_, talk, &TalkSlot::talk) == 0)
      talk_slots_.push_back({talk, session, none});
  }
}

/// Adds talks that share a session or a presenter with those in the search, breadth first.
void SlotSearch::add_neighbours(const BlockAssignment& values, const Groups& assigned) {
  const std::size_t enough = talk_slots_.size() + most_neighbours;
  for (std::size_t done = 0; done < talk_slots_.size() && talk_slots_.size() < enough; ++done) {
    const TalkSlot talk_slot = talk_slots_[done];
    for (int place = 0; place < assigned.size(talk_slot.session) && talk_slots_.size() < enough;
         ++place)
      add_talks(assigned.member(talk_slot.session, place), talk_slot.session);
    for (const ReducedProblem::Presenter& presenter :
         problem_->presenters_of_unit[problem_->unit_of_talk[talk_slot.talk]]) {
      for (const int other : problem_->units_of_person[presenter.person]) {
        const int session = values.session_of_unit[other];
        if (session != none && values.block_of_session[session] == block_ &&
            talk_slots_.size() < enough)
          add_talks(other, session);
      }
    }
  }
}

bool SlotSearch::search(const BlockAssignment& values) {
  // Frees the current slots of the talks in the search. A second call takes them again.
  const auto flip_present = [&] {
    for (const TalkSlot& talk_slot : talk_slots_) {
      const int slot = values.slot_of_talk[index_of(talk_slot.talk)];
      const int session = values.session_of_unit[problem_->unit_of_talk[talk_slot.talk]];
      if (slot != none) flip({talk_slot.talk, session, slot}, values.block_of_session[session]);
    }
  };
  flip_present();
  steps_left_ = static_cast<int>(talk_slots_.size()) + most_backtracks;
  const bool has_slots = place(0);
  flip_present();
  return has_slots;
}

/// Gives slots to the talks from index `placed` on. The talk with the fewest free slots goes first.
bool SlotSearch::place(std::size_t placed) {
  if (placed == talk_slots_.size()) return true;
  if (--steps_left_ < 0) return false;
  const int slots = problem_->slots[block_];
  int fewest = slots + 1;
  for (std::size_t next = placed; next < talk_slots_.size() && fewest > 1; ++next) {
    int choices = 0;
    for (int slot = 0; slot < slots && choices < fewest; ++slot)
      choices += is_free({talk_slots_[next].talk, talk_slots_[next].session, slot}) ? 1 : 0;
    if (choices == fewest) continue;
    fewest = choices;
    std::swap(talk_slots_[placed], talk_slots_[next]);
  }
  TalkSlot& talk_slot = talk_slots_[placed];
  const int first = std::max(0, first_choices_[index_of(talk_slot.talk)]);
  for (int step = 0; step < slots; ++step) {
    talk_slot.slot = (first + step) % slots;
    if (!is_free(talk_slot)) continue;
    flip(talk_slot, block_);
    const bool works = place(placed + 1);
    flip(talk_slot, block_);
    if (works) return true;
  }
  return false;
}

}  // namespace trackbench::solver::seats
