// The hard rules of `seats` on persons: nobody is needed while unavailable, or in two places at
// once.
#include <algorithm>
#include <span>
#include <tuple>

#include <fmt/format.h>

#include "validator/rules/seats/rules.hpp"

namespace trackbench::validator::seats {
namespace {

enum class Role { Chair, Organizer, Presenter };

/// One reason for a person to be in a session.
struct Appearance {
  BlockId block;
  PersonId person;
  Role role;
  int slot;  ///< The slot of a presenter's talk. Chairs and organizers stay for the whole block.
  int session;

  auto key() const { return std::tie(block, person, role, slot, session); }
};

using Appearances = std::span<const Appearance>;

std::vector<Appearance> appearances_in(const Check& check) {
  std::vector<Appearance> all;
  for (int position = 0; position < std::ssize(check.sessions); ++position) {
    const Session& session = check.sessions[position];
    if (session.chair) all.push_back({session.block, *session.chair, Role::Chair, 0, position});
    if (session.organizer) {
      all.push_back({session.block, *session.organizer, Role::Organizer, 0, position});
    }
    for (int slot = 0; slot < std::ssize(session.talks); ++slot) {
      if (!session.talks[slot]) continue;
      for (const PersonId presenter : check.instance.presenters_of(*session.talks[slot]))
        all.push_back({session.block, presenter, Role::Presenter, slot, position});
    }
  }
  return all;
}

/// Calls `visit` with each person's appearances in each block: duties first, then talks by slot.
template <typename Visit>
void for_each_person_and_block(std::vector<Appearance> all, const Visit& visit) {
  std::sort(all.begin(), all.end(), [](const auto& a, const auto& b) { return a.key() < b.key(); });
  for (auto first = all.begin(); first != all.end();) {
    const auto last = std::find_if(first, all.end(), [&](const Appearance& other) {
      return other.block != first->block || other.person != first->person;
    });
    visit(Appearances(&*first, last - first));
    first = last;
  }
}

std::string doing(const Check& check, const Appearance& appearance) {
  const Session& session = check.sessions[appearance.session];
  if (appearance.role == Role::Presenter) {
    return fmt::format("presents {} in slot {} of {}", check.say(*session.talks[appearance.slot]),
                       appearance.slot, check.say(session.room));
  }
  return fmt::format("{} {} in {}", appearance.role == Role::Chair ? "chairs" : "organizes",
                     check.say.owner(session), check.say(session.room));
}

/// The message is the person, what they do, and `ending`.
void add_violation(const Check& check, Rule rule, Appearances involved, const std::string& ending) {
  Violation violation{.rule = rule, .block = involved[0].block, .person = involved[0].person};
  std::vector<std::string> activities;
  for (const Appearance& appearance : involved) {
    activities.push_back(doing(check, appearance));
    violation.sessions.push_back(appearance.session);
  }
  violation.sessions = distinct(violation.sessions);
  violation.message = check.say(involved[0].person) + " " + listed(activities) + ending;
  check.violations.push_back(std::move(violation));
}

/// Those of one person's appearances in one block that clash. Duties come first in the list.
std::vector<Appearance> clashing(Appearances appearances) {
  const Appearance& first = appearances[0];
  if (first.role != Role::Presenter) {
    const auto elsewhere = [&](const Appearance& other) { return other.session != first.session; };
    if (std::none_of(appearances.begin(), appearances.end(), elsewhere)) return {};
    return {appearances.begin(), appearances.end()};
  }
  // A slot of a session holds one talk, so two talks in one slot are in two sessions.
  std::vector<Appearance> simultaneous;
  for (std::size_t place = 0; place < appearances.size(); ++place) {
    const int slot = appearances[place].slot;
    if ((place > 0 && appearances[place - 1].slot == slot) ||
        (place + 1 < appearances.size() && appearances[place + 1].slot == slot)) {
      simultaneous.push_back(appearances[place]);
    }
  }
  return simultaneous;
}

void unavailable(const Check& check) {
  std::vector<Appearance> absent = appearances_in(check);
  std::erase_if(absent, [&](const Appearance& one) {
    return check.instance.is_available(one.person, one.block);
  });
  for_each_person_and_block(std::move(absent), [&](Appearances appearances) {
    add_violation(check, Rule::Unavailable, appearances,
                  fmt::format(" in {}, but is unavailable then", check.say(appearances[0].block)));
  });
}

void person_clash(const Check& check) {
  for_each_person_and_block(appearances_in(check), [&](Appearances appearances) {
    const std::vector<Appearance> involved = clashing(appearances);
    if (involved.empty()) return;
    add_violation(check, Rule::PersonClash, involved,
                  fmt::format(", {} in {}", involved.size() == 2 ? "both" : "all",
                              check.say(involved[0].block)));
  });
}

}  // namespace

void check_person_rules(const Check& check) {
  for (const auto rule : {unavailable, person_clash}) rule(check);
}

}  // namespace trackbench::validator::seats
