#include "cli/bench_options.hpp"

#include <string>

namespace trackbench::cli {

void declare_bench_options(Command& command) {
  command.flag("--pin", "Pin each parallel run to its own cores");
  command.option("--executor", "NAME", "Where to run (default: local)").one_of({"local", "slurm"});
  command.flag("--rerun-changed",
               "Discard and repeat runs whose solver, limit or instance changed");
  command
      .option("--retry", "OUTCOME,...",
              "Repeat the runs with these outcomes; the earlier attempts stay on record")
      .repeated();
}

BenchOptions bench_options(const Command& command, ProgressLine& line) {
  BenchOptions options{
      .executor = command.text("--executor") == "slurm" ? Executor::Slurm : Executor::Local,
      .rerun_changed = command.given("--rerun-changed"),
      .warn = warn,
      .note = note,
      .on_progress = [&](const auto& progress) { line.show(progress_text(progress)); },
      .should_stop = stop_requested,
      .pin = command.given("--pin")};
  if (const auto jobs = command.integer("--jobs", 1, 1000)) options.jobs = static_cast<int>(*jobs);
  for (const std::string& name : command.comma_separated("--retry"))
    options.retry.push_back(outcome_named(name));
  return options;
}

}  // namespace trackbench::cli
