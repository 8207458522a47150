#include <algorithm>

#include <fmt/core.h>

#include <trackbench/detail/bench.hpp>
#include <trackbench/detail/text.hpp>
#include <trackbench/detail/tuning.hpp>
#include <trackbench/formats.hpp>
#include <trackbench/solver.hpp>

#include "src/command.hpp"
#include "src/console.hpp"

/// `tune` writes a tuner's scenario, which calls `target-runner` with the same options.
namespace trackbench::cli {
namespace {

constexpr std::uint64_t usual_tuning_iterations = 1'000'000;

detail::Tuner tuner_of(const Command& command) {
  return command["TUNER"] == "irace" ? detail::Tuner::Irace : detail::Tuner::ParamIls;
}

SolveOptions tuned_solver_options(const Command& command) {
  SolveOptions options;
  if (command.text("--algorithm") == "paper") options.algorithm = Algorithm::Paper;
  options.time_limit = command.number("--time-limit", 0.001, 1e7);
  if (const auto iterations = command.integer("--iterations", 1, INT64_MAX)) {
    options.iterations = *iterations;
  }
  return options;
}

std::vector<detail::TunedParameter> parameters_to_tune(const Command& command,
                                                       Algorithm algorithm) {
  const std::vector<std::string>& wanted = command.texts("--parameter");
  std::vector<std::string_view> known;
  std::vector<detail::TunedParameter> parameters;
  for (const SolverParameter& parameter : solver_parameters()) {
    if (parameter.algorithm != algorithm) continue;
    known.push_back(parameter.name);
    if (wanted.empty() || std::find(wanted.begin(), wanted.end(), parameter.name) != wanted.end()) {
      parameters.push_back({std::string(parameter.name), parameter.default_value, parameter.least,
                            parameter.most, parameter.is_integer, std::string(parameter.help)});
    }
  }
  for (const std::string& name : wanted) {
    if (std::find(known.begin(), known.end(), name) != known.end()) continue;
    throw InputError(fmt::format("--parameter: {} is unknown to this algorithm. {}",
                                 detail::in_quotes(name), detail::suggestion(name, known)));
  }
  return parameters;
}

Exit run_tune(const Command& command) {
  const SolveOptions options = tuned_solver_options(command);
  detail::TuningScenario scenario{tuner_of(command), parameters_to_tune(command, options.algorithm),
                                  detail::instance_files(command.texts("INSTANCE"))};
  for (const std::string option : {"--algorithm", "--time-limit", "--iterations"}) {
    if (command.given(option)) scenario.runner_options.push_back(option + "=" + command[option]);
  }
  if (!options.time_limit && !options.iterations) {
    scenario.runner_options.push_back(fmt::format("--iterations={}", usual_tuning_iterations));
  }
  scenario.time_limit = options.time_limit;
  scenario.runs = command.integer("--runs", 1, 1'000'000'000).value_or(scenario.runs);
  detail::write_scenario(command["--output"], scenario);
  note(fmt::format("Wrote a scenario with {} and {} to {}. Start the tuner in that folder.",
                   detail::counted(std::ssize(scenario.parameters), "parameter"),
                   detail::counted(std::ssize(scenario.instances), "instance"),
                   command["--output"]));
  return Exit::Done;
}

template <typename Limit>
std::optional<Limit> tighter_limit(std::optional<Limit> one, std::optional<Limit> other) {
  return one && other ? std::min(one, other) : std::max(one, other);
}

Exit run_target_runner(const Command& command) {
  const detail::TunerCall call = detail::parse_tuner_call(tuner_of(command), command.texts("CALL"));
  const Instance instance = read_instance(call.instance);
  SolveOptions options = tuned_solver_options(command);
  options.seed = call.seed;
  options.parameters = call.parameters;
  options.time_limit = tighter_limit(options.time_limit, call.time_limit);
  options.iterations = tighter_limit(options.iterations, call.iterations);
  if (!options.time_limit && !options.iterations) options.iterations = usual_tuning_iterations;
  const SolveResult result = solve(instance, options);
  const double share = options.iterations ? static_cast<double>(result.iterations_to_best) /
                                                static_cast<double>(*options.iterations)
                                          : result.seconds / *options.time_limit;
  print(detail::format_tuner_answer(
      tuner_of(command), call,
      {detail::tuning_cost(instance, result.schedule, share), result.missing_seats.has_value(),
       result.seconds, result.iterations}));
  return Exit::Done;
}

Command& tuning_command(Command& program, std::string name, std::string summary) {
  Command& command = program.subcommand(std::move(name), std::move(summary));
  command.argument("TUNER", "Whose conventions to follow").required().one_of({"irace", "paramils"});
  command.option("--algorithm", "NAME", "What to tune (default: anneal)")
      .one_of({"anneal", "paper"});
  command.option("--iterations", "N", "For each run (default: 1000000, without a time limit)");
  command.option("--time-limit", "SECONDS", "For each run");
  return command;
}

}  // namespace

void declare_tune(Command& program) {
  Command& tune = tuning_command(program, "tune", "Write a scenario for irace or ParamILS");
  tune.argument("INSTANCE", "Training instances: files or folders").required().repeated();
  tune.option("-o,--output", "DIR", "A new folder for the scenario").required();
  tune.option("--parameter", "NAME", "Tune only these parameters").repeated();
  tune.option("--runs", "N", "The tuner's budget (default: 1000)");
  tune.examples = {"trackbench tune irace training/ -o tuning --algorithm paper"};
  tune.run = run_tune;

  Command& runner =
      tuning_command(program, "target-runner", "Run the reference solver once for a tuner");
  runner.argument("CALL", "After --, the tuner's own arguments").required().repeated();
  runner.examples = {
      "trackbench target-runner irace --algorithm paper -- 1 1 42 conference.json --cooling 0.99",
      "trackbench target-runner paramils --algorithm paper -- conference.json 0 5 -1 42 -cooling "
      "0.99"};
  runner.run = run_target_runner;
}

}  // namespace trackbench::cli
