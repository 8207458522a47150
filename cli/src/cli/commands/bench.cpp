
#include <fmt/format.h>

#include <trackbench/bench.hpp>
#include <trackbench/text.hpp>

#include "cli/command.hpp"
#include "cli/console.hpp"

#include <sstream>

namespace trackbench::cli {
namespace {

Exit run_bench_command(const Command& command) {
  const Bench bench = read_bench(command["BENCH"], warn, this_program());
  ProgressLine line;
  BenchOptions options{
      .executor = command.text("--executor") == "slurm" ? Executor::Slurm : Executor::Local,
      .rerun_changed = command.given("--rerun-changed"),
      .warn = warn,
      .note = note,
      .on_progress = [&](const auto& progress) { line.show(progress_text(progress)); },
      .should_stop = stop_requested,
      .pin = command.given("--pin")};
  if (const auto jobs = command.integer("--jobs", 1, 1000)) options.jobs = static_cast<int>(*jobs);
  for (const std::string& list : command.texts("--retry")) {
    std::istringstream names(list);
    for (std::string name; std::getline(names, name, ',');)
      options.retry.push_back(outcome_named(name));
  }
  if (command.given("--dry-run")) {
    const BenchOutlook outlook = preview_bench(bench, command["--output"], options);
    print(command.given("--json") ? report_json(outlook) : report_text(outlook));
    return Exit::Done;
  }
  catch_stop_signals();
  BenchSummary summary = run_bench(bench, command["--output"], options);
  for (const std::string& remark : summary.results.remarks) warn(remark);
  const bool is_complete = summary.complete();
  if (command.given("--json")) {
    print(report_json(std::move(summary)));
  } else {
    print(fmt::format(
              "{} of {} recorded in {}{}.\n\n", summary.resumed + summary.executed,
              counted(static_cast<std::int64_t>(summary.total), "run"), command["--output"],
              summary.resumed > 0 ? fmt::format(", {} of them earlier", summary.resumed) : "") +
          report_text(std::move(summary.results)));
  }
  if (is_complete) return Exit::Done;
  note("Interrupted. The same command resumes.");
  return Exit::No;
}

}  // namespace

void declare_bench(Command& program) {
  Command& command = program.subcommand("bench", "Run solvers on instances, and record each run");
  command.argument("BENCH", "A TOML file that lists instances, seeds, limits and solvers")
      .required();
  command.option("-o,--output", "RESULTS", "The results folder").required();
  command.option("-j,--jobs", "N", "Runs at a time (default: 1; on Slurm, no cap)");
  command.flag("--pin", "Give each of those runs cores of its own");
  command.option("--executor", "NAME", "Where to run (default: local)").one_of({"local", "slurm"});
  command.flag("--rerun-changed",
               "Discard and repeat runs whose solver, limit or instance changed");
  command
      .option("--retry", "OUTCOME,...",
              "Repeat the runs that ended so, and keep the earlier attempts")
      .repeated();
  command.flag("--dry-run", "List what would run and the longest that it can take, and exit");
  command.flag("--json", "Print one JSON object");
  command.details =
      "Run again, it resumes. It exits with 0 once every run is recorded, whatever the outcomes.\n"
      "It is no sandbox: a solver can do whatever you can.";
  command.examples = {"trackbench bench bench.toml -o results --jobs 4",
                      "trackbench bench bench.toml -o results --retry crash,time-out --dry-run",
                      "trackbench bench bench.toml -o results --executor slurm"};
  command.run = run_bench_command;
}

}  // namespace trackbench::cli
