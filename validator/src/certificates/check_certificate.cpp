#include <algorithm>
#include <set>

#include <fmt/core.h>

#include <trackbench/detail/conflicts.hpp>
#include <trackbench/detail/limits.hpp>
#include <trackbench/detail/text.hpp>
#include <trackbench/errors.hpp>
#include <trackbench/validator.hpp>

#include "src/certificates/checks.hpp"

namespace trackbench {
namespace {

using detail::counted;

/// A few seconds of enumeration. It may grow between releases, and never shrinks.
constexpr std::int64_t enumeration_steps = 20'000'000;

class CertificateChecker {
 public:
  CertificateChecker(const Instance& instance, const Certificate& certificate)
      : instance_(instance), certificate_(certificate) {}

  CertificateReport check() {
    if (certificate_.instance_digest != instance_.digest()) {
      reject(fmt::format("it is for the instance {}, but this one is {}",
                         detail::printable(certificate_.instance_digest), instance_.digest()));
    } else if (certificate_.status == Status::Infeasible) {
      check_infeasibility();
    } else {
      check_bound();
      check_schedule();
    }
    report_.valid = report_.objections.empty();
    report_.rests_on_search = !report_.valid && !rejected_;
    return report_;
  }

 private:
  void confirm(std::string fact) { report_.confirmed.push_back(std::move(fact)); }
  void doubt(std::string reason) { report_.objections.push_back(std::move(reason)); }
  void reject(std::string reason) {
    doubt(std::move(reason));
    rejected_ = true;
  }

  void check_bound() {
    const Seats claimed = certificate_.lower_bound;
    if (certificate_.conflict || certificate_.relaxation ||
        certificate_.evidence == Evidence::Conflict) {
      return reject("it holds a conflict, but its status is not infeasible");
    }
    if (certificate_.evidence == Evidence::Search) {
      return doubt(fmt::format("the bound of {} rests on the SAT search alone", claimed));
    }
    for (const CellPrice& cell : certificate_.prices) {
      if (!instance_.rooms().contains(cell.room) || !instance_.blocks().contains(cell.block) ||
          cell.price < 0 || cell.price > 100 * detail::limits::seats) {
        return reject("it holds a price that is out of range, or for an unknown cell");
      }
    }
    const auto bound = certificate_.evidence == Evidence::SeatingBound
                           ? seating_bound(instance_)
                           : certificates::priced_bound(instance_, certificate_.prices);
    if (!bound) return reject("a track cannot be held at all, so the instance has no bound");
    if (claimed > std::max<Seats>(*bound, 0)) {
      return reject(
          fmt::format("it claims a lower bound of {}, but its numbers give {}", claimed, *bound));
    }
    confirm(fmt::format("no schedule has fewer than {} ({})", counted(claimed, "missing seat"),
                        to_string(certificate_.evidence)));
  }

  void check_schedule() {
    if (!certificate_.schedule) {
      if (certificate_.status != Status::Unknown) reject("it lacks the schedule for its status");
      return;
    }
    const auto seats = seats_if_valid(instance_, *certificate_.schedule, "its schedule");
    if (!seats) return;
    report_.missing_seats = seats;
    confirm("its schedule is valid, with " + counted(*seats, "missing seat"));
    if (*seats < certificate_.lower_bound ||
        (certificate_.status == Status::Optimal && *seats > certificate_.lower_bound)) {
      reject(fmt::format("its schedule has {}, but its lower bound is {}",
                         counted(*seats, "missing seat"), certificate_.lower_bound));
    }
  }

  std::optional<Seats> seats_if_valid(const Instance& instance, const Schedule& schedule,
                                      std::string_view what) {
    const Report report = validate(instance, schedule);
    if (report.valid()) return report.missing_seats;
    reject(fmt::format("{} is invalid: {}", what,
                       report.violations.empty() ? "it is empty" : report.violations[0].message));
    return std::nullopt;
  }

  void check_infeasibility() {
    if (certificate_.schedule) return reject("it claims infeasibility, but holds a schedule");
    if (certificate_.evidence == Evidence::Search) {
      doubt("the infeasibility rests on the SAT search alone");
    } else if (certificate_.evidence != Evidence::Conflict || !certificate_.conflict) {
      reject("it claims infeasibility, but holds no conflict as evidence");
    } else if (const auto reason = refute(*certificate_.conflict)) {
      confirm("no schedule exists: " + *reason);
    }
    if (certificate_.relaxation) check_relaxation(*certificate_.relaxation);
  }

  std::optional<std::string> refute(const Conflict& conflict) {
    try {
      const Instance part = detail::conflict_instance(instance_, conflict);
      if (auto reason = certificates::refute_by_counting(part)) return reason;
      const std::string size = fmt::format("{} with {}", counted(part.tracks().size(), "track"),
                                           counted(part.talks().size(), "talk"));
      switch (certificates::enumerate(part, steps_)) {
        case certificates::Enumeration::NoSchedule:
          return "every way to place the conflict's " + size + " fails";
        case certificates::Enumeration::FoundSchedule:
          reject("its conflict of " + size + " is none: that part has a schedule");
          break;
        case certificates::Enumeration::OutOfSteps:
          doubt("its conflict of " + size + " is too large to refute by enumeration");
          break;
      }
    } catch (const SubmissionError& error) {
      reject(std::string("its conflict is not part of this instance: ") + error.what());
    }
    return std::nullopt;
  }

  void check_relaxation(const Relaxation& relaxation) {
    const Instance relaxed = detail::without_absences(instance_, relaxation.lifted);
    if (!seats_if_valid(relaxed, relaxation.schedule, "the schedule of its relaxation")) return;
    const auto count = std::ssize(relaxation.lifted);
    confirm(fmt::format("with {} lifted, its schedule is valid", counted(count, "absence")));
    for (const Conflict& conflict : relaxation.conflicts) {
      if (!refute(conflict)) return;
    }
    std::set<Absence> lifted;
    const bool fewer_suffice = count > 0 && can_touch_all(relaxation.conflicts, count - 1, lifted);
    if (steps_ < 0) return doubt("its relaxation has too many conflicts to show that it is least");
    if (fewer_suffice) return reject("its conflicts do not show that the relaxation is least");
    confirm("lifting fewer absences leaves one of its conflicts whole");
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
  CertificateReport report_;
  bool rejected_ = false;
  std::int64_t steps_ = enumeration_steps;
};

}  // namespace

CertificateReport check_certificate(const Instance& instance, const Certificate& certificate) {
  return CertificateChecker(instance, certificate).check();
}

}  // namespace trackbench
