// Measures a candidate by the reference solver's effort: the number of iterations that a run needs
// to reach a target objective. The target is the lower bound if a known schedule reaches that
// bound. Otherwise it is the best known value, provided that at least two runs end at that value.
// Without this second target, an easy instance with a weak bound would look infinitely hard.
#include <algorithm>

#include <trackbench/validator.hpp>

#include "base/files.hpp"
#include "base/parallel.hpp"
#include "harness/grading/grader.hpp"
#include "harness/grading/median.hpp"
#include "suites/content.hpp"

namespace trackbench {
namespace harness {
namespace {

class EffortGrader : public Grader {
 public:
  EffortGrader(const Recipe& recipe, const GradingOptions& options)
      : Grader(recipe, options.keep, options.jobs),
        options_(options),
        rows_(recipe.requests.size()) {
    if (options.runs < 1) throw InputError("grading needs at least one run");
  }

  Grading grade() {
    select();
    rows_.resize(candidates_.size());
    for (std::size_t position = 0; position < rows_.size(); ++position) {
      const Candidate& candidate = candidates_[position];
      GradedCandidate& row = rows_[position];
      row.request = candidate.request;
      row.grade = candidate.grade;
      row.refusal = candidate.refusal;
      row.digest = candidate.digest;
      row.features = candidate.features;
      if (!candidate.offers.empty()) row.better_schedule = candidate.offers[0].certificate.schedule;
    }
    return {options_.iteration_limit(), std::move(rows_), kept_recipe()};
  }

 private:
  /// Large enough to keep the threads busy, and small enough to hold the instances in memory.
  std::size_t batch_size() const override { return std::size_t{32} * std::max(1, options_.jobs); }

  bool screen(const std::vector<Drawn>& batch) override {
    for_each_in_parallel(
        batch.size(), options_.jobs,
        [&](std::size_t index) {
          Candidate& candidate = candidates_[batch[index].position];
          try {
            candidate.grade =
                measure(batch[index].generated, candidate, rows_[batch[index].position]);
          } catch (const Refusal& refusal) {
            candidate.refusal = refusal.what();
          }
          if (candidate.grade != Grade::InBand) candidate.offers.clear();
        },
        [&](std::size_t done) {
          if (options_.on_progress) options_.on_progress(candidates_.size() - batch.size() + done);
        });
    return true;
  }

  Grade measure(const Generated& generated, Candidate& candidate, GradedCandidate& row) const {
    if (generated.certificate.status == Status::Infeasible) return Grade::NoSchedule;
    std::optional<Objective> best = generated.objective;
    Objective bound = generated.certificate.lower_bound;
    std::vector<std::optional<Objective>> objectives;
    std::vector<std::uint64_t> iterations;
    // If the bound is not reached, `best` is a target only if two runs end at it. So do a second
    // run even if `runs` is 1.
    for (int seed = 1; seed <= options_.runs || (seed == 2 && best > bound); ++seed) {
      SolveResult run = (options_.solve ? options_.solve : solve)(
          generated.instance,
          {.seed = static_cast<std::uint64_t>(seed), .iterations = options_.iteration_limit()});
      if (run.status == Status::Infeasible) return Grade::NoSchedule;
      bound = std::max(bound, run.lower_bound);
      const Report report = validate(generated.instance, run.schedule);
      objectives.push_back(report.valid() ? std::optional(report.objective) : std::nullopt);
      iterations.push_back(run.iterations_to_best);
      if (!report.valid() || (best && report.objective >= *best)) continue;
      best = report.objective;
      candidate.offers = {
          {{.instance_digest = candidate.digest, .schedule = std::move(run.schedule)},
           suites::our_solver}};
    }
    row.efforts.resize(options_.runs);
    // An instance without a known schedule may be infeasible, so it must not pass as hard.
    if (!best) return Grade::NoSchedule;
    candidate.features = instance_features(generated.instance, bound);

    constexpr std::uint64_t never = UINT64_MAX;
    const bool has_target = best == bound || std::ranges::count(objectives, best) >= 2;
    iterations.resize(options_.runs);
    for (int run = 0; run < options_.runs; ++run) {
      if (has_target && objectives[run] == best) row.efforts[run] = iterations[run];
      iterations[run] = row.efforts[run].value_or(never);
    }
    const std::uint64_t median = lower_median(iterations);
    if (median != never) row.median_effort = median;
    if (median < options_.least_effort) return Grade::TooEasy;
    return median > options_.most_effort.value_or(never) ? Grade::TooHard : Grade::InBand;
  }

  const GradingOptions& options_;
  std::vector<GradedCandidate> rows_;  ///< The report's rows, by position in the recipe.
};

}  // namespace
}  // namespace harness

Grading grade_recipe(const Recipe& recipe, const GradingOptions& options) {
  return harness::EffortGrader(recipe, options).grade();
}

Grading grade_into_suite(const Recipe& recipe, const GradingOptions& options,
                         const std::filesystem::path& folder) {
  suites::refuse_taken_folder(folder);
  make_folder(folder);
  check_writable(folder / "grades.csv");
  harness::EffortGrader grader(recipe, options);
  Grading grading = grader.grade();
  grader.write_suite(folder, report_csv(grading), false);
  return grading;
}

}  // namespace trackbench
