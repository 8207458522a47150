#include "harness/slurm/batch.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/files.hpp"
#include "base/text.hpp"
#include "formats/instance_formats.hpp"
#include "harness/bench/environment.hpp"
#include "harness/bench/runner.hpp"
#include "harness/process/spawn.hpp"
#include "harness/results/attempts.hpp"
#include "harness/results/layout.hpp"
#include "harness/results/record_json.hpp"
#include "harness/speed/factor.hpp"

namespace trackbench::harness {
namespace {

namespace fs = std::filesystem;

/// The script gets the program and the folder as arguments, so no path needs quoting for the shell.
constexpr std::string_view task_script = R"(#!/bin/sh
task=${SLURM_ARRAY_TASK_ID:-0}
exec "$1" slurm-task "$2" "$task" >>"$2/task-$task.log" 2>&1
)";

fs::path task_file(const fs::path& batch, std::size_t task) {
  return batch / fmt::format("task-{}.json", task);
}

Json solver_to_json(const ResolvedSolver& solver) {
  std::map<std::string, std::string> mounts;
  for (const auto& [path, mount] : solver.mounts) mounts[path] = {static_cast<char>(mount)};
  return {{"name", solver.name},
          {"setup", setup_to_json(solver.setup)},
          {"arguments", solver.arguments},
          {"own_files", solver.own_files},
          {"named_files", solver.named_files},
          {"publish", solver.publish},
          {"network", solver.network},
          {"mounts", mounts}};
}

ResolvedSolver solver_from_json(const Field& field) {
  // A node needs only these three of the bench file's keys. The rest is in `setup` and `mounts`.
  ResolvedSolver solver{{.name = field.text_at("name"),
                         .network = field.at("network").boolean(),
                         .publish = texts_of(field.at("publish"))},
                        setup_from_json(field.at("setup")),
                        texts_of(field.at("arguments")),
                        texts_by_key(field.at("own_files")),
                        texts_by_key(field.at("named_files"))};
  for (const auto& [path, mount] : texts_by_key(field.at("mounts")))
    solver.mounts[path] = static_cast<Mount>(mount[0]);
  return solver;
}

LimitPerTalk per_talk_from_json(const Field& field) {
  const auto seconds_at = [&](const char* key) {
    const auto value = field.find(key);
    return value ? std::optional(value->number(0, longest_seconds)) : std::nullopt;
  };
  return {field.at("seconds").number(0, longest_seconds), field.at("scaled").boolean(),
          seconds_at("grace_seconds"), seconds_at("most_seconds")};
}

std::string task_text(const BenchPlan& plan, std::span<const PlannedRun> runs, int jobs) {
  JsonFileWriter writer;
  writer.value("format", "trackbench-slurm-task");
  writer.value("version", 2);
  writer.value("bench_folder", plan.bench.folder.string());
  writer.value("program", plan.bench.program.string());
  writer.value("jobs", jobs);
  writer.value("isolation", index_of(plan.bench.isolation));
  writer.value("limits", limits_to_json(plan.bench.limits));
  if (const auto& rule = plan.bench.per_talk) {
    writer.value("per_talk", {{"seconds", rule->seconds},
                              {"scaled", rule->is_scaled},
                              {"grace_seconds", or_null(rule->grace_seconds)},
                              {"most_seconds", or_null(rule->most_seconds)}});
  }
  writer.begin_rows("solvers");
  for (const ResolvedSolver& solver : plan.solvers) writer.row(solver_to_json(solver));
  writer.end_rows();
  writer.begin_rows("runs");
  for (const PlannedRun& run : runs) {
    const PlannedInstance& planned = plan.instances[run.instance];
    writer.row({{"solver", run.solver},
                {"instance", instance_key(planned.instance)},
                {"record_placement", planned.record_placement},
                {"seed", run.seed}});
  }
  writer.end_rows();
  return writer.finish();
}

}  // namespace

fs::path batch_script(const fs::path& batch) {
  return batch / "task.sh";
}

void write_batch(const fs::path& batch, const BenchPlan& plan, std::span<const PlannedRun> runs,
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

std::string task_error(const fs::path& batch) {
  for (const fs::path& log : files_under(batch, ".log")) {
    const std::string text(trim(read_file(log)));
    if (!text.empty()) return printable(text.substr(text.rfind('\n') + 1));
  }
  return "";
}

std::vector<RunRecord> collect_runs(const fs::path& batch, const ResultsWriter& writer) {
  std::vector<RunRecord> runs;
  for (const fs::path& record : files_under(batch / "runs", run_suffix)) {
    const fs::path target = writer.folder() / record.lexically_relative(batch);
    std::string bytes = read_file(record);
    if (bytes.empty() || fs::exists(target)) {
      unlink(record.c_str());
      continue;
    }
    runs.push_back(parse_run(std::move(bytes), record.string()));
    make_folder(target.parent_path());
    // Move the record last. After a kill in between, the record is still here and is collected
    // again.
    const auto move_if_there = [&](std::string_view suffix) {
      const fs::path file = beside_record(record, suffix);
      if (fs::exists(file)) move_file(file, beside_record(target, suffix));
    };
    move_if_there(schedule_suffix);
    for (const std::string_view suffix : log_suffixes) move_if_there(suffix);
    move_file(record, target);
  }
  return runs;
}

}  // namespace trackbench::harness

namespace trackbench {

bool run_slurm_task(const std::filesystem::path& batch, std::size_t task,
                    const std::function<bool()>& should_stop) {
  const std::filesystem::path file = harness::task_file(batch, task);
  const Document document = Document::from_json(read_file(file), file.string());
  const Field root = document.root();
  root.check_format("trackbench-slurm-task", 2);
  harness::Runner runner(
      harness::this_machine("slurm", static_cast<int>(root.at("jobs").integer(0, 1'000'000))));
  Bench bench{.folder = root.text_at("bench_folder"),
              .limits = harness::limits_from_json(root.at("limits")),
              .program = harness::program_or_found(root.text_at("program")),
              .isolation = static_cast<Isolation>(root.at("isolation").integer(0, 2))};
  std::vector<harness::ResolvedSolver> solvers;
  for (const Field& solver : root.at("solvers").items()) {
    solvers.push_back(harness::solver_from_json(solver));
  }
  const std::filesystem::path results = batch / ".." / "..";
  if (const auto rule = root.find("per_talk")) bench.per_talk = harness::per_talk_from_json(*rule);
  if (harness::is_scaled(bench)) runner.set_speed(harness::speed_factor(results));
  std::optional<harness::PlannedInstance> planned;
  for (const Field& row : root.at("runs").items()) {
    const std::string key = row.text_at("instance");
    if (!planned || harness::instance_key(planned->instance) != key) {
      const std::string source = results / "instances" / (key + ".json");
      planned = {formats::parse_stored_instance(read_file(source), source),
                 key,
                 {},
                 row.text_at("record_placement")};
    }
    const harness::ResolvedSolver& solver =
        solvers[row.at("solver").integer(0, std::ssize(solvers) - 1)];
    const std::uint64_t seed = row.at("seed").unsigned_integer();
    // Skip finished runs, since Slurm may have requeued this task.
    const std::filesystem::path record =
        harness::run_file({.solver = solver.name, .seed = seed}, planned->instance);
    if (std::filesystem::exists(batch / record) || std::filesystem::exists(results / record))
      continue;
    auto verdict =
        runner.run(bench, solver, *planned, seed, [&] { return should_stop && should_stop(); });
    if (!verdict) return false;
    verdict->run.earlier_attempts = harness::earlier_attempts_of(results / record);
    harness::write_run(batch, verdict->run, planned->instance, verdict->files);
  }
  return true;
}

}  // namespace trackbench
