#include <atomic>
#include <condition_variable>
#include <deque>
#include <exception>
#include <mutex>
#include <thread>

#include <fmt/format.h>

#include <trackbench/bench.hpp>

#include "base/text.hpp"
#include "harness/bench/environment.hpp"
#include "harness/bench/plan.hpp"
#include "harness/bench/runner.hpp"
#include "harness/isolation/bubblewrap.hpp"
#include "harness/isolation/visibility.hpp"
#include "harness/process/execution.hpp"
#include "harness/results/writer.hpp"
#include "harness/slurm/executor.hpp"
#include "harness/speed/factor.hpp"

namespace trackbench {
namespace {

/// Does a plan's runs on this machine, with a thread for each runner.
class LocalExecutor {
 public:
  LocalExecutor(const harness::BenchPlan& plan, const harness::ResultsWriter& writer)
      : plan_(plan), writer_(writer), meter_(plan) {}

  /// Returns how many runs it recorded.
  std::size_t run(std::deque<harness::Runner>& runners, const BenchOptions& options) {
    std::vector<std::jthread> threads;
    try {
      for (harness::Runner& runner : runners)
        threads.emplace_back([this, &runner] { work(runner); });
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

  void work(harness::Runner& runner) {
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

  bool do_next_run(harness::Runner& runner) {
    const std::size_t position = next_++;
    if (position >= plan_.pending.size()) return false;
    const harness::PlannedRun& run = plan_.pending[position];
    const harness::PlannedInstance& planned = plan_.instances[run.instance];
    const double start = harness::clock_seconds();
    const auto verdict = runner.run(plan_.bench, plan_.solvers[run.solver], planned, run.seed,
                                    [this] { return stopping_.load(); });
    if (!verdict) {
      stopping_ = true;
      return false;
    }
    writer_.add_run(verdict->run, planned.instance, verdict->files);
    const std::lock_guard lock(mutex_);
    meter_.add(run.solver, plan_.limits_of(run), harness::clock_seconds() - start);
    ++recorded_;
    return true;
  }

  const harness::BenchPlan& plan_;
  const harness::ResultsWriter& writer_;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<bool> stopping_ = false;
  std::mutex mutex_;  ///< Guards all members below.
  std::condition_variable thread_ended_;
  harness::ProgressMeter meter_;
  std::size_t recorded_ = 0;
  std::size_t ended_threads_ = 0;
  std::exception_ptr failure_;
};

BenchOptions with_all_callbacks(BenchOptions options) {
  if (options.jobs && *options.jobs < 1) throw InputError("a bench needs at least one job");
  if (!options.warn) options.warn = [](const std::string&) {};
  if (!options.note) options.note = [](const std::string&) {};
  if (!options.on_progress) options.on_progress = [](const BenchProgress&) {};
  if (!options.should_stop) options.should_stop = [] { return false; };
  return options;
}

std::deque<harness::Runner> local_runners(const BenchOptions& options) {
  std::deque<harness::Runner> runners;
  if (options.executor != Executor::Local && options.pin)
    throw InputError("Slurm gives each task its cores; set cpus under [slurm] instead of pinning");
  if (options.executor != Executor::Local) return runners;
  const Machine machine = harness::this_machine("local", options.jobs.value_or(1));
  if (machine.jobs > machine.cores) {
    options.warn(fmt::format("{} runs at a time on {} will distort the times", machine.jobs,
                             counted(machine.cores, "core")));
  }
  if (options.pin) {
    for (const cpu_set_t& cores : harness::divide_cores(machine.jobs, options.warn))
      runners.emplace_back(machine, cores);
  }
  while (std::ssize(runners) < machine.jobs) runners.emplace_back(machine);
  return runners;
}

}  // namespace

BenchSummary run_bench(const Bench& bench, const std::filesystem::path& folder,
                       const BenchOptions& given) {
  const BenchOptions options = with_all_callbacks(given);
  std::deque<harness::Runner> runners = local_runners(options);

  harness::BenchPlan plan = harness::make_plan(bench, options.warn);
  if (options.executor == Executor::Slurm) harness::check_slurm_tools(plan.bench);
  if (options.executor == Executor::Local && !harness::isolates(plan.bench.isolation) &&
      plan.bench.isolation == Isolation::Usual)
    options.warn("solvers run with your files and your network, since they cannot be isolated: " +
                 harness::obstacle_to_isolation());
  harness::ResultsWriter writer(folder);
  for (std::size_t solver = 0; solver < plan.solvers.size(); ++solver)
    plan.solvers[solver].mounts = harness::mounts_for(plan, solver, folder);
  harness::finish_earlier_batches(writer, options);
  const std::size_t unsupported = harness::find_pending_runs(plan, writer, options);
  BenchSummary summary{plan.total, plan.total - plan.pending.size() - unsupported, unsupported};
  if (summary.resumed > 0 && !plan.pending.empty()) {
    options.note(fmt::format("Resuming: {} of {} runs are recorded.", summary.resumed, plan.total));
  }
  if (harness::is_scaled(plan.bench) && !runners.empty() && !plan.pending.empty()) {
    const double speed = harness::speed_factor(folder);
    for (harness::Runner& runner : runners) runner.set_speed(speed);
    options.note(fmt::format(
        "This machine has {:.2f} times the reference machine's speed, so 1000 talks get {:.3g} s.",
        speed, harness::limits_for(plan.bench, 1000, speed).seconds));
  }
  if (!options.should_stop()) {
    summary.executed += options.executor == Executor::Slurm
                            ? harness::run_on_slurm(plan, writer, options)
                            : LocalExecutor(plan, writer).run(runners, options);
  }
  summary.results = load_results({folder});
  return summary;
}

}  // namespace trackbench
