// Decides whether given sessions can share one block, by backtracking over their rooms, staff and
// slots. Slots are searched only if some talk has two presenters who both have other talks in the
// block. Otherwise, by König's edge-colouring theorem, slots exist exactly when no session and no
// presenter has more talks than the block has slots. A proof of infeasibility needs only the easy
// direction: with more talks than slots, no assignment of slots exists.
#include <algorithm>
#include <map>

#include "validator/certificates/seats/evidence.hpp"

namespace trackbench::validator::seats {
namespace {

class BlockFeasibility {
 public:
  BlockFeasibility(const Instance& instance, BlockId block,
                   const std::vector<PartialSession>& sessions, std::int64_t& steps)
      : instance_(instance), block_(block), sessions_(sessions), steps_(steps) {}

  bool is_feasible() {
    steps_ -= std::ssize(sessions_);
    return std::ssize(sessions_) <= instance_.open_rooms(block_) && tracks_differ() &&
           talks_fit() && (!instance_.has_room_lists() || find_rooms()) && find_staff() &&
           slots_exist();
  }

 private:
  struct SlottedTalk {
    std::size_t session;
    TalkId talk;
    int slot = 0;
  };

  const Series& series(std::size_t session) const {
    return instance_.series()[sessions_[session].series];
  }

  bool presents(PersonId person, TalkId talk) const {
    return std::ranges::count(instance_.presenters_of(talk), person) > 0;
  }

  bool tracks_differ() const {
    if (instance_.listed_sessions().empty()) return true;
    std::vector<TrackId> tracks;
    for (std::size_t session = 0; session < sessions_.size(); ++session)
      tracks.insert(tracks.end(), series(session).tracks.begin(), series(session).tracks.end());
    std::sort(tracks.begin(), tracks.end());
    return std::adjacent_find(tracks.begin(), tracks.end()) == tracks.end();
  }

  bool talks_fit() {
    const int slots = instance_.slots(block_);
    int with_nominees = 0;
    for (const PartialSession& session : sessions_) {
      if (std::ssize(session.talks) > slots) return false;
      bool has_nominees = false;
      for (const TalkId talk : session.talks) {
        if (!can_be_given(instance_, talk, block_)) return false;
        for (const PersonId presenter : instance_.presenters_of(talk)) {
          if (++talks_by_presenter_[presenter] > slots) return false;
        }
        has_nominees = has_nominees || instance_.talks()[talk].best_paper;
      }
      with_nominees += has_nominees ? 1 : 0;
    }
    return with_nominees <= instance_.best_paper_cap().value_or(with_nominees);
  }

  bool find_rooms() {
    if (--steps_ < 0 || rooms_.size() == sessions_.size()) return true;
    for (const RoomId room : instance_.rooms_for(sessions_[rooms_.size()].series)) {
      if (!instance_.is_open(room, block_) || std::ranges::count(rooms_, room) > 0) continue;
      rooms_.push_back(room);
      if (find_rooms()) return true;
      rooms_.pop_back();
    }
    return false;
  }

  bool find_staff() {
    if (--steps_ < 0 || staff_.size() == 2 * sessions_.size()) return true;
    const std::size_t own = staff_.size() / 2;
    for (const PersonId person :
         staff_.size() % 2 == 0 ? series(own).chairs : series(own).organizers) {
      bool is_free = instance_.is_available(person, block_) &&
                     std::count(staff_.begin(), staff_.begin() + 2 * own, person) == 0;
      for (std::size_t other = 0; other < sessions_.size() && is_free; ++other) {
        is_free = other == own || std::ranges::none_of(sessions_[other].talks, [&](TalkId talk) {
                    return presents(person, talk);
                  });
      }
      if (!is_free) continue;
      staff_.push_back(person);
      if (find_staff()) return true;
      staff_.pop_back();
    }
    return false;
  }

  /// A talk whose presenters have no other talk in the block can take any slot that is left over,
  /// so the search skips it.
  bool slots_exist() {
    bool needs_search = false;
    for (std::size_t session = 0; session < sessions_.size(); ++session) {
      for (const TalkId talk : sessions_[session].talks) {
        const auto with_other_talks =
            std::ranges::count_if(instance_.presenters_of(talk),
                                  [&](PersonId person) { return talks_by_presenter_[person] > 1; });
        if (with_other_talks > 0) slotted_talks_.push_back({session, talk});
        needs_search = needs_search || with_other_talks > 1;
      }
    }
    return !needs_search || find_slots(0, 0);
  }

  /// The slots from `used` on are still empty and thus interchangeable, so only the first is tried.
  bool find_slots(std::size_t placed, int used) {
    if (--steps_ < 0 || placed == slotted_talks_.size()) return true;
    SlottedTalk& slotted = slotted_talks_[placed];
    const auto clashes = [&](const SlottedTalk& other) {
      const auto presents_other = [&](PersonId person) { return presents(person, other.talk); };
      return other.slot == slotted.slot &&
             (other.session == slotted.session ||
              std::ranges::any_of(instance_.presenters_of(slotted.talk), presents_other));
    };
    for (slotted.slot = 0; slotted.slot < std::min(instance_.slots(block_), used + 1);
         ++slotted.slot) {
      if (std::none_of(slotted_talks_.begin(), slotted_talks_.begin() + placed, clashes) &&
          find_slots(placed + 1, std::max(used, slotted.slot + 1))) {
        return true;
      }
    }
    return false;
  }

  const Instance& instance_;
  BlockId block_;
  const std::vector<PartialSession>& sessions_;
  std::int64_t& steps_;
  std::map<PersonId, int> talks_by_presenter_;
  std::vector<RoomId> rooms_;    ///< For each session in turn.
  std::vector<PersonId> staff_;  ///< A chair and then an organizer for each session in turn.
  std::vector<SlottedTalk> slotted_talks_;
};

}  // namespace

bool is_block_feasible(const Instance& instance, BlockId block,
                       const std::vector<PartialSession>& sessions, std::int64_t& steps) {
  return BlockFeasibility(instance, block, sessions, steps).is_feasible();
}

}  // namespace trackbench::validator::seats
