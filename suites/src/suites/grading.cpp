#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <span>

#include <trackbench/grading.hpp>
#include <trackbench/prove.hpp>
#include <trackbench/suite_upkeep.hpp>
#include <trackbench/validator.hpp>

#include "base/files.hpp"
#include "base/parallel.hpp"
#include "suites/content.hpp"
#include "suites/creation.hpp"
#include "suites/diverse_subset.hpp"

namespace trackbench {
namespace {

using Effort = std::optional<std::uint64_t>;

/// The upper one of two middle values. A run that fell short counts as the longest.
Effort median_of(std::vector<Effort> efforts) {
  std::sort(efforts.begin(), efforts.end(), [](const Effort& a, const Effort& b) {
    return a.value_or(UINT64_MAX) < b.value_or(UINT64_MAX);
  });
  return efforts[efforts.size() / 2];
}

Grade grade_for(const Effort& median, const GradingOptions& options) {
  if (median && *median < options.least_effort) return Grade::TooEasy;
  const bool is_above = options.most_effort && (!median || *median > *options.most_effort);
  return is_above ? Grade::TooHard : Grade::InBand;
}

/// Nothing is kept without a valid schedule, or an instance that has none would pass as hard.
void measure_candidate(GradedCandidate& candidate, const Generated& generated,
                       const GradingOptions& options) {
  candidate.grade = Grade::NoSchedule;
  if (generated.certificate.status == Status::Infeasible) return;
  std::optional<Objective> best = generated.objective;
  Objective bound = generated.certificate.lower_bound;
  std::vector<std::pair<std::optional<Objective>, std::uint64_t>> endings;
  // A single run needs a second to tell whether a schedule above the bound is as far as one gets.
  for (int seed = 1; seed <= options.runs || (seed == 2 && best > bound); ++seed) {
    SolveResult run = (options.solve ? options.solve : solve)(
        generated.instance,
        {.seed = static_cast<std::uint64_t>(seed), .iterations = options.iteration_limit()});
    if (run.status == Status::Infeasible) return;
    bound = std::max(bound, run.lower_bound);
    endings.emplace_back(std::nullopt, run.iterations_to_best);

    const Report report = validate(generated.instance, run.schedule);
    if (!report.valid()) continue;
    endings.back().first = report.objective;
    if (best && report.objective >= *best) continue;
    best = report.objective;
    candidate.better_schedule = std::move(run.schedule);
  }
  // Where the bound cannot be met, an easy instance would otherwise pass as endlessly hard.
  const auto is_at_best = [&](const auto& ending) { return best && ending.first == best; };
  const bool is_target =
      best == bound || std::count_if(endings.begin(), endings.end(), is_at_best) >= 2;
  for (const auto& ending : std::span(endings).first(options.runs)) {
    candidate.efforts.push_back(is_target && is_at_best(ending) ? Effort(ending.second) : Effort());
  }
  if (!best) return;
  candidate.median_effort = median_of(candidate.efforts);
  candidate.grade = grade_for(candidate.median_effort, options);
  candidate.features = instance_features(generated.instance, bound);
  if (candidate.grade != Grade::InBand) candidate.better_schedule.reset();
}

void keep_diverse(std::vector<GradedCandidate>& candidates, std::size_t count) {
  std::set<std::string> digests;
  std::vector<GradedCandidate*> in_band;
  std::vector<std::vector<Feature>> features;
  for (GradedCandidate& candidate : candidates) {
    if (candidate.grade != Grade::InBand) continue;
    if (!digests.insert(candidate.digest).second) {
      candidate.grade = Grade::Duplicate;
      continue;
    }
    in_band.push_back(&candidate);
    features.push_back(candidate.features);
  }
  for (const std::size_t index : suites::diverse_instances(features, count))
    in_band[index]->grade = Grade::Kept;
}

}  // namespace

std::string_view to_string(Grade grade) {
  constexpr std::array<std::string_view, 9> names = {"kept",     "in-band",     "too-easy",
                                                     "too-hard", "no-schedule", "duplicate",
                                                     "refused",  "unconfirmed", "no-lead"};
  return names.at(static_cast<std::size_t>(grade));
}

Grading grade_recipe(const Recipe& recipe, const GradingOptions& options) {
  if (options.runs < 1) throw InputError("grading needs at least one run");
  std::vector<GradedCandidate> candidates(recipe.requests.size());
  for_each_in_parallel(
      candidates.size(), options.jobs,
      [&](std::size_t index) {
        GradedCandidate& candidate = candidates[index];
        candidate.request = recipe.requests[index];
        try {
          const Generated generated = generate(candidate.request);
          candidate.digest = generated.instance.digest();
          measure_candidate(candidate, generated, options);
        } catch (const Refusal& refusal) {
          candidate.refusal = refusal.what();
        }
      },
      options.on_progress);
  keep_diverse(candidates, options.keep);
  Recipe kept{recipe.description};
  for (const GradedCandidate& candidate : candidates) {
    if (candidate.grade == Grade::Kept) kept.requests.push_back(candidate.request);
  }
  return {options.iteration_limit(), std::move(candidates), std::move(kept)};
}

Grading grade_into_suite(const Recipe& recipe, const GradingOptions& options,
                         const std::filesystem::path& folder) {
  suites::refuse_taken_folder(folder);
  make_folder(folder);
  check_writable(folder / "grades.csv");
  Grading grading = grade_recipe(recipe, options);
  if (grading.kept.requests.empty()) {
    write_file(folder / "grades.csv", report_csv(grading));
    return grading;
  }
  suites::Blueprint blueprint = suites::blueprint_of_selection(grading.kept);
  blueprint.files["grades.csv"] = report_csv(grading);
  auto member = blueprint.members.begin();
  for (const GradedCandidate& candidate : grading.candidates) {
    if (candidate.grade != Grade::Kept) continue;
    if (candidate.better_schedule) {
      member->offers.push_back(
          {{.instance_digest = candidate.digest, .schedule = candidate.better_schedule},
           suites::our_solver});
    }
    ++member;
  }
  suites::build_suite(folder, blueprint);
  return grading;
}

}  // namespace trackbench
