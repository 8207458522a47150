#include <fmt/format.h>

#include <trackbench/formats.hpp>
#include <trackbench/text.hpp>
#include <trackbench/tuning.hpp>

#include "cli/command.hpp"
#include "cli/console.hpp"

/// `tune` writes a scenario for a parameter tuner. The tuner then calls `target-runner` for each
/// run, with the solver and the limits that `tune` was given.
namespace trackbench::cli {
namespace {

TunedRun tuned_run(const Command& command) {
  if (command.given("--bench") ? command.given("--algorithm") : command.given("--solver"))
    throw InputError("give either --algorithm, or --bench with --solver");
  return {command["TUNER"] == "irace" ? Tuner::Irace : Tuner::ParamIls,
          algorithm_named(command.text("--algorithm").value_or("")).value_or(Algorithm::Anneal),
          command.number("--time-limit", 0.001, 1e7),
          command.integer("--iterations", 1, INT64_MAX),
          command.text("--bench").value_or(""),
          command.text("--solver").value_or(""),
          this_program()};
}

Exit run_tune(const Command& command) {
  if (!command.given("INSTANCE") && !command.given("--bench"))
    throw InputError("tune needs training instances, or --bench BENCH");
  TuningScenario scenario{.run = tuned_run(command),
                          .instances = instance_files(command.texts("INSTANCE")),
                          .parameters = command.texts("--parameter"),
                          .program = this_program()};
  scenario.runs = command.integer("--runs", 1, 1'000'000'000).value_or(scenario.runs);
  const WrittenScenario written = write_scenario(command["--output"], scenario);
  if (!written.training_suites.empty())
    note(fmt::format("As the protocol asks, the scenario tunes on {}.",
                     printable(listed(written.training_suites))));
  note(fmt::format("Wrote a scenario with {} and {} to {}. Start the tuner in that folder.",
                   counted(std::ssize(written.parameters), "parameter"),
                   counted(static_cast<std::int64_t>(written.instances), "instance"),
                   command["--output"]));
  return Exit::Done;
}

Exit run_target_runner(const Command& command) {
  print(answer_tuner(tuned_run(command), command.texts("CALL")));
  return Exit::Done;
}

Command& tuning_command(Command& program, std::string name, std::string summary) {
  Command& command = program.subcommand(std::move(name), std::move(summary));
  command.argument("TUNER", "The parameter tuner").required().one_of({"irace", "paramils"});
  command
      .option("--algorithm", "NAME", "The reference solver's algorithm to tune (default: anneal)")
      .one_of({"anneal", "paper"});
  command.option("--bench", "BENCH", "Tune a solver of this bench file, by its table [tune]");
  command.option("--solver", "NAME", "That solver, if the bench file has several");
  command.option("--iterations", "N",
                 "Iterations for each run (default: 1000000, unless --time-limit is given)");
  command.option("--time-limit", "SECONDS", "The time limit for each run");
  return command;
}

}  // namespace

void declare_tune(Command& program) {
  Command& tune = tuning_command(program, "tune", "Write a scenario for irace or ParamILS");
  tune.argument("INSTANCE", "Training instances: files or folders (default: those of --bench)")
      .repeated();
  tune.option("-o,--output", "DIR", "A new folder for the scenario").required();
  tune.option("--parameter", "NAME", "Tune only these parameters").repeated();
  tune.option("--runs", "N", "The number of runs that the tuner may do (default: 1000)");
  tune.examples = {"trackbench tune irace training/ -o tuning --algorithm paper",
                   "trackbench tune irace --bench bench.toml --solver mine -o tuning"};
  tune.run = run_tune;

  Command& runner = tuning_command(program, "target-runner", "Run a solver once for a tuner");
  runner.argument("CALL", "The arguments that the tuner passes, after --").required().repeated();
  runner.examples = {
      "trackbench target-runner irace --algorithm paper -- 1 1 42 conference.json --cooling 0.99",
      "trackbench target-runner paramils --algorithm paper -- conference.json 0 5 -1 42 -cooling "
      "0.99"};
  runner.run = run_target_runner;
}

}  // namespace trackbench::cli
