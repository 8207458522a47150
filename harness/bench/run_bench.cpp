#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <deque>
#include <exception>
#include <mutex>
#include <thread>

#include <fmt/core.h>

#include <trackbench/detail/bench.hpp>
#include <trackbench/detail/text.hpp>

#include "bench/environment.hpp"
#include "bench/runner.hpp"
#include "slurm/executor.hpp"

namespace trackbench::detail {
namespace {

/// Does a plan's runs on this machine, with a thread for each runner.
class LocalExecutor {
 public:
  LocalExecutor(const Plan& plan, const ResultsWriter& writer)
      : plan_(plan), writer_(writer), meter_(plan) {}

  /// Returns how many runs it recorded.
  std::size_t run(std::deque<Runner>& runners, const BenchOptions& options) {
    std::vector<std::jthread> threads;
    try {
      for (Runner& runner : runners) threads.emplace_back([this, &runner] { work(runner); });
      follow(runners.size(), options);
    } catch (...) {
      stopping_ = true;
      throw;
    }
    if (failure_) std::rethrow_exception(failure_);
    return recorded_;
  }

 private:
  void follow(std::size_t threads, const BenchOptions& options) {
    std::unique_lock lock(mutex_);
    while (!thread_ended_.wait_for(lock, std::chrono::milliseconds(20),
                                   [&] { return ended_threads_ == threads; })) {
      const BenchProgress progress = meter_.progress(static_cast<double>(threads));
      lock.unlock();
      if (options.should_stop()) stopping_ = true;
      options.on_progress(progress);
      lock.lock();
    }
  }

  void work(Runner& runner) {
    std::exception_ptr failure;
    try {
      while (!stopping_ && do_next_run(runner)) {
      }
    } catch (...) {
      failure = std::current_exception();
      stopping_ = true;
    }
    const std::lock_guard lock(mutex_);
    if (!failure_) failure_ = failure;
    ++ended_threads_;
    thread_ended_.notify_one();
  }

  bool do_next_run(Runner& runner) {
    const std::size_t position = next_++;
    if (position >= plan_.pending.size()) return false;
    const PlannedRun& run = plan_.pending[position];
    const PlannedInstance& planned = plan_.instances[run.instance];
    const double start = clock_seconds();
    const auto verdict = runner.run(plan_.bench, plan_.bench.solvers[run.solver], planned, run.seed,
                                    [this] { return stopping_.load(); });
    if (!verdict) {
      stopping_ = true;
      return false;
    }
    writer_.add_run(verdict->run, planned.instance, verdict->files);
    const std::lock_guard lock(mutex_);
    meter_.add(run.solver, clock_seconds() - start);
    ++recorded_;
    return true;
  }

  const Plan& plan_;
  const ResultsWriter& writer_;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<bool> stopping_ = false;
  std::mutex mutex_;  ///< For all that follows.
  std::condition_variable thread_ended_;
  ProgressMeter meter_;
  std::size_t recorded_ = 0;
  std::size_t ended_threads_ = 0;
  std::exception_ptr failure_;
};

std::deque<Runner> local_runners(const BenchOptions& options) {
  std::deque<Runner> runners;
  if (options.executor != Executor::Local) return runners;
  const Machine machine = this_machine("local", options.jobs.value_or(1));
  if (machine.jobs > machine.cores) {
    options.warn(fmt::format("{} runs at a time on {} will distort the times", machine.jobs,
                             counted(machine.cores, "core")));
  }
  for (int job = 0; job < machine.jobs; ++job) runners.emplace_back(machine);
  return runners;
}

}  // namespace

BenchSummary run_bench(const Bench& bench, const std::filesystem::path& folder,
                       const BenchOptions& options) {
  std::deque<Runner> runners = local_runners(options);
  if (options.executor == Executor::Slurm) check_slurm_tools();
  std::vector<PlannedInstance> instances = load_instances(bench.instances, options.warn);
  ResultsWriter writer(folder);
  finish_earlier_batches(writer, options);
  const Plan plan = make_plan(bench, std::move(instances), writer, options);
  BenchSummary summary{plan.total, plan.total - plan.pending.size()};
  if (summary.resumed > 0 && !plan.pending.empty()) {
    options.note(fmt::format("Resuming: {} of {} runs are recorded.", summary.resumed, plan.total));
  }
  if (!options.should_stop()) {
    summary.executed = options.executor == Executor::Slurm
                           ? run_on_slurm(plan, writer, options)
                           : LocalExecutor(plan, writer).run(runners, options);
  }
  summary.results = load_results({folder});
  return summary;
}

Results merge_results(const std::vector<std::filesystem::path>& sources,
                      const std::filesystem::path& folder) {
  Results results = load_results(sources);
  ResultsWriter writer(folder);
  const Results before = load_results({folder});
  if (!before.runs.empty()) {
    std::vector<std::filesystem::path> folders = {folder};
    folders.insert(folders.end(), sources.begin(), sources.end());
    results = load_results(folders);
  }
  writer.add_results(results, true);
  Results merged = load_results({folder});
  merged.remarks = results.remarks;
  return merged;
}

}  // namespace trackbench::detail
