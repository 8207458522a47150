// Merges the evidence about an instance (its best schedule, lower bound or proof of infeasibility),
// and verifies a suite by recomputing the figures of each record from that evidence. In the
// messages of `merge_evidence`, "it" is the offered certificate.

#include <algorithm>

#include <fmt/format.h>

#include <trackbench/validator.hpp>

#include "base/text.hpp"
#include "suites/content.hpp"
#include "suites/protocol_files.hpp"

namespace trackbench::suites {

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
    if (!known.objective || report.objective < *known.objective) {
      known.objective = report.objective;
      best.schedule = Schedule{.sessions = offer.schedule->sessions,
                               .claimed_instance_digest = best.instance_digest};
      best.schedule->claimed_objective = report.objective;
    }
  }
  if (best.status == Status::Infeasible) return;
  if (offer.lower_bound > best.lower_bound) {
    std::optional<Schedule> schedule = std::move(best.schedule);
    best = offer;
    best.schedule = std::move(schedule);
  }
  if (known.objective) {
    best.status = known.objective == best.lower_bound ? Status::Optimal : Status::Feasible;
  }
}

SuiteEntry with_figures(SuiteEntry entry, const Generated& known) {
  const Certificate& certificate = known.certificate;
  entry.digest = known.instance.digest();
  entry.problem = known.instance.problem();
  entry.family_version = known.instance.data().provenance.value_or(Provenance()).family_version;
  entry.talks = known.instance.talks().size();
  entry.status = certificate.status;
  entry.lower_bound =
      entry.status == Status::Infeasible ? std::nullopt : std::optional(certificate.lower_bound);
  entry.evidence = certificate.evidence;
  entry.best_known = known.objective;
  return entry;
}

std::vector<std::string> faults_of_former_records(const SuiteEntry& entry) {
  std::vector<std::string> faults;
  for (auto former = entry.former.begin(); former != entry.former.end(); ++former) {
    const auto next = former + 1 == entry.former.end() ? entry.best_known : former[1].objective;
    if (!next || *next >= former->objective)
      faults.push_back(fmt::format("its former record of {} is not followed by a better record",
                                   former->objective));
  }
  return faults;
}

namespace {

std::string figures_in_words(const SuiteEntry& entry) {
  const auto figure = [](std::optional<Objective> value) {
    return value ? std::to_string(*value) : "none";
  };
  return fmt::format("{} talks, family version {}, status {}, lower bound {} ({}), best known {}",
                     entry.talks, entry.family_version, to_string(entry.status),
                     figure(entry.lower_bound), to_string(entry.evidence),
                     figure(entry.best_known));
}

/// The requests of the suite's recipe, by name, for its outside generator.
std::map<std::string, InstanceRequest> outside_requests(const Suite& suite,
                                                        const Generator& generator) {
  auto text = impl_of(suite).read(outside_recipe_file);
  if (!text) {
    throw InputError(fmt::format(
        "the suite {} {}", in_quotes(suite.name()),
        suite.is_sealed()
            ? "is sealed, so a generator cannot give its instances before `suite reveal`"
            : "does not come from an outside generator"));
  }
  std::map<std::string, InstanceRequest> requests;
  for (const InstanceRequest& request :
       parse_recipe(std::move(*text), impl_of(suite).source(outside_recipe_file), {}, generator)
           .requests)
    requests.emplace(request.name, request);
  return requests;
}

/// Nothing if the generator refuses this point of the grid.
std::optional<Instance> instance_for(const InstanceRequest& request) try {
  return generate(request).instance;
} catch (const Refusal&) {
  return std::nullopt;
}

/// The digest does not cover the instance's record of its settings, so that is compared too.
bool is_stored_instance(const std::optional<Instance>& made, const Suite& suite,
                        const SuiteEntry& entry) try {
  return made && made->digest() == entry.digest &&
         made->data().provenance == suite.instance(entry).data().provenance;
} catch (const InputError&) {
  return true;  // `verify_entry` reports a file that cannot be read.
}

}  // namespace
}  // namespace trackbench::suites

namespace trackbench {

std::vector<std::string> verify_entry(const Suite& suite, const SuiteEntry& entry) try {
  const Generated known = suite.with_evidence(entry);
  std::vector<std::string> faults = check_certificate(known.instance, known.certificate).objections;
  if (const SuiteEntry shown = suites::with_figures(entry, known); shown != entry) {
    faults.push_back(fmt::format("the record says {}, but the evidence shows {}",
                                 suites::figures_in_words(entry), suites::figures_in_words(shown)));
  }
  for (const BaselineRun& run : entry.baseline) {
    if (run.objective && (!known.objective || *run.objective < *known.objective)) {
      faults.push_back(fmt::format("the baseline claims {} for seed {}, but no schedule shows it",
                                   objective_in_words(entry.problem, *run.objective), run.seed));
    }
  }
  std::ranges::move(suites::faults_of_former_records(entry), std::back_inserter(faults));
  for (std::string& fault : faults) fault.insert(0, entry.name + ": ");
  return faults;
} catch (const InputError& error) {
  return {error.what()};
}

std::vector<std::string> verify_suite(const Suite& suite, const Generator& generator) {
  std::vector<std::string> faults;
  // If the user has no copy of an external suite, throw once instead of reporting a fault for each
  // instance.
  if (const auto& collection = impl_of(suite).collection) suites::folder_of(*collection);
  std::map<std::string, InstanceRequest> unlisted =
      generator ? suites::outside_requests(suite, generator) : impl_of(suite).requests;
  for (const SuiteEntry& entry : suite.entries()) {
    for (std::string& fault : verify_entry(suite, entry)) faults.push_back(std::move(fault));
    const auto request = unlisted.extract(entry.name);
    if (generator && !(request && suites::is_stored_instance(suites::instance_for(request.mapped()),
                                                             suite, entry)))
      faults.push_back(entry.name + ": the generator and the recipe do not give this instance");
  }
  for (const auto& [name, request] : unlisted) {
    if (suites::instance_for(request))
      faults.push_back(name + ": the recipe yields it, but the suite has no record of it");
  }
  if (const auto benchmark = benchmark_of(suite))
    std::ranges::move(suites::faults_of_benchmark(*benchmark), std::back_inserter(faults));
  return faults;
}

}  // namespace trackbench
