#include "support/brute_force.hpp"

#include <algorithm>
#include <stdexcept>

#include <trackbench/validator.hpp>

namespace trackbench::testing {
namespace {

/// Chooses blocks, then rooms, then slots and staff. A partial schedule is dropped once it breaks a
/// rule that adding more cannot mend. Slots and staff do not depend on rooms, so for given blocks
/// only the best rooms are taken further.
class BruteForce {
 public:
  explicit BruteForce(const Instance& instance) : instance_(instance) {
    for (const Series& series : instance.series())
      series_.insert(series_.end(), series.sessions, &series);
  }

  std::optional<Seats> optimum() {
    choose_blocks();
    return best_;
  }

  void visit_all(std::function<bool(const Schedule&)> is_wanted,
                 std::function<void(const Schedule&, Seats)> visit) {
    is_wanted_ = std::move(is_wanted);
    visit_ = std::move(visit);
    choose_blocks();
  }

 private:
  bool can_be_mended(const Report& report) const {
    return std::all_of(report.violations.begin(), report.violations.end(),
                       [](const auto& violation) {
                         return violation.rule == Rule::SessionCount ||
                                (violation.rule == Rule::TalkOnce && violation.sessions.empty()) ||
                                (violation.rule == Rule::ChairEligible && !violation.person) ||
                                (violation.rule == Rule::OrganizerEligible && !violation.person);
                       });
  }
  bool is_promising() const {
    return (!is_wanted_ || is_wanted_(schedule_)) && can_be_mended(validate(instance_, schedule_));
  }

  void choose_blocks() {
    if (blocks_.size() == series_.size()) return finish_blocks();
    const std::size_t next = blocks_.size();
    for (const BlockId block : instance_.blocks().ids()) {
      // The sessions of a series are interchangeable, so one order of them is enough.
      if (next > 0 && series_[next] == series_[next - 1] && block < blocks_.back()) continue;
      blocks_.push_back(block);
      choose_blocks();
      blocks_.pop_back();
    }
  }

  void finish_blocks() {
    schedule_ = {};
    rooms_to_beat_ = best_.value_or(INT64_MAX);
    best_rooms_.reset();
    choose_rooms();
    if (!best_rooms_) return;
    schedule_ = *best_rooms_;
    if (!seat_talks(0)) return;
    const Report report = validate(instance_, schedule_);
    if (!report.valid()) throw std::logic_error("the brute force left a schedule unfinished");
    best_ = report.missing_seats;
  }

  void choose_rooms() {
    const Report report = validate(instance_, schedule_);
    if (!can_be_mended(report) || report.missing_seats >= rooms_to_beat_) return;
    const std::size_t next = schedule_.sessions.size();
    if (next == series_.size() && visit_) {
      seat_talks(0);
      return;
    }
    if (next == series_.size()) {
      best_rooms_ = schedule_;
      rooms_to_beat_ = report.missing_seats;
      return;
    }
    for (const RoomId room : instance_.rooms().ids()) {
      schedule_.sessions.push_back({.track = series_[next]->tracks[0],
                                    .room = room,
                                    .block = blocks_[next],
                                    .listed = series_[next]->listed});
      schedule_.sessions.back().talks.resize(instance_.max_slots());
      choose_rooms();
      schedule_.sessions.pop_back();
    }
  }

  bool seat_talks(int talk) {
    // With no talk seated yet, this only spares the search where the staff alone fails.
    if ((talk == 0 && !visit_) || talk == instance_.talks().size()) {
      const Schedule unstaffed = schedule_;
      if (!choose_staff(0)) return false;
      if (talk == instance_.talks().size()) return true;
      schedule_ = unstaffed;
    }
    for (Session& session : schedule_.sessions) {
      if (!series_of(instance_, session).has_track(instance_.talks()[TalkId(talk)].track)) continue;
      for (auto& slot : session.talks) {
        if (slot) continue;
        slot = TalkId(talk);
        if (is_promising() && seat_talks(talk + 1)) return true;
        slot.reset();
      }
    }
    return false;
  }

  bool choose_staff(std::size_t role) {
    if (role == 2 * schedule_.sessions.size()) {
      if (visit_) visit_(schedule_, validate(instance_, schedule_).missing_seats);
      return !visit_;
    }
    Session& session = schedule_.sessions[role / 2];
    auto& duty = role % 2 == 0 ? session.chair : session.organizer;
    for (const PersonId person :
         role % 2 == 0 ? series_[role / 2]->chairs : series_[role / 2]->organizers) {
      duty = person;
      if (is_promising() && choose_staff(role + 1)) return true;
    }
    duty.reset();
    return false;
  }

  const Instance& instance_;
  std::vector<const Series*> series_;  ///< Of each session.
  std::vector<BlockId> blocks_;
  Schedule schedule_;
  std::optional<Schedule> best_rooms_;
  Seats rooms_to_beat_ = 0;
  std::optional<Seats> best_;
  std::function<bool(const Schedule&)> is_wanted_;
  std::function<void(const Schedule&, Seats)> visit_;  ///< With this, no schedule ends the search.
};

}  // namespace

std::optional<Seats> brute_force_optimum(const Instance& instance) {
  return BruteForce(instance).optimum();
}

void for_each_valid_schedule(const Instance& instance,
                             const std::function<bool(const Schedule&)>& is_wanted,
                             const std::function<void(const Schedule&, Seats)>& visit) {
  BruteForce(instance).visit_all(is_wanted, visit);
}

}  // namespace trackbench::testing
