#include <fmt/core.h>

#include <trackbench/detail/text.hpp>
#include <trackbench/validator.hpp>

#include "src/content.hpp"

namespace trackbench {
namespace detail {

void merge_evidence(Generated& known, const Certificate& offer) {
  Certificate& best = known.certificate;
  if (offer.instance_digest != best.instance_digest) {
    throw InputError("it is evidence for another instance");
  }
  if (offer.status == Status::Infeasible) {
    if (best.schedule) throw InputError("it claims infeasibility, but a valid schedule is known");
    if (best.status != Status::Infeasible) best = offer;
    return;
  }
  if (offer.schedule) {
    const Report report = validate(known.instance, *offer.schedule);
    if (!report.valid()) throw InputError("its schedule is invalid");
    if (!known.missing_seats || report.missing_seats < *known.missing_seats) {
      known.missing_seats = report.missing_seats;
      best.schedule =
          Schedule{offer.schedule->sessions, report.missing_seats, best.instance_digest};
    }
  }
  if (best.status == Status::Infeasible) return;
  if (offer.lower_bound > best.lower_bound) {
    best.lower_bound = offer.lower_bound;
    best.evidence = offer.evidence;
    best.prices = offer.prices;
  }
  if (known.missing_seats) {
    best.status = known.missing_seats == best.lower_bound ? Status::Optimal : Status::Feasible;
  }
}

SuiteEntry with_figures(SuiteEntry entry, const Generated& known) {
  const Certificate& certificate = known.certificate;
  entry.digest = known.instance.digest();
  entry.talks = known.instance.talks().size();
  entry.status = certificate.status;
  entry.lower_bound =
      entry.status == Status::Infeasible ? std::nullopt : std::optional(certificate.lower_bound);
  entry.evidence = certificate.evidence;
  entry.best_known = known.missing_seats;
  return entry;
}

}  // namespace detail

namespace {

std::string figures_in_words(const SuiteEntry& entry) {
  const auto seats = [](std::optional<Seats> value) {
    return value ? std::to_string(*value) : "none";
  };
  return fmt::format("{} talks, status {}, lower bound {} ({}), best known {}", entry.talks,
                     to_string(entry.status), seats(entry.lower_bound), to_string(entry.evidence),
                     seats(entry.best_known));
}

}  // namespace

std::vector<std::string> verify_entry(const Suite& suite, const SuiteEntry& entry) try {
  const Generated known = suite.with_evidence(entry);
  std::vector<std::string> faults = check_certificate(known.instance, known.certificate).objections;
  if (const SuiteEntry shown = detail::with_figures(entry, known); shown != entry) {
    faults.push_back(fmt::format("the record says {}, but the evidence shows {}",
                                 figures_in_words(entry), figures_in_words(shown)));
  }
  for (const BaselineRun& run : entry.baseline) {
    if (run.missing_seats && (!known.missing_seats || *run.missing_seats < *known.missing_seats)) {
      faults.push_back(fmt::format("the baseline claims {} for seed {}, but no schedule shows it",
                                   detail::counted(*run.missing_seats, "missing seat"), run.seed));
    }
  }
  for (std::string& fault : faults) fault.insert(0, entry.name + ": ");
  return faults;
} catch (const InputError& error) {
  return {error.what()};
}

std::vector<std::string> verify_suite(const Suite& suite) {
  std::vector<std::string> faults;
  std::map<std::string, InstanceRequest> unlisted = suite.content().requests;
  for (const SuiteEntry& entry : suite.entries()) {
    for (std::string& fault : verify_entry(suite, entry)) faults.push_back(std::move(fault));
    unlisted.erase(entry.name);
  }
  for (const auto& [name, request] : unlisted) {
    try {
      generate(request);
      faults.push_back(name + ": the recipe yields it, but the suite has no record of it");
    } catch (const Refusal&) {
      // A grid skips the points that cannot work.
    }
  }
  return faults;
}

}  // namespace trackbench
