#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "src/rules.hpp"

namespace trackbench {
namespace {

struct RuleEntry {
  std::string_view id;
  std::string_view reference;
  void (*check)(const rules::Check&);
};

/// In the order of the enumeration.
constexpr std::array<RuleEntry, 13> hard_rules = {{
    {"talk-once", "equation 9", rules::talk_once},
    {"session-size", "equations 10, 11", rules::session_size},
    {"session-count", "equations 7, 12", rules::session_count},
    {"room-clash", "equation 13", rules::room_clash},
    {"talk-track", "equation 14", rules::talk_track},
    {"best-papers-together", "equation 16", rules::best_papers_together},
    {"track-parallel", "equation 17", rules::track_parallel},
    {"unavailable", "equations 15, 18", rules::unavailable},
    {"person-clash", "equations 21-24, 26, 28", rules::person_clash},
    {"chair-eligible", "equation 25", rules::chair_eligible},
    {"organizer-eligible", "equation 27", rules::organizer_eligible},
    {"room-eligible", "parameter F", rules::room_eligible},
    {"best-papers-parallel", "section 3", rules::best_papers_parallel},
}};

/// Equation 29.
Seats missing_seats(const Instance& instance, const Session& session) {
  return std::max<Seats>(
      0, instance.tracks()[session.track].attendance - instance.rooms()[session.room].capacity);
}

void check_claims(const Instance& instance, const Schedule& schedule, Report& report) {
  const auto refute = [&](std::string message) {
    report.violations.push_back({.rule = Rule::Claim, .message = std::move(message)});
  };
  const auto& digest = schedule.claimed_instance_digest;
  if (digest && *digest != instance.digest()) {
    refute(fmt::format("the schedule claims to be for the instance {}, but this one is {}",
                       detail::printable(*digest), instance.digest()));
  }
  if (!report.holds_schedule) return;
  if (schedule.claimed_status == Status::Infeasible && report.violations.empty()) {
    refute("the file claims that the instance is infeasible, but holds a valid schedule");
  }
  const auto& seats = schedule.claimed_missing_seats;
  if (seats && *seats != report.missing_seats) {
    refute(fmt::format("the schedule claims {}, but has {}",
                       detail::counted(*seats, "missing seat"), report.missing_seats));
  }
}

bool slots_look_numbered_from_one(const Instance& instance, const Schedule& schedule) {
  bool one_slot_too_long = false;
  for (const Session& session : schedule.sessions) {
    const std::size_t slots = instance.slots(session.block);
    if (!session.talks.empty() && session.talks[0]) return false;
    one_slot_too_long |= session.talks.size() == slots + 1 && session.talks.back();
  }
  return one_slot_too_long;
}

}  // namespace

std::string_view to_string(Rule rule) {
  return rule == Rule::Claim ? "claim" : hard_rules.at(index_of(rule)).id;
}

std::string_view paper_reference(Rule rule) {
  return rule == Rule::Claim ? "" : hard_rules.at(index_of(rule)).reference;
}

Report validate(const Instance& instance, const Schedule& schedule) {
  check_ids(schedule, instance);
  Report report;
  report.holds_schedule = !schedule.holds_no_schedule();
  if (report.holds_schedule) {
    const rules::Check check{instance, schedule.sessions, report.violations};
    for (const RuleEntry& rule : hard_rules) rule.check(check);
    for (const Session& session : schedule.sessions) {
      report.missing_seats_by_session.push_back(missing_seats(instance, session));
      report.missing_seats += report.missing_seats_by_session.back();
    }
    for (const std::vector<int>& parallel : rules::best_paper_sessions(check)) {
      report.parallel_best_paper_pairs += std::ssize(parallel) * (std::ssize(parallel) - 1) / 2;
    }
    if (slots_look_numbered_from_one(instance, schedule)) {
      report.hints.emplace_back("the slots look numbered from 1; they count from 0");
    }
  }
  check_claims(instance, schedule, report);
  return report;
}

}  // namespace trackbench
