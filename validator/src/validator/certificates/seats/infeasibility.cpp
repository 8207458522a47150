// Checks a claim that an instance of `seats` is infeasible. The certificate names a conflict, which
// is a part of the instance. If that part has no schedule, by counting or by exhaustive search,
// neither has the whole. A relaxation (a set of absences to lift) is confirmed as smallest if no
// smaller set contains an absence of each of its conflicts.
#include <algorithm>
#include <set>

#include <fmt/format.h>

#include <trackbench/errors.hpp>

#include "base/text.hpp"
#include "schema/seats/conflicts.hpp"
#include "validator/certificates/seats/evidence.hpp"

namespace trackbench::validator::seats {
namespace {

/// This many steps take a few seconds. Stored certificates rely on this limit, so a release may
/// raise it but never lower it.
constexpr std::int64_t enumeration_steps = 20'000'000;

class InfeasibilityCheck {
 public:
  InfeasibilityCheck(const Instance& instance, const Certificate& certificate, Findings& findings)
      : instance_(instance), certificate_(certificate), findings_(findings) {}

  void check() {
    if (certificate_.schedule)
      return findings_.reject("it claims infeasibility, but holds a schedule");
    if (certificate_.evidence == Evidence::Search) {
      findings_.cannot_check("the infeasibility rests on the SAT search alone");
    } else if (certificate_.evidence != Evidence::Conflict || !certificate_.conflict) {
      findings_.reject("it claims infeasibility, but holds no conflict as evidence");
    } else if (const auto reason = refute(*certificate_.conflict)) {
      findings_.confirm("no schedule exists: " + *reason);
    }
    if (certificate_.relaxation) check_relaxation(*certificate_.relaxation);
  }

 private:
  /// Why the conflict has no schedule. If that cannot be shown, records an objection instead.
  std::optional<std::string> refute(const Conflict& conflict) {
    try {
      const Instance part = schema::seats::conflict_instance(instance_, conflict);
      if (auto reason = refute_by_counting(part)) return reason;
      const std::string size = fmt::format("{} with {}", counted(part.tracks().size(), "track"),
                                           counted(part.talks().size(), "talk"));
      switch (enumerate(part, steps_, findings_.should_stop)) {
        case Enumeration::NoSchedule:
          return "every way to place the conflict's " + size + " fails";
        case Enumeration::FoundSchedule:
          findings_.reject("its conflict of " + size +
                           " is not infeasible: that part has a schedule");
          break;
        case Enumeration::OutOfSteps:
          findings_.cannot_check("its conflict of " + size +
                                 " is too large to refute by enumeration");
          break;
      }
    } catch (const SubmissionError& error) {
      findings_.reject(std::string("its conflict is not part of this instance: ") + error.what());
    }
    return std::nullopt;
  }

  void check_relaxation(const Relaxation& relaxation) {
    const Instance relaxed = without_absences(instance_, relaxation.lifted);
    if (!findings_.objective_if_valid(relaxed, relaxation.schedule,
                                      "the schedule of its relaxation"))
      return;
    const auto count = std::ssize(relaxation.lifted);
    findings_.confirm(
        fmt::format("with {} lifted, its schedule is valid", counted(count, "absence")));
    for (const Conflict& conflict : relaxation.conflicts) {
      if (!refute(conflict)) return;
    }
    std::set<Absence> lifted;
    const bool fewer_suffice =
        count > 0 && has_hitting_set(relaxation.conflicts, count - 1, lifted);
    if (steps_ < 0)
      return findings_.cannot_check(
          "its relaxation has too many conflicts to show that it is least");
    if (fewer_suffice)
      return findings_.reject("its conflicts do not show that the relaxation is least");
    findings_.confirm("with fewer absences lifted, one of its conflicts would remain");
  }

  /// Whether `lifted`, with at most `more` further absences, can contain an absence of every
  /// conflict.
  bool has_hitting_set(const std::vector<Conflict>& conflicts, std::int64_t more,
                       std::set<Absence>& lifted) {
    // Conflicts that share no absence each need a different absence lifted, so their number is a
    // lower bound.
    std::set<Absence> used;
    std::int64_t disjoint = 0;
    const Conflict* smallest = nullptr;
    for (const Conflict& conflict : conflicts) {
      const auto meets = [&](const std::set<Absence>& absences) {
        return std::any_of(conflict.absences.begin(), conflict.absences.end(),
                           [&](const Absence& absence) { return absences.contains(absence); });
      };
      steps_ -= 1 + std::ssize(conflict.absences);
      if (meets(lifted)) continue;
      if (smallest == nullptr || conflict.absences.size() < smallest->absences.size()) {
        smallest = &conflict;
      }
      if (meets(used)) continue;
      ++disjoint;
      used.insert(conflict.absences.begin(), conflict.absences.end());
    }
    if (smallest == nullptr || steps_ < 0) return true;
    if (disjoint > more) return false;
    for (const Absence& absence : smallest->absences) {
      lifted.insert(absence);
      if (has_hitting_set(conflicts, more - 1, lifted)) return true;
      lifted.erase(absence);
    }
    return false;
  }

  const Instance& instance_;
  const Certificate& certificate_;
  Findings& findings_;
  std::int64_t steps_ = enumeration_steps;
};

}  // namespace

void check_infeasibility(const Instance& instance, const Certificate& certificate,
                         Findings& findings) {
  InfeasibilityCheck(instance, certificate, findings).check();
}

}  // namespace trackbench::validator::seats
