#include "slurm/batch.hpp"

#include <algorithm>

#include <fmt/core.h>

#include <trackbench/detail/files.hpp>
#include <trackbench/detail/text.hpp>
#include <trackbench/formats.hpp>

#include "bench/environment.hpp"
#include "bench/runner.hpp"
#include "results/layout.hpp"
#include "results/record_json.hpp"

namespace trackbench::detail {
namespace {

namespace fs = std::filesystem;

/// The program and the folder come as arguments, so no path is ever read by the shell.
constexpr std::string_view task_script = R"(#!/bin/sh
exec "$1" slurm-task "$2" "$SLURM_ARRAY_TASK_ID" >>"$2/task-$SLURM_ARRAY_TASK_ID.log" 2>&1
)";

fs::path task_file(const fs::path& batch, std::size_t task) {
  return batch / fmt::format("task-{}.json", task);
}

Json solver_to_json(const BenchSolver& solver) {
  return {{"name", solver.name},
          {"setup", setup_to_json(solver.setup)},
          {"arguments", solver.arguments},
          {"own_files", solver.own_files},
          {"named_files", solver.named_files}};
}

BenchSolver solver_from_json(const Field& field) {
  return {field.text_at("name"), setup_from_json(field.at("setup")),
          texts_of(field.at("arguments")), texts_by_key(field.at("own_files")),
          texts_by_key(field.at("named_files"))};
}

std::string task_text(const Plan& plan, std::span<const PlannedRun> runs, int jobs) {
  JsonFileWriter writer;
  writer.value("format", "trackbench-slurm-task");
  writer.value("version", 1);
  writer.value("bench_folder", plan.bench.folder.string());
  writer.value("jobs", jobs);
  writer.value("limits", limits_to_json(plan.bench.limits));
  writer.begin_rows("solvers");
  for (const BenchSolver& solver : plan.bench.solvers) writer.row(solver_to_json(solver));
  writer.end_rows();
  writer.begin_rows("runs");
  for (const PlannedRun& run : runs) {
    const PlannedInstance& planned = plan.instances[run.instance];
    writer.row({{"solver", run.solver},
                {"instance", layout::instance_key(planned.instance)},
                {"stem", planned.stem},
                {"seed", run.seed}});
  }
  writer.end_rows();
  return writer.finish();
}

void move_file(const fs::path& from, const fs::path& to) {
  std::error_code error;
  fs::rename(from, to, error);
  if (error) throw OutputError(fmt::format("{}: cannot write: {}", to.string(), error.message()));
}

}  // namespace

fs::path batch_script(const fs::path& batch) {
  return batch / "task.sh";
}

void write_batch(const fs::path& batch, const Plan& plan, std::span<const PlannedRun> runs,
                 std::size_t runs_per_task, int jobs) {
  make_folder(batch);
  write_file(batch_script(batch), task_script, Durability::Unsynced);
  for (std::size_t task = 0; !runs.empty(); ++task) {
    const std::size_t count = std::min(runs_per_task, runs.size());
    write_file(task_file(batch, task), task_text(plan, runs.first(count), jobs),
               Durability::Unsynced);
    runs = runs.subspan(count);
  }
}

bool run_slurm_task(const fs::path& batch, std::size_t task,
                    const std::function<bool()>& should_stop) {
  const fs::path file = task_file(batch, task);
  const Document document = Document::from_json(read_file(file), file.string());
  const Field root = document.root();
  root.check_format("trackbench-slurm-task", 1);
  Runner runner(this_machine("slurm", static_cast<int>(root.at("jobs").integer(0, 1'000'000))));
  Bench bench{.folder = root.text_at("bench_folder"),
              .limits = limits_from_json(root.at("limits"))};
  for (const Field& solver : root.at("solvers").items()) {
    bench.solvers.push_back(solver_from_json(solver));
  }
  const fs::path results = batch / ".." / "..";
  std::optional<PlannedInstance> planned;
  for (const Field& row : root.at("runs").items()) {
    const std::string key = row.text_at("instance");
    if (!planned || layout::instance_key(planned->instance) != key) {
      planned = {read_instance(results / "instances" / (key + ".json")), row.text_at("stem")};
    }
    const BenchSolver& solver =
        bench.solvers[row.at("solver").integer(0, std::ssize(bench.solvers) - 1)];
    const std::uint64_t seed = row.at("seed").unsigned_integer();
    // Slurm may have requeued this task.
    const fs::path record = run_file({.solver = solver.name, .seed = seed}, planned->instance);
    if (fs::exists(batch / record) || fs::exists(results / record)) continue;
    const auto verdict = runner.run(bench, solver, *planned, seed, should_stop);
    if (!verdict) return false;
    write_run(batch, verdict->run, planned->instance, verdict->files);
  }
  return true;
}

std::string task_complaint(const fs::path& batch) {
  for (const fs::path& log : layout::files_under(batch, ".log")) {
    const std::string text(trim(read_file(log)));
    if (!text.empty()) return printable(text.substr(text.rfind('\n') + 1));
  }
  return "";
}

std::vector<Run> collect_runs(const fs::path& batch, const ResultsWriter& writer) {
  std::vector<Run> runs;
  for (const fs::path& record : layout::files_under(batch / "runs", layout::run_suffix)) {
    const fs::path target = writer.folder() / record.lexically_relative(batch);
    std::string bytes = read_file(record);
    if (bytes.empty() || fs::exists(target)) {
      unlink(record.c_str());
      continue;
    }
    runs.push_back(parse_run(std::move(bytes), record.string()));
    make_folder(target.parent_path());
    // The record goes last, so a kill in between leaves it here to be collected again.
    const auto move_if_there = [&](std::string_view suffix) {
      const fs::path file = layout::beside(record, suffix);
      if (fs::exists(file)) move_file(file, layout::beside(target, suffix));
    };
    move_if_there(layout::schedule_suffix);
    for (const std::string_view suffix : layout::log_suffixes) move_if_there(suffix);
    move_file(record, target);
  }
  return runs;
}

}  // namespace trackbench::detail
