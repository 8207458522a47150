
#include <fmt/format.h>

#include <trackbench/bench.hpp>
#include <trackbench/text.hpp>

#include "cli/bench_options.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"

namespace trackbench::cli {
namespace {

Exit run_bench_command(const Command& command) {
  const Bench bench = read_bench(command["BENCH"], warn, this_program());
  ProgressLine line;
  const BenchOptions options = bench_options(command, line);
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
  command.option("-j,--jobs", "N", "Parallel runs (default: 1 locally, no limit on Slurm)");
  declare_bench_options(command);
  command.flag("--dry-run", "Only list the runs to do, and the longest time that they can take");
  command.flag("--json", "Print one JSON object");
  command.details =
      "Runs that RESULTS already holds are skipped, so the same command resumes after an\n"
      "interruption. Exits with 0 once every run is recorded, whatever the outcomes.\n"
      "Where bubblewrap is available, each run is isolated: it has no network, and cannot see the\n"
      "suite or the results.";
  command.examples = {"trackbench bench bench.toml -o results --jobs 4",
                      "trackbench bench bench.toml -o results --retry crash,time-out --dry-run",
                      "trackbench bench bench.toml -o results --executor slurm"};
  command.run = run_bench_command;
}

}  // namespace trackbench::cli
