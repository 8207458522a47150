#include "harness/slurm/executor.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/sha256.hpp"
#include "base/text.hpp"
#include "harness/process/spawn.hpp"
#include "harness/slurm/batch.hpp"
#include "harness/slurm/tools.hpp"

namespace trackbench::harness {
namespace {

namespace fs = std::filesystem;

/// The most tasks in one job array, which fits Slurm's default MaxArraySize. If a cluster refuses
/// an array, the number is halved.
constexpr std::size_t usual_most_tasks = 1000;
/// The intended duration of a task. Slurm takes seconds to start a task and counts its limit in
/// minutes, so short runs share a task.
constexpr double task_seconds = 300;
/// The seconds for which squeue may keep failing before the harness gives up.
constexpr double controller_timeout = 600;

fs::path batches_folder(const ResultsWriter& writer) {
  return fs::absolute(writer.folder()) / ".slurm";
}

fs::path new_batch(const ResultsWriter& writer) {
  const std::string unique =
      fmt::format("{} {} {}", batches_folder(writer).string(), getpid(),
                  std::chrono::system_clock::now().time_since_epoch().count());
  return batches_folder(writer) / ("trackbench-" + sha256_digest(unique).substr(7, 16));
}

void remove_batch(const fs::path& batch) {
  std::error_code ignored;
  fs::remove_all(batch, ignored);
  fs::remove(batch.parent_path(), ignored);
}

/// The most time that one of these runs can take, with its grace period.
double longest_run_seconds(const BenchPlan& plan, std::span<const PlannedRun> runs) {
  // A node measures its own speed, so the request to Slurm must allow for a slow one.
  constexpr double slowest_node = 0.25;
  double longest = 0;
  for (const PlannedRun& run : runs) {
    const RunLimits limits = plan.limits_of(run, slowest_node);
    longest = std::max(longest, limits.seconds + limits.grace_seconds);
  }
  return longest;
}

std::size_t runs_per_task(const BenchPlan& plan, std::span<const PlannedRun> runs,
                          const BenchOptions& options) {
  const auto share = [&](std::size_t tasks) { return (runs.size() + tasks - 1) / tasks; };
  if (plan.bench.slurm.runs_per_task) return *plan.bench.slurm.runs_per_task;
  const auto fitting = static_cast<std::size_t>(task_seconds / longest_run_seconds(plan, runs));
  return std::max(share(usual_most_tasks), std::min(fitting, share(options.jobs.value_or(8))));
}

/// Collects runs until the job has left the queue, and cancels the job on an interruption. Then
/// removes the batch's folder, and returns the message of a failed task, if any.
std::string follow_batch(
    const fs::path& batch, const ResultsWriter& writer, const BenchOptions& options,
    const std::function<void(const std::vector<RunRecord>&, int running)>& on_poll) {
  const double start = clock_seconds();
  double last_answer = start;
  bool has_explained_wait = false;
  while (true) {
    if (options.should_stop()) cancel_job(batch);
    const Queue queue = queue_of(batch);
    const auto running = std::ranges::count_if(
        queue.states, [](const auto& state) { return state.starts_with("RUNNING"); });
    on_poll(collect_runs(batch, writer), static_cast<int>(running));
    if (queue.failure.empty() && queue.states.empty()) break;
    if (options.should_stop()) return "";
    if (queue.failure.empty()) {
      last_answer = clock_seconds();
    } else if (clock_seconds() - last_answer > controller_timeout) {
      throw Error(queue.failure + "\nThe job is left as it is, and the same command resumes.");
    }
    if (running == 0 && clock_seconds() - start > 20 && !std::exchange(has_explained_wait, true)) {
      options.note("Waiting for Slurm: " +
                   (queue.failure.empty() ? queue.states[0] : queue.failure));
    }
    // Poll often at first, for short jobs, and rarely later, to spare Slurm's controller.
    pause_for(std::clamp((clock_seconds() - start) / 20, 0.25, 15.0), options);
  }
  std::string error_text = task_error(batch);
  remove_batch(batch);
  return error_text;
}

/// Does these runs as one job array. Returns the message of a failed task, or "" if there is none.
/// Returns nothing if Slurm refuses an array with this many tasks.
std::optional<std::string> run_batch(const BenchPlan& plan, std::span<const PlannedRun> runs,
                                     std::size_t per_task, ProgressMeter& meter,
                                     const ResultsWriter& writer, const BenchOptions& options) {
  const fs::path batch = new_batch(writer);
  const std::vector<ResolvedSolver>& solvers = plan.solvers;
  write_batch(batch, plan, runs, per_task, options.jobs.value_or(0));
  const std::size_t tasks = (runs.size() + per_task - 1) / per_task;
  std::optional<std::string> job;
  try {
    job =
        submit_job(batch, plan.bench, {tasks, per_task, longest_run_seconds(plan, runs)}, options);
  } catch (const InputError&) {
    remove_batch(batch);
    throw;
  }
  if (!job) {
    remove_batch(batch);
    return std::nullopt;
  }
  options.note(fmt::format("Submitted Slurm job {}: {} of up to {}.", *job,
                           counted(static_cast<std::int64_t>(tasks), "task"),
                           counted(static_cast<std::int64_t>(per_task), "run")));
  return follow_batch(
      batch, writer, options, [&](const std::vector<RunRecord>& collected, int running) {
        for (const RunRecord& run : collected) {
          const auto solver = std::ranges::find(solvers, run.solver, &ResolvedSolver::name);
          meter.add(solver - solvers.begin(), run.timing->limits, run.timing->wall_seconds);
        }
        options.on_progress(meter.progress(running));
      });
}

}  // namespace

void check_slurm_tools(const Bench& bench) {
  if (bench.program.empty()) throw InputError(fmt::format("Slurm {}", needs_program));
  for (const std::string tool : {"sbatch", "squeue", "scancel"}) {
    if (!find_on_path(tool)) {
      throw InputError(fmt::format("--executor slurm needs {}, which is not on the PATH", tool));
    }
  }
}

void finish_earlier_batches(const ResultsWriter& writer, const BenchOptions& options) {
  std::error_code error;
  const std::vector<fs::path> batches(fs::directory_iterator(batches_folder(writer), error), {});
  for (const fs::path& batch : batches) {
    if (!batch.filename().native().starts_with("trackbench-")) continue;
    if (options.executor != Executor::Slurm) {
      collect_runs(batch, writer);
      options.warn(fmt::format("the Slurm job {} may still be running some of these runs",
                               batch.filename().string()));
      // Without their folder the remaining tasks fail, so no outdated run can arrive later.
      remove_batch(batch);
      continue;
    }
    options.note(fmt::format("Taking over the Slurm job {}.", batch.filename().string()));
    follow_batch(batch, writer, options, [](const std::vector<RunRecord>&, int) {});
  }
}

std::size_t run_on_slurm(const BenchPlan& plan, const ResultsWriter& writer,
                         const BenchOptions& options) {
  const auto is_recorded = [&](const PlannedRun& run) {
    const RunRecord identity{.solver = plan.solvers[run.solver].name, .seed = run.seed};
    return fs::exists(writer.folder() / run_file(identity, plan.instances[run.instance].instance));
  };
  ProgressMeter meter(plan);
  std::vector<PlannedRun> pending = plan.pending;
  int idle_rounds = 0;
  std::size_t most_tasks = usual_most_tasks;
  while (!pending.empty() && !options.should_stop()) {
    // After a round without progress, give each run its own task, so that a run which kills its
    // task does not block other runs.
    const std::size_t per_task = idle_rounds > 0 ? 1 : runs_per_task(plan, pending, options);
    const std::size_t sent = std::min(pending.size(), per_task * most_tasks);
    const auto error_text =
        run_batch(plan, std::span(pending).first(sent), per_task, meter, writer, options);
    if (!error_text) {
      most_tasks = (sent + per_task - 1) / per_task / 2;
      continue;
    }
    const std::size_t recorded = std::erase_if(pending, is_recorded);
    if (recorded >= sent || options.should_stop()) continue;
    idle_rounds = recorded == 0 ? idle_rounds + 1 : 0;
    const std::string loss = fmt::format("Slurm tasks ended without {}{}",
                                         counted(static_cast<std::int64_t>(sent - recorded), "run"),
                                         error_text->empty() ? "" : " (" + *error_text + ")");
    if (idle_rounds > plan.bench.slurm.retries || plan.bench.slurm.retries == 0) {
      throw Error(loss +
                  ". The nodes must see trackbench and the results folder under the same "
                  "paths as this machine. The same command resumes.");
    }
    options.warn(loss + "; sending them again");
  }
  return plan.pending.size() - pending.size();
}

}  // namespace trackbench::harness
