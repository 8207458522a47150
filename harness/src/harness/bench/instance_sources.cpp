#include <fnmatch.h>

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include <trackbench/formats.hpp>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "harness/bench/copies.hpp"
#include "harness/bench/plan.hpp"
#include "harness/results/layout.hpp"
#include "suites/content.hpp"

namespace trackbench::harness {

namespace {

std::string secret_digest_of(const Instance& instance) {
  return instance.data().provenance.value_or(Provenance()).seed_digest;
}

}  // namespace

InstanceRecord record_of(const Suite& suite, const SuiteEntry& entry) {
  // Anyone can edit the records in a suite's folder. Check them, or a leaderboard would show
  // unchecked values as certified.
  const auto faults = suite.folder() ? verify_entry(suite, entry) : std::vector<std::string>();
  if (!faults.empty()) {
    fail_at(suite.folder()->string(), 0,
            faults[0] + " (`trackbench suite verify` lists all faults)");
  }
  return {suite.name(),      entry.status,     entry.lower_bound.value_or(0),
          entry.certified(), entry.best_known, entry.evidence};
}

bool is_wanted(const std::string& name, const std::vector<std::string>& patterns) {
  return patterns.empty() || std::ranges::any_of(patterns, [&](const std::string& pattern) {
           return pattern == name || fnmatch(pattern.c_str(), name.c_str(), 0) == 0;
         });
}

std::vector<PlannedInstance> load_instances(const InstanceSources& sources,
                                            const WarningSink& warn) {
  std::vector<PlannedInstance> instances;
  std::map<std::string, std::size_t> positions;
  const auto add = [&](PlannedInstance planned) {
    const auto [place, is_new] = positions.emplace(planned.instance.digest(), instances.size());
    if (is_new) return instances.push_back(std::move(planned));
    PlannedInstance& first = instances[place->second];
    first.record = combined_record(first.record, planned.record);
    if (warn)
      warn(fmt::format("{} is the same problem as {}, so it counts once", in_quotes(planned.stem),
                       in_quotes(first.stem)));
  };
  const auto add_loose = [&](const Instance& instance, const std::string& stem) {
    add({instance, stem, {}, bundled_placement(instance), secret_digest_of(instance)});
  };
  for (const Suite& suite : sources.suites) {
    if (warn) std::ranges::for_each(suite.remarks(), warn);
    for (const SuiteEntry& entry : suite.entries()) {
      if (is_wanted(entry.name, sources.only)) {
        const InstanceRecord record = record_of(suite, entry);
        const Generated known = suite.with_evidence(entry);
        add({known.instance, entry.name, record, best_placement(known),
             impl_of(suite).keeps_secrets() ? secret_digest_of(known.instance) : ""});
      }
    }
  }
  for (const std::filesystem::path& file : sources.files) {
    const std::string stem = to_valid_utf8(file.stem().native());
    if (is_wanted(stem, sources.only)) add_loose(read_instance(file, warn), stem);
  }
  for (const Instance& instance : sources.instances) {
    if (is_wanted(instance.name(), sources.only))
      add_loose(instance, readable_part(instance.name()));
  }
  if (instances.empty()) {
    throw InputError(sources.only.empty() ? "there is no instance"
                                          : "no instance's name matches " + listed(sources.only));
  }
  return instances;
}

}  // namespace trackbench::harness
