#include "formats/seats/staff.hpp"

#include <algorithm>
#include <iterator>
#include <span>
#include <tuple>

namespace trackbench::formats::seats {
namespace {

/// Records which persons appear in more than one session of a block, in any role.
class Mentions {
 public:
  Mentions(const Instance& instance, const std::vector<StaffedSession>& staffed)
      : persons_(instance.persons().size()),
        once_(persons_ * instance.blocks().size()),
        twice_(once_.size()) {
    for (const StaffedSession& one : staffed) {
      std::vector<PersonId> named = one.chairs;
      named.insert(named.end(), one.organizers.begin(), one.organizers.end());
      for (const auto talk : one.session.talks) {
        if (talk) std::ranges::copy(instance.presenters_of(*talk), std::back_inserter(named));
      }
      for (const PersonId person : named) {
        if (once_[cell(person, one.session.block)]) twice_[cell(person, one.session.block)] = true;
      }
      for (const PersonId person : named) once_[cell(person, one.session.block)] = true;
    }
  }

  bool in_two_sessions(PersonId person, BlockId block) const { return twice_[cell(person, block)]; }

 private:
  std::size_t cell(PersonId person, BlockId block) const {
    return persons_ * index_of(block) + index_of(person);
  }

  std::size_t persons_;
  std::vector<bool> once_;
  std::vector<bool> twice_;
};

}  // namespace

std::vector<Session> with_one_chair_and_organizer(const Instance& instance,
                                                  std::vector<StaffedSession> staffed) {
  const Mentions mentions(instance, staffed);
  std::vector<Session> sessions;
  sessions.reserve(staffed.size());
  for (StaffedSession& one : staffed) {
    Session& session = sessions.emplace_back(std::move(one.session));
    const auto best_of = [&](const std::vector<PersonId>& named, std::span<const PersonId> pool) {
      const auto rank = [&](PersonId person) {
        return std::tuple(std::binary_search(pool.begin(), pool.end(), person),
                          instance.is_available(person, session.block),
                          !mentions.in_two_sessions(person, session.block));
      };
      const auto best = std::max_element(named.begin(), named.end(),
                                         [&](auto a, auto b) { return rank(a) < rank(b); });
      return best == named.end() ? std::nullopt : std::optional(*best);
    };
    session.chair = best_of(one.chairs, series_of(instance, session).chairs);
    session.organizer = best_of(one.organizers, series_of(instance, session).organizers);
  }
  return sessions;
}

}  // namespace trackbench::formats::seats
