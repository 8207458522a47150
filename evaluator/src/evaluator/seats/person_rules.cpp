#include "evaluator/seats/person_rules.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace trackbench::evaluator::seats {
namespace {

bool clash(const Appearance& one, const Appearance& other) {
  return one.block == other.block && one.session != other.session &&
         (one.slot == other.slot || one.slot == Appearance::whole_block ||
          other.slot == Appearance::whole_block);
}

bool has_clash(std::span<const Appearance> appearances, BlockId block) {
  for (auto one = appearances.begin(); one != appearances.end(); ++one) {
    const auto clashes = [&](const Appearance& other) { return clash(*one, other); };
    if (one->block == block && std::any_of(one + 1, appearances.end(), clashes)) return true;
  }
  return false;
}

}  // namespace

PersonRules::PersonRules(const Instance& instance, const ScheduleState& state,
                         const bool& is_restoring)
    : instance_(instance),
      state_(state),
      is_restoring_(is_restoring),
      is_absent_(instance.persons().size(), instance.blocks().size()) {
  // How many appearances each person can have in a valid schedule.
  Table<PersonId, std::size_t> loads(instance.persons().size());
  for (const TalkId talk : instance.talks().ids()) {
    for (const PersonId person : instance.presenters_of(talk)) ++loads[person];
  }
  for (const Series& series : instance.series()) {
    for (const auto* pool : {&series.chairs, &series.organizers}) {
      for (const PersonId person : *pool) loads[person] += series.sessions;
    }
  }
  for (const PersonId person : instance.persons().ids()) {
    for (const BlockId block : instance.persons()[person].unavailable)
      is_absent_(person, block) = true;
    const std::size_t lists =
        std::bit_ceil(std::min<std::size_t>(loads[person], instance.blocks().size()));
    persons_.add({static_cast<int>(lists_.size()), static_cast<int>(lists) - 1});
    lists_.resize(lists_.size() + lists);
  }
  for (const TalkId talk : instance.talks().ids()) {
    const std::span<const PersonId> presenters = instance.presenters_of(talk);
    const bool is_alone = presenters.size() == 1 && loads[presenters[0]] == 1;
    if (is_alone) persons_[presenters[0]].lone_talk = talk;
    talks_.add({presenters[0], presenters.size() > 1, is_alone});
  }
}

void PersonRules::count_duty(PersonId person, BlockId block, int session, int sign,
                             Evaluation& change) {
  if (const auto lone = std::exchange(persons_[person].lone_talk, std::nullopt)) {
    talks_[*lone].is_alone = false;
    if (const TalkState& talk = state_.talks[*lone]; talk.session != none)
      list_of(person, talk.block).push_back({talk.block, talk.session, talk.slot});
  }
  count(person, block, session, Appearance::whole_block, sign, change);
}

void PersonRules::count_talk(PlacedTalk placed, BlockId block, int session, int sign,
                             Evaluation& change) {
  const TalkData& data = talks_[placed.talk];
  if (data.is_alone) {
    change[Rule::Unavailable] += sign * static_cast<int>(is_absent_(data.presenter, block));
  } else if (!data.has_co_presenters) {
    count(data.presenter, block, session, placed.slot, sign, change);
  } else {
    for (const PersonId presenter : instance_.presenters_of(placed.talk))
      count(presenter, block, session, placed.slot, sign, change);
  }
}

void PersonRules::count(PersonId person, BlockId block, int session, int slot, int sign,
                        Evaluation& change) {
  const Appearance own{block, session, slot};
  std::vector<Appearance>& others = list_of(person, own.block);
  if (sign < 0) {
    if (others.back() != own) *std::ranges::find(others, own) = others.back();
    others.pop_back();
  }
  if (!is_restoring_) {
    bool is_there = false;
    bool clashes = false;
    for (const Appearance& other : others) {
      is_there |= other.block == own.block;
      clashes |= clash(own, other);
    }
    change[Rule::Unavailable] +=
        sign * static_cast<int>(!is_there && is_absent_(person, own.block));
    if (clashes && !has_clash(others, own.block)) change[Rule::PersonClash] += sign;
  }
  // Copying `own` is measurably slower.
  if (sign > 0) others.emplace_back() = {block, session, slot};
}

}  // namespace trackbench::evaluator::seats
