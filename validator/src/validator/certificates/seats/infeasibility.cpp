#include <algorithm>
#include <set>

#include <fmt/format.h>

#include <trackbench/errors.hpp>

#include "base/text.hpp"
#include "schema/seats/conflicts.hpp"
#include "validator/certificates/seats/evidence.hpp"

namespace trackbench::validator::seats {
namespace {

/// A few seconds of enumeration. It may grow between releases, and never shrinks.
constexpr std::int64_t enumeration_steps = 20'000'000;

class InfeasibilityCheck {
 public:
  InfeasibilityCheck(const Instance& instance, const Certificate& certificate, Findings& findings)
      : instance_(instance), certificate_(certificate), findings_(findings) {}

  void check() {
    if (certificate_.schedule)
      return findings_.reject("it claims infeasibility, but holds a schedule");
    if (certificate_.evidence == Evidence::Search) {
      findings_.doubt("the infeasibility rests on the SAT search alone");
    } else if (certificate_.evidence != Evidence::Conflict || !certificate_.conflict) {
      findings_.reject("it claims infeasibility, but holds no conflict as evidence");
    } else if (const auto reason = refute(*certificate_.conflict)) {
      findings_.confirm("no schedule exists: " + *reason);
    }
    if (certificate_.relaxation) check_relaxation(*certificate_.relaxation);
  }

 private:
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
          findings_.reject("its conflict of " + size + " is none: that part has a schedule");
          break;
        case Enumeration::OutOfSteps:
          findings_.doubt("its conflict of " + size + " is too large to refute by enumeration");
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
    const bool fewer_suffice = count > 0 && can_touch_all(relaxation.conflicts, count - 1, lifted);
    if (steps_ < 0)
      return findings_.doubt("its relaxation has too many conflicts to show that it is least");
    if (fewer_suffice)
      return findings_.reject("its conflicts do not show that the relaxation is least");
    findings_.confirm("lifting fewer absences leaves one of its conflicts whole");
  }

  /// Whether `more` absences beyond `lifted` can take one out of every conflict.
  bool can_touch_all(const std::vector<Conflict>& conflicts, std::int64_t more,
                     std::set<Absence>& lifted) {
    // Conflicts with no absence in common each need their own.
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
      if (can_touch_all(conflicts, more - 1, lifted)) return true;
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
