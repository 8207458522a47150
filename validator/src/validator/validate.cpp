#include <algorithm>
#include <array>
#include <set>

#include <fmt/format.h>

#include "validator/problem_checks.hpp"
#include "validator/worded.hpp"

namespace trackbench {
namespace {

struct RuleEntry {
  std::string_view id;
  std::string_view reference;
};

/// In the order of Rule.
constexpr auto rule_entries = std::to_array<RuleEntry>({
    {"talk-once", "equation 9"},
    {"session-size", "equations 10, 11"},
    {"session-count", "equations 7, 12"},
    {"room-clash", "equation 13"},
    {"talk-track", "equation 14"},
    {"best-papers-together", "equation 16"},
    {"track-parallel", "equation 17"},
    {"unavailable", "equations 15, 18"},
    {"person-clash", "equations 21-24, 26, 28"},
    {"chair-eligible", "equation 25"},
    {"organizer-eligible", "equation 27"},
    {"room-eligible", "parameter F"},
    {"best-papers-parallel", "section 3"},
    {"claim", ""},
    {"talk-session", "section 3"},
    {"room-closed", ""},
});

/// Checks what the schedule's file says about itself: its instance, status and objective.
void check_claims(const Instance& instance, const Schedule& schedule, Report& report) {
  const auto refute = [&](std::string message) {
    report.violations.push_back({.rule = Rule::Claim, .message = std::move(message)});
  };
  const auto& digest = schedule.claimed_instance_digest;
  if (digest && *digest != instance.digest()) {
    refute(fmt::format("the schedule claims to be for the instance {}, but this one is {}",
                       printable(*digest), instance.digest()));
  }
  if (!report.holds_schedule) return;
  if (schedule.claimed_status == Status::Infeasible && report.violations.empty()) {
    refute("the file claims that the instance is infeasible, but holds a valid schedule");
  }
  for (const auto claim : std::set{schedule.contradicting_claim, schedule.claimed_objective}) {
    if (claim.value_or(report.objective) == report.objective) continue;
    refute(fmt::format("the schedule claims {}, but has {}",
                       objective_in_words(report.problem, *claim), report.objective));
    if (instance.has_hours_across_midnight())
      report.hints.emplace_back(
          "CoSPLib and release 1 of trackbench score hours across midnight wrongly; take the claim "
          "out of a schedule of theirs");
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
  return rule_entries.at(index_of(rule)).id;
}

std::string_view paper_reference(Rule rule) {
  return rule_entries.at(index_of(rule)).reference;
}

Report validate(const Instance& instance, const Schedule& schedule) {
  return validator::validate_worded(instance, schedule, schema::Wording::By::Id);
}

Report validator::validate_worded(const Instance& instance, const Schedule& schedule,
                                  schema::Wording::By by) {
  check_ids(schedule, instance);
  Report report;
  report.problem = instance.problem();
  report.holds_schedule = !schedule.holds_no_schedule();
  if (report.holds_schedule) {
    const Check check{instance, schedule.sessions, report.violations,
                      schema::Wording(instance, by)};
    checks_of(report.problem).check_sessions(check, report);
    for (const TermCost& term : report.terms) report.objective += term.cost;
    if (slots_look_numbered_from_one(instance, schedule)) {
      report.hints.emplace_back("the slots look numbered from 1; they count from 0");
    }
  }
  check_claims(instance, schedule, report);
  return report;
}

Objective plain_bound(const Instance& instance) {
  return validator::checks_of(instance.problem()).plain_bound(instance);
}

Evidence plain_evidence(ProblemKind problem) {
  return validator::checks_of(problem).plain_evidence;
}

Objective objective_ceiling(const Instance& instance) {
  return validator::checks_of(instance.problem()).objective_ceiling(instance);
}

}  // namespace trackbench
