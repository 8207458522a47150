// Measures a candidate by running a bench's solvers on it, first with the bench's seeds (the
// screening) and then with fresh seeds (the confirmation). Every decision depends only on the run
// records. A second call therefore repeats the decisions of the first without running a solver, and
// then continues where the first call stopped.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "base/text.hpp"
#include "harness/bench/plan.hpp"
#include "harness/grading/grader.hpp"
#include "harness/grading/stages.hpp"
#include "harness/results/best_runs.hpp"
#include "suites/content.hpp"

namespace trackbench {
namespace harness {
namespace {

/// Checks the solvers' names, and fills in `over` if it is empty.
BenchGradingOptions checked_options(BenchGradingOptions options, const Bench& bench) {
  std::vector<std::string_view> names;
  for (const BenchSolver& solver : bench.solvers) names.emplace_back(solver.name);
  if (options.prefer.empty()) {
    if (!options.over.empty()) throw InputError("the option `over` needs the option `prefer`");
    return options;
  }
  if (options.over.empty()) {
    options.over.assign(names.begin(), names.end());
    std::erase(options.over, options.prefer);
  }
  std::vector<std::string> named = options.over;
  named.push_back(options.prefer);
  for (const std::string& name : named) {
    if (std::ranges::count(names, name) == 0)
      throw InputError(
          fmt::format("the bench has no solver {}. {}", in_quotes(name), suggestion(name, names)));
  }
  if (options.over.empty() || std::ranges::count(options.over, options.prefer) > 0)
    throw InputError(in_quotes(options.prefer) + " needs another solver to beat");
  return options;
}

/// The time limit of the recipe's largest instance. A request without the setting `talks` has to be
/// generated for this.
double longest_limit_of(const Recipe& recipe, const Bench& bench) {
  if (!bench.per_talk) return bench.limits.seconds;
  std::int64_t most = 0;
  for (const InstanceRequest& request : recipe.requests) {
    const auto given = request.settings.find("talks");
    const auto talks =
        given == request.settings.end() ? std::nullopt : parse_integer(given->second);
    try {
      most = std::max(most, talks ? *talks : generate(request).instance.talks().size());
    } catch (const Refusal&) {
      continue;  // A refused candidate gets no run.
    } catch (const GeneratorFailure&) {
      break;  // Grading ends at this candidate, and reports the failure.
    }
  }
  return time_limit_here(bench, static_cast<int>(std::min<std::int64_t>(most, INT32_MAX)));
}

class BenchGrader : public Grader {
 public:
  BenchGrader(const Recipe& recipe, Bench bench, std::filesystem::path folder,
              const BenchGradingOptions& options)
      : Grader(recipe, options.keep,
               options.running.executor == Executor::Local ? options.running.jobs.value_or(1) : 1),
        bench_(std::move(bench)),
        folder_(std::move(folder)),
        options_(checked_options(options, bench_)),
        screening_seeds_(bench_.seeds),
        seconds_left_(options.budget.value_or(HUGE_VAL)),
        rows_(recipe.requests.size()) {
    bench_.hidden.push_back(folder_);
    if (options.budget) longest_limit_ = longest_limit_of(recipe, bench_);
    std::erase_if(bench_.solvers, [&](const BenchSolver& solver) {
      return scores_lead() && solver.name != options_.prefer &&
             std::ranges::count(options_.over, solver.name) == 0;
    });
    const std::set<std::uint64_t> used(bench_.seeds.begin(), bench_.seeds.end());
    for (std::uint64_t seed = 1001; fresh_seeds_.size() < used.size(); ++seed) {
      if (!used.contains(seed)) fresh_seeds_.push_back(seed);
    }
  }

  BenchGrading grade() {
    if (!read_if_there(folder_, "grades.csv")) suites::refuse_taken_folder(folder_);
    if (seconds_left_ < longest_screening())
      throw InputError(fmt::format("one candidate may take {} s, which is more than the budget",
                                   longest_screening()));
    const bool is_complete = select();
    rows_.resize(candidates_.size());
    for (std::size_t position = 0; position < rows_.size(); ++position) {
      rows_[position].request = candidates_[position].request;
      rows_[position].grade = candidates_[position].grade;
      rows_[position].refusal = candidates_[position].refusal;
    }
    BenchGrading grading{is_complete, scores_lead(), std::move(rows_)};
    if (!is_complete) return grading;
    grading.kept = kept_recipe();
    write_suite(folder_, report_csv(grading), options_.may_drop);
    return grading;
  }

 private:
  bool scores_lead() const { return !options_.prefer.empty(); }

  /// The seconds that screening one candidate takes if every run reaches the time limit.
  double longest_screening() const {
    return longest_limit_ * static_cast<double>(bench_.solvers.size() * screening_seeds_.size());
  }

  /// As many candidates as are sure to fit into the rest of the budget.
  std::size_t batch_size() const override {
    std::size_t count = 0;
    while (count < rows_.size() &&
           static_cast<double>(count + 1) * longest_screening() <= seconds_left_)
      ++count;
    return count;
  }

  bool screen(const std::vector<Drawn>& batch) override {
    if (!run(batch, screening_seeds_)) return false;
    for (const auto& [position, generated] : batch) {
      BenchedCandidate& row = rows_[position];
      row.best_known = generated.objective;
      const StageRuns runs = stage_runs(row, generated, screening_seeds_);
      row.screening = judge_stage(runs, options_);
      candidates_[position].features = instance_features(generated.instance, row.lower_bound);
      candidates_[position].grade = row.screening->passes ? Grade::InBand
                                    : scores_lead()       ? Grade::NoLead
                                    : row.best_known      ? Grade::TooEasy
                                                          : Grade::NoSchedule;
      for (const auto& [solver, own] : runs.of_solver) {
        for (const StoredRun* one : own)
          seconds_left_ -= one->timing ? one->timing->wall_seconds : 0;
      }
    }
    return true;
  }

  std::vector<std::size_t> ranked(std::vector<std::size_t> passed,
                                  std::size_t count) const override {
    if (!scores_lead()) return Grader::ranked(std::move(passed), count);
    std::ranges::stable_sort(passed, std::greater(), [&](std::size_t position) {
      return rows_[position].screening->score;
    });
    passed.resize(std::min(count, passed.size()));
    return passed;
  }

  bool confirm(std::span<const std::size_t> positions) override {
    std::vector<Drawn> batch;
    for (const std::size_t position : positions)
      batch.push_back({position, generate(candidates_[position].request)});
    if (!run(batch, fresh_seeds_)) return false;
    const std::vector<const StoredRun*> best_by_instance = best_runs(results_);
    for (const auto& [position, generated] : batch) {
      Candidate& candidate = candidates_[position];
      BenchedCandidate& row = rows_[position];
      row.confirmation = judge_stage(stage_runs(row, generated, fresh_seeds_), options_);
      if (!row.confirmation->passes) candidate.grade = Grade::Unconfirmed;
      const std::size_t instance = runs_.at(candidate.digest).begin()->second->instance;
      if (const StoredRun* best = best_by_instance[instance]) {
        candidate.offers = {
            {{.instance_digest = candidate.digest, .schedule = read_kept_schedule(results_, *best)},
             best->solver}};
      }
    }
    return true;
  }

  /// Does the runs that the results folder lacks, and loads the folder. Returns false if
  /// interrupted.
  bool run(const std::vector<Drawn>& batch, const std::vector<std::uint64_t>& seeds) {
    bench_.seeds = seeds;
    bench_.instances = {};
    for (const Drawn& drawn : batch) bench_.instances.instances.push_back(drawn.generated.instance);
    BenchSummary summary = run_bench(bench_, folder_ / "results", options_.running);
    results_ = std::move(summary.results);
    hold_claims(results_);
    runs_.clear();
    for (const StoredRun& one : results_.runs)
      runs_[one.instance_digest][{one.solver, one.seed}] = &one;
    return summary.complete();
  }

  /// Returns a candidate's runs with these seeds, and updates the row's bound and best known value.
  /// Runs with other seeds are ignored, so that a resumed call decides as the first call did.
  StageRuns stage_runs(BenchedCandidate& row, const Generated& generated,
                       const std::vector<std::uint64_t>& seeds) const {
    const Certificate& known = generated.certificate;
    row.lower_bound = known.status == Status::Infeasible ? 0 : known.lower_bound;
    std::map<std::string, std::vector<const StoredRun*>> of_solver;
    for (const BenchSolver& solver : bench_.solvers) {
      for (const std::uint64_t seed : seeds) {
        const StoredRun* const one = runs_.at(known.instance_digest).at({solver.name, seed});
        of_solver[solver.name].push_back(one);
        row.lower_bound =
            std::max(row.lower_bound, results_.instances[one->instance].record.lower_bound);
        if (one->objective)
          row.best_known = std::min(*one->objective, row.best_known.value_or(INT64_MAX));
      }
    }
    const double limit = of_solver.begin()->second.front()->timing->limits.seconds;
    return {std::move(of_solver), row.lower_bound, row.best_known, limit};
  }

  Bench bench_;
  std::filesystem::path folder_;
  BenchGradingOptions options_;
  std::vector<std::uint64_t> screening_seeds_;
  std::vector<std::uint64_t> fresh_seeds_;
  double longest_limit_ = 0;            ///< Only a budget needs it.
  double seconds_left_;                 ///< The unspent part of the screening's budget.
  std::vector<BenchedCandidate> rows_;  ///< The report's rows, by position in the recipe.
  Results results_;
  /// The runs in `results_`, by the instance's digest, and then by solver and seed.
  std::map<std::string,
           std::map<std::pair<std::string, std::optional<std::uint64_t>>, const StoredRun*>>
      runs_;
};

}  // namespace
}  // namespace harness

BenchGrading grade_with_bench(const Recipe& recipe, const Bench& bench,
                              const std::filesystem::path& folder,
                              const BenchGradingOptions& options) {
  return harness::BenchGrader(recipe, bench, folder, options).grade();
}

}  // namespace trackbench
