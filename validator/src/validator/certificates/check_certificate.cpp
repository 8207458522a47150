// The checks of a certificate that both problems share. The lower bound is recomputed from the
// evidence and compared with the claim, and the schedule is validated. In the messages, "it" is the
// certificate.
#include <algorithm>

#include <fmt/format.h>

#include "validator/certificates/findings.hpp"
#include "validator/problem_checks.hpp"

namespace trackbench::validator {
namespace {

void check_bound(const Instance& instance, const Certificate& certificate, Findings& findings) {
  const Objective claimed = certificate.lower_bound;
  if (certificate.conflict || certificate.relaxation ||
      certificate.evidence == Evidence::Conflict) {
    return findings.reject("it holds a conflict, but its status is not infeasible");
  }
  if (certificate.evidence == Evidence::Search) {
    return findings.cannot_check(
        fmt::format("the bound of {} rests on the SAT search alone", claimed));
  }
  const std::optional<Objective> bound =
      checks_of(instance.problem()).recompute_bound(instance, certificate, findings);
  if (!bound) return;
  if (claimed > std::max<Objective>(*bound, 0)) {
    return findings.reject(
        fmt::format("it claims a lower bound of {}, but its numbers give {}", claimed, *bound));
  }
  findings.confirm(fmt::format("no schedule has fewer than {} ({})",
                               objective_in_words(instance.problem(), claimed),
                               to_string(certificate.evidence)));
}

void check_schedule(const Instance& instance, const Certificate& certificate, Findings& findings) {
  if (!certificate.schedule) {
    if (certificate.status != Status::Unknown)
      findings.reject("it lacks the schedule for its status");
    return;
  }
  const auto objective =
      findings.objective_if_valid(instance, *certificate.schedule, "its schedule");
  if (!objective) return;
  findings.report.objective = objective;
  const std::string words = objective_in_words(instance.problem(), *objective);
  findings.confirm("its schedule is valid, with " + words);
  if (*objective < certificate.lower_bound ||
      (certificate.status == Status::Optimal && *objective > certificate.lower_bound)) {
    findings.reject(fmt::format("its schedule has {}, but its lower bound is {}", words,
                                certificate.lower_bound));
  }
}

}  // namespace

std::optional<Objective> Findings::objective_if_valid(const Instance& instance,
                                                      const Schedule& schedule,
                                                      std::string_view what) {
  const Report verdict = validate(instance, schedule);
  if (verdict.valid()) return verdict.objective;
  reject(fmt::format("{} is invalid: {}", what,
                     verdict.violations.empty() ? "it is empty" : verdict.violations[0].message));
  return std::nullopt;
}

}  // namespace trackbench::validator

namespace trackbench {

CertificateReport check_certificate(const Instance& instance, const Certificate& certificate) {
  return check_certificate(instance, certificate, {});
}

CertificateReport check_certificate(const Instance& instance, const Certificate& certificate,
                                    const std::function<bool()>& should_stop) {
  validator::Findings findings{.should_stop = should_stop};
  if (certificate.instance_digest != instance.digest()) {
    findings.reject(fmt::format("it is for the instance {}, but this one is {}",
                                printable(certificate.instance_digest), instance.digest()));
  } else if (certificate.status == Status::Infeasible) {
    validator::checks_of(instance.problem()).check_infeasibility(instance, certificate, findings);
  } else {
    validator::check_bound(instance, certificate, findings);
    validator::check_schedule(instance, certificate, findings);
  }
  findings.report.valid = findings.report.objections.empty();
  findings.report.rests_on_search = !findings.report.valid && !findings.is_rejected;
  return findings.report;
}

}  // namespace trackbench
