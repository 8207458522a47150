// Looks up the variables of an Encoding, and turns a model of the formula back into a solution.
#include <cassert>

#include "solver/seats/sat/encoding.hpp"

namespace trackbench::solver::seats {

std::vector<Literal> Encoding::placed_in(int unit, int block) const {
  std::vector<Literal> literals;
  for (const int option : options_of_unit_[unit]) literals.push_back(placed(option, block));
  return literals;
}

Literal Encoding::on_duty(int person, int block, int series) const {
  const auto& duties = duties_[person * problem_.blocks + block];
  const auto duty = duties.find(series);
  return duty == duties.end() ? Formula::no : duty->second;
}

Literal Encoding::may_have_room(int series, int block, RoomId room) const {
  if (!problem_.instance.has_room_lists()) return Formula::yes;
  const auto found = rooms_.find({series, block, room});
  return found == rooms_.end() ? Formula::no : found->second;
}

std::span<const Encoding::SlotVariable> Encoding::slot_variables(int series, int block) const {
  const auto found = slot_variables_.find({series, block});
  return found == slot_variables_.end() ? std::span<const SlotVariable>() : found->second;
}

std::vector<std::pair<int, int>> Encoding::places(
    const std::function<bool(Literal)>& is_true) const {
  std::vector<std::pair<int, int>> found(problem_.unit_count(), {none, none});
  for (int option = 0; option < std::ssize(options_); ++option) {
    std::pair<int, int>& place = found[options_[option].unit];
    for (int block = 0; block < problem_.blocks && place.first == none; ++block) {
      if (is_true(placed(option, block))) place = {option, block};
    }
  }
  return found;
}

BlockAssignment Encoding::decode(const std::function<bool(Literal)>& is_true) const {
  const auto place_of_unit = places(is_true);
  BlockAssignment assignment(problem_);
  for (int series = 0; series < problem_.series_count; ++series) {
    const ReducedProblem::SeriesShape& shape = problem_.series[series];
    int session = shape.first_session;
    for (int block = 0; block < problem_.blocks; ++block) {
      if (!is_true(held(series, block))) continue;
      assert(session < shape.first_session + shape.sessions);
      assignment.block_of_session[session] = block;
      for (const int role : {2 * session, 2 * session + 1}) {
        for (const int person : problem_.pool_of_role(role)) {
          if (is_true(on_duty(person, block, series))) assignment.person_of_role[role] = person;
        }
      }
      for (const int option : options_of_series_[series]) {
        const int unit = options_[option].unit;
        if (place_of_unit[unit] == std::pair(option, block))
          assignment.session_of_unit[unit] = session;
      }
      ++session;
    }
  }
  for (const auto& [session, variables] : slot_variables_) {
    for (const SlotVariable& variable : variables) {
      if (place_of_unit[options_[variable.option].unit] ==
              std::pair(variable.option, session.second) &&
          is_true(variable.literal))
        assignment.slot_of_talk[index_of(variable.talk)] = variable.slot;
    }
  }
  return assignment;
}

}  // namespace trackbench::solver::seats
