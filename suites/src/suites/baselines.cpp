#include <chrono>
#include <mutex>
#include <utility>

#include <trackbench/prove.hpp>
#include <trackbench/solver.hpp>
#include <trackbench/suite_upkeep.hpp>

#include "base/parallel.hpp"
#include "suites/content.hpp"
#include "suites/editor.hpp"

namespace trackbench {
namespace {

struct Measurement {
  std::string name;
  std::vector<BaselineRun> runs;
  std::vector<suites::Offer> offers;
};

Measurement measure_baseline(const Suite& suite, const SuiteEntry& entry,
                             const BaselineOptions& options) {
  const Instance instance = suite.instance(entry);
  Measurement found{entry.name, {}, {{bound_certificate(instance), suites::our_solver}}};
  std::optional<Objective> best = entry.best_known;
  for (std::uint64_t seed = 1; std::cmp_less_equal(seed, options.runs); ++seed) {
    SolveResult result = solve(instance, {.seed = seed, .iterations = options.iterations});
    found.runs.push_back({.seed = seed,
                          .iteration_limit = options.iterations,
                          .iterations_to_best = result.objective ? result.iterations_to_best : 0});
    found.runs.back().objective = result.objective;
    if (!result.objective || (best && *best <= *result.objective)) continue;
    best = result.objective;
    found.offers.push_back(
        {suites::offer_of(entry, std::move(result.schedule)), suites::our_solver});
  }
  if (!best && entry.status == Status::Unknown &&
      found.offers[0].certificate.status == Status::Unknown)
    found.offers.push_back({prove(instance).certificate, suites::our_solver});
  return found;
}

/// Saves finished measurements from time to time. Each save rewrites all records, so saves are
/// spaced to take about a twentieth of the running time.
class BaselineSaver {
 public:
  explicit BaselineSaver(std::filesystem::path folder) : folder_(std::move(folder)) {}

  void add(Measurement measurement) {
    const std::scoped_lock lock(mutex_);
    unsaved_.push_back(std::move(measurement));
    if (Clock::now() >= next_save_) save();
  }

  void save() {
    if (unsaved_.empty()) return;
    const Clock::time_point began = Clock::now();
    suites::RecordEditor editor(folder_);
    const Clock::time_point opened = Clock::now();
    for (Measurement& measurement : std::exchange(unsaved_, {})) {
      editor.consider(measurement.name, measurement.offers);
      editor.set_baseline(measurement.name, std::move(measurement.runs));
    }
    const Clock::time_point entered = Clock::now();
    editor.commit();
    next_save_ = Clock::now() + 20 * (opened - began + Clock::now() - entered);
  }

 private:
  using Clock = std::chrono::steady_clock;

  std::filesystem::path folder_;
  std::mutex mutex_;
  std::vector<Measurement> unsaved_;
  Clock::time_point next_save_;
};

}  // namespace

void measure_baselines(const std::filesystem::path& folder, const BaselineOptions& options) {
  const Suite suite = suites::open_folder(folder);
  BaselineSaver saver(folder);
  try {
    for_each_in_parallel(
        suite.entries().size(), options.jobs,
        [&](std::size_t index) {
          saver.add(measure_baseline(suite, suite.entries()[index], options));
        },
        options.on_progress);
  } catch (const InputError&) {
    saver.save();
    throw;
  }
  saver.save();
}

}  // namespace trackbench
