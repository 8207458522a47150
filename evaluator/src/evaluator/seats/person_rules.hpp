#pragma once

#include <optional>
#include <vector>

#include "evaluator/counter.hpp"

namespace trackbench::evaluator::seats {

/// One reason for a person to be in a session.
struct Appearance {
  static constexpr int whole_block = -1;

  BlockId block;
  int session;
  int slot;  ///< Of the talk, or `whole_block` for a chair or an organizer.

  bool operator==(const Appearance&) const = default;
};

/// Counts the rules `unavailable` and `person-clash`, in the manner of a Counter. Each is violated
/// once for a person and a block, however many appearances break it. Most of a move's time is spent
/// here.
class PersonRules {
 public:
  /// `is_restoring` is that of the Counter.
  PersonRules(const Instance& instance, const ScheduleState& state, const bool& is_restoring);

  void count_duty(PersonId person, BlockId block, int session, int sign, Evaluation& change);
  void count_talk(PlacedTalk placed, BlockId block, int session, int sign, Evaluation& change);

 private:
  struct TalkData {
    PersonId presenter;
    bool has_co_presenters;
    /// Whether it has one presenter, who has no other talk and has never had a duty. Such a talk
    /// cannot clash, so its appearance is not stored.
    bool is_alone;
  };
  /// A busy person has several lists of appearances, so that each list is short.
  struct PersonData {
    int first_list;
    int mask;                         ///< A block's list is `first_list + (block & mask)`.
    std::optional<TalkId> lone_talk;  ///< The person's only talk, while that talk `is_alone`.
  };

  std::vector<Appearance>& list_of(PersonId person, BlockId block) {
    return lists_[persons_[person].first_list + (index_of(block) & persons_[person].mask)];
  }
  void count(PersonId person, BlockId block, int session, int slot, int sign, Evaluation& change);

  const Instance& instance_;
  const ScheduleState& state_;
  const bool& is_restoring_;
  Table<TalkId, TalkData> talks_;
  Table<PersonId, PersonData> persons_;
  ByBlock<bool> is_absent_;
  std::vector<std::vector<Appearance>> lists_;
};

}  // namespace trackbench::evaluator::seats
