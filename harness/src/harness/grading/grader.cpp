// Every decision follows from the recorded runs, so a second call retraces the first without
// running anything, and then goes on.
#include <algorithm>
#include <cmath>
#include <set>
#include <span>
#include <utility>

#include <fmt/format.h>

#include <trackbench/features.hpp>

#include "base/files.hpp"
#include "base/text.hpp"
#include "harness/grading/stages.hpp"
#include "suites/content.hpp"
#include "suites/creation.hpp"
#include "suites/diverse_subset.hpp"

namespace trackbench::harness {
namespace {

BenchGradingOptions checked_options(BenchGradingOptions options, const Bench& bench) {
  std::vector<std::string_view> names;
  for (const BenchSolver& solver : bench.solvers) names.emplace_back(solver.name);
  if (options.keep < 1) throw InputError("grading keeps at least one instance");
  if (options.prefer.empty()) {
    if (!options.over.empty()) throw InputError("a solver to beat needs one to prefer");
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

class Grader {
 public:
  Grader(const Recipe& recipe, Bench bench, std::filesystem::path folder,
         const BenchGradingOptions& options)
      : recipe_(recipe),
        bench_(std::move(bench)),
        folder_(std::move(folder)),
        options_(checked_options(options, bench_)),
        screening_seeds_(bench_.seeds) {
    bench_.hidden.push_back(folder_);
    grading_.scores_lead = !options_.prefer.empty();
    std::erase_if(bench_.solvers, [&](const BenchSolver& solver) {
      return grading_.scores_lead && solver.name != options_.prefer &&
             std::ranges::count(options_.over, solver.name) == 0;
    });
    const std::set<std::uint64_t> used(bench_.seeds.begin(), bench_.seeds.end());
    for (std::uint64_t seed = 1001; fresh_seeds_.size() < used.size(); ++seed) {
      if (!used.contains(seed)) fresh_seeds_.push_back(seed);
    }
  }

  BenchGrading grade() {
    if (!read_if_there(folder_, "grades.csv")) suites::refuse_taken_folder(folder_);
    grading_.is_complete = screen() && confirm();
    if (grading_.is_complete) write_folder();
    return std::move(grading_);
  }

 private:
  struct Entrant {
    std::size_t candidate;
    Generated generated;
  };

  /// In batches that fit into the budget even if every run takes its time.
  bool screen() {
    const double worst = bench_.limits.seconds *
                         static_cast<double>(bench_.solvers.size() * screening_seeds_.size());
    if (options_.budget && *options_.budget < worst)
      throw InputError(
          fmt::format("one candidate may take {} s, which is more than the budget", worst));
    double left = options_.budget.value_or(HUGE_VAL);
    while (left >= worst && grading_.candidates.size() < recipe_.requests.size()) {
      std::vector<std::size_t> batch;
      while (static_cast<double>(batch.size() + 1) * worst <= left &&
             grading_.candidates.size() < recipe_.requests.size()) {
        if (admit_next()) batch.push_back(entrants_.size() - 1);
      }
      if (!run(batch, screening_seeds_)) return false;
      for (const std::size_t entrant : batch) {
        for (const auto& [solver, runs] :
             judge(entrants_[entrant], screening_seeds_, &BenchedCandidate::screening).of_solver) {
          for (const StoredRun* one : runs) left -= one->timing ? one->timing->wall_seconds : 0;
        }
      }
    }
    return true;
  }

  bool admit_next() {
    const std::size_t number = grading_.candidates.size();
    BenchedCandidate& candidate =
        grading_.candidates.emplace_back(BenchedCandidate{recipe_.requests[number]});
    try {
      Generated generated = generate(candidate.request);
      candidate.request.name = generated.instance.name();
      candidate.grade = Grade::Duplicate;
      if (!digests_.insert(generated.instance.digest()).second) return false;
      entrants_.push_back({number, std::move(generated)});
      return true;
    } catch (const Refusal& refusal) {
      candidate.refusal = refusal.what();
      return false;
    }
  }

  bool confirm() {
    const std::vector<std::size_t> order = shortlist();
    std::size_t wanted = options_.keep;
    for (auto next = order.begin(); wanted > 0 && next != order.end();) {
      const auto first = std::exchange(
          next,
          next + std::min<std::ptrdiff_t>(static_cast<std::ptrdiff_t>(wanted), order.end() - next));
      if (!run({first, next}, fresh_seeds_)) return false;
      for (const std::size_t entrant : std::span(first, next)) {
        judge(entrants_[entrant], fresh_seeds_, &BenchedCandidate::confirmation);
        BenchedCandidate& candidate = grading_.candidates[entrants_[entrant].candidate];
        candidate.grade = candidate.confirmation->passes ? Grade::Kept : Grade::Unconfirmed;
        wanted -= candidate.grade == Grade::Kept ? 1 : 0;
      }
    }
    return true;
  }

  /// Those that passed, by falling lead, or else each as far from the earlier ones as can be.
  std::vector<std::size_t> shortlist() const {
    std::vector<std::size_t> passed;
    std::vector<std::vector<Feature>> features;
    const auto candidate = [&](std::size_t entrant) {
      return &grading_.candidates[entrants_[entrant].candidate];
    };
    for (std::size_t entrant = 0; entrant < entrants_.size(); ++entrant) {
      if (!candidate(entrant)->screening->passes) continue;
      passed.push_back(entrant);
      features.push_back(instance_features(entrants_[entrant].generated.instance,
                                           candidate(entrant)->lower_bound));
    }
    if (grading_.scores_lead) {
      std::ranges::stable_sort(passed, std::greater(), [&](std::size_t entrant) {
        return candidate(entrant)->screening->score;
      });
      return passed;
    }
    std::vector<std::size_t> order = suites::diverse_instances(features, passed.size());
    for (std::size_t& place : order) place = passed[place];
    return order;
  }

  bool run(const std::vector<std::size_t>& batch, const std::vector<std::uint64_t>& seeds) {
    if (batch.empty()) return true;
    bench_.seeds = seeds;
    bench_.instances = {};
    for (const std::size_t entrant : batch)
      bench_.instances.instances.push_back(entrants_[entrant].generated.instance);
    BenchSummary summary = run_bench(bench_, folder_ / "results", options_.running);
    results_ = std::move(summary.results);
    hold_claims(results_);
    runs_.clear();
    for (const StoredRun& one : results_.runs)
      runs_[one.instance_digest][{one.solver, one.seed}] = &one;
    return summary.complete();
  }

  /// A screening sees no later runs, or a second call would judge it otherwise.
  StageRuns judge(const Entrant& entrant, const std::vector<std::uint64_t>& seeds,
                  std::optional<GradingStage> BenchedCandidate::*stage) {
    BenchedCandidate& candidate = grading_.candidates[entrant.candidate];
    const Certificate& known = entrant.generated.certificate;
    StageRuns runs{
        .lower_bound = known.status == Status::Infeasible ? 0 : known.lower_bound,
        .best_known = candidate.screening ? candidate.best_known : entrant.generated.objective,
        .time_limit = bench_.limits.seconds};
    for (const BenchSolver& solver : bench_.solvers) {
      for (const std::uint64_t seed : seeds) {
        const StoredRun* const one = runs_.at(known.instance_digest).at({solver.name, seed});
        runs.of_solver[solver.name].push_back(one);
        runs.lower_bound =
            std::max(runs.lower_bound, results_.instances[one->instance].record.lower_bound);
        if (one->objective)
          runs.best_known = std::min(*one->objective, runs.best_known.value_or(INT64_MAX));
      }
    }
    candidate.lower_bound = runs.lower_bound;
    candidate.best_known = runs.best_known;
    candidate.*stage = judge_stage(runs, options_);
    candidate.grade = (candidate.*stage)->passes ? Grade::InBand
                      : grading_.scores_lead     ? Grade::NoLead
                      : runs.best_known          ? Grade::TooEasy
                                                 : Grade::NoSchedule;
    return runs;
  }

  void write_folder() {
    grading_.kept.description = recipe_.description;
    std::vector<std::vector<suites::Offer>> offers;
    for (const auto& [number, generated] : entrants_) {
      const BenchedCandidate& candidate = grading_.candidates[number];
      if (candidate.grade != Grade::Kept) continue;
      grading_.kept.requests.push_back(candidate.request);
      std::vector<suites::Offer>& own = offers.emplace_back();
      for (const auto& [key, one] : runs_.at(generated.instance.digest())) {
        if (!own.empty() || !one->valid() || one->objective != candidate.best_known) continue;
        own.push_back({{.instance_digest = one->instance_digest,
                        .schedule = read_kept_schedule(results_, *one)},
                       one->solver});
      }
    }
    if (offers.empty()) {
      make_folder(folder_);
      return write_file(folder_ / "grades.csv", report_csv(grading_));
    }
    suites::Blueprint blueprint = suites::blueprint_of_selection(grading_.kept);
    blueprint.files["grades.csv"] = report_csv(grading_);
    for (std::size_t member = 0; member < offers.size(); ++member)
      blueprint.members[member].offers = std::move(offers[member]);
    suites::build_suite(folder_, blueprint, options_.may_drop);
  }

  const Recipe& recipe_;
  Bench bench_;
  std::filesystem::path folder_;
  BenchGradingOptions options_;
  std::vector<std::uint64_t> screening_seeds_;
  std::vector<std::uint64_t> fresh_seeds_;
  BenchGrading grading_;
  std::vector<Entrant> entrants_;
  std::set<std::string> digests_;
  Results results_;
  /// By digest, and then by solver and seed.
  std::map<std::string,
           std::map<std::pair<std::string, std::optional<std::uint64_t>>, const StoredRun*>>
      runs_;
};

}  // namespace
}  // namespace trackbench::harness

namespace trackbench {

BenchGrading grade_with_bench(const Recipe& recipe, const Bench& bench,
                              const std::filesystem::path& folder,
                              const BenchGradingOptions& options) {
  return harness::Grader(recipe, bench, folder, options).grade();
}

}  // namespace trackbench
