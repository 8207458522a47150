#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <trackbench/errors.hpp>
#include <trackbench/formats.hpp>

#include "base/files.hpp"
#include "base/text.hpp"
#include "harness/bench/plan.hpp"
#include "harness/process/spawn.hpp"
#include "harness/results/writer.hpp"
#include "harness/tuning/bench_target.hpp"
#include "harness/tuning/parameters.hpp"
#include "harness/tuning/protocols.hpp"
#include "schema/support.hpp"

namespace trackbench {
namespace {

namespace fs = std::filesystem;

using harness::TunerParameter;
using ScenarioFiles = std::map<std::string, std::string>;

ScenarioFiles irace_files(const TuningScenario& scenario,
                          const std::vector<TunerParameter>& tuned) {
  std::string parameters = "# name, switch, type, range\n";
  std::string names;
  std::string defaults;
  for (const TunerParameter& parameter : tuned) {
    std::string name = parameter.name;
    std::replace(name.begin(), name.end(), '-', '_');
    parameters += fmt::format("# {}\n{} \"--{} \" {}\n", parameter.help, name, parameter.name,
                              parameter.irace_domain);
    names += (names.empty() ? "" : " ") + name;
    defaults += (defaults.empty() ? "" : " ") + parameter.default_value;
  }
  return {{"parameters.txt", parameters},
          {"defaults.txt", names + "\n" + defaults + "\n"},
          {"scenario.txt", fmt::format("targetRunner = \"./target-runner\"\n"
                                       "parameterFile = \"./parameters.txt\"\n"
                                       "configurationsFile = \"./defaults.txt\"\n"
                                       "trainInstancesDir = \"./instances\"\n"
                                       "maxExperiments = {}\n",
                                       scenario.runs)}};
}

ScenarioFiles paramils_files(const TuningScenario& scenario,
                             const std::vector<TunerParameter>& tuned,
                             const std::string& instance_list) {
  std::string parameters;
  for (const TunerParameter& parameter : tuned) {
    parameters +=
        fmt::format("{} {{{}}} [{}] # {}\n", parameter.name, fmt::join(parameter.levels, ", "),
                    parameter.default_value, parameter.help);
  }
  // With an iteration budget, the cutoff is only a safeguard.
  const double cutoff = scenario.run.time_limit.value_or(60);
  return {{"parameters.txt", parameters},
          {"instances.txt", instance_list},
          {"scenario.txt",
           fmt::format("algo = ./target-runner\nexecdir = .\ndeterministic = 0\nrun_obj = qual\n"
                       "overall_obj = mean\ncutoff_time = {}\ncutoff_length = max\n"
                       "tunerTimeout = {:.0f}\nparamfile = parameters.txt\noutdir = output\n"
                       "instance_file = instances.txt\ntest_instance_file = instances.txt\n",
                       harness::plain_decimal(cutoff),
                       std::ceil(scenario.run.time_limit.value_or(1) *
                                 static_cast<double>(scenario.runs)))}};
}

std::string shell_word(std::string_view text) {
  std::string word = "'";
  for (const char character : text) word += character == '\'' ? "'\\''" : std::string(1, character);
  return word + "'";
}

std::string runner_script(const TuningScenario& scenario) {
  const TunedRun& run = scenario.run;
  const bool is_on_path = harness::find_on_path("trackbench").has_value();
  if (!is_on_path && scenario.program.empty())
    throw InputError(fmt::format("a tuner {}", harness::needs_program));
  const std::string solver =
      run.bench.empty()
          ? fmt::format("--algorithm={}", to_string(run.algorithm))
          : fmt::format("--bench {} --solver {}", shell_word(fs::absolute(run.bench).native()),
                        shell_word(run.solver));
  std::string script =
      fmt::format("#!/bin/sh\nexec {} target-runner {} {}",
                  is_on_path ? "trackbench" : shell_word(fs::absolute(scenario.program).native()),
                  run.tuner == Tuner::Irace ? "irace" : "paramils", solver);
  if (run.time_limit) script += fmt::format(" --time-limit={}", *run.time_limit);
  if (run.iterations || !run.time_limit)
    script +=
        fmt::format(" --iterations={}", run.iterations.value_or(harness::usual_tuning_iterations));
  return script + " -- \"$@\"\n";
}

/// Keeps the parameters that are `wanted`, or all if that list is empty.
std::vector<TunerParameter> chosen(std::vector<TunerParameter> parameters,
                                   const std::vector<std::string>& wanted) {
  std::vector<std::string_view> known(parameters.size());
  std::ranges::transform(parameters, known.begin(), &TunerParameter::name);
  for (const std::string& name : wanted) {
    if (std::ranges::count(known, name) > 0) continue;
    throw InputError(fmt::format("the parameter {} is unknown to this solver. {}", in_quotes(name),
                                 suggestion(name, known)));
  }
  std::erase_if(parameters, [&](const TunerParameter& parameter) {
    return !wanted.empty() && std::ranges::count(wanted, parameter.name) == 0;
  });
  return parameters;
}

/// The training instances, each with the name for its copy.
using Training = std::vector<std::pair<std::string, Instance>>;

/// Replaces each suite whose protocol names a training suite, and returns the names of the latter.
std::vector<std::string> use_training_suites(Bench& bench) {
  std::vector<std::string> names;
  for (Suite& suite : bench.instances.suites) {
    const std::optional<Benchmark> benchmark = benchmark_of(suite);
    if (!benchmark || benchmark->protocol.training.empty()) continue;
    names.push_back(benchmark->protocol.training);
    suite = Suite::open(names.back(), suite.folder().value_or(bench.folder));
  }
  return names;
}

Training training_instances(const TuningScenario& scenario, WrittenScenario& written) {
  Training training;
  for (const fs::path& file : scenario.instances) {
    training.emplace_back(file.stem(), read_instance(file));
    try {
      if (scenario.run.bench.empty())
        schema::require_support(training.back().second, schema::Component::TuningOptions);
    } catch (const InputError& error) {
      fail_at(file.string(), 0, error.what());
    }
  }
  if (!training.empty() || scenario.run.bench.empty()) return training;
  Bench bench = read_bench(scenario.run.bench, {}, scenario.run.program);
  written.training_suites = use_training_suites(bench);
  for (const harness::PlannedInstance& planned : harness::load_instances(bench.instances, {}))
    training.emplace_back(planned.stem, planned.instance);
  return training;
}

/// A tuner would see a faulty command only as a high cost for every configuration.
void try_solver(Bench bench, const Instance& instance) {
  constexpr double trial_seconds = 2;
  const std::string name = bench.solvers[0].name;
  bench.instances.instances = {instance};
  const RunRecord trial = harness::run_once(std::move(bench), 1, trial_seconds);
  if (trial.outcome == RunOutcome::Crash || trial.outcome == RunOutcome::Unreadable) {
    throw InputError(fmt::format("a trial run of {} with its default values has the outcome {}: {}",
                                 in_quotes(name), to_string(trial.outcome), trial.reason));
  }
}

/// For a bench's solver, this also fills in the run's solver and time limit.
std::vector<TunerParameter> parameters_of(TunedRun& run, const Training& training) {
  std::vector<TunerParameter> parameters;
  if (run.bench.empty()) {
    for (const SolverParameter& parameter : solver_parameters()) {
      if (parameter.algorithm == run.algorithm)
        parameters.push_back(harness::tuner_parameter(parameter));
    }
    return parameters;
  }
  const Bench bench = harness::tuned_bench(run);
  run.solver = bench.solvers[0].name;
  // A tuner knows only one limit, so it gets the longest.
  int most_talks = 0;
  for (const auto& [stem, instance] : training)
    most_talks = std::max(most_talks, instance.talks().size());
  run.time_limit = harness::time_limit_here(bench, most_talks);
  for (const TunedValue& value : bench.tuned) parameters.push_back(harness::tuner_parameter(value));
  try_solver(bench, training.at(0).second);
  return parameters;
}

}  // namespace

WrittenScenario write_scenario(const fs::path& folder, const TuningScenario& given) {
  TuningScenario scenario = given;
  if (scenario.run.program.empty()) scenario.run.program = scenario.program;
  WrittenScenario written;
  const Training training = training_instances(scenario, written);
  const std::vector<TunerParameter> tuned =
      chosen(parameters_of(scenario.run, training), scenario.parameters);
  // Both tuners split paths at spaces, so the scenario gets copies of the instances under plain
  // names.
  ScenarioFiles files;
  std::string instance_list;
  for (const auto& [stem, instance] : training) {
    const std::string name = "instances/" + harness::safe_file_name(stem) + ".json";
    if (!files.emplace(name, format_instance(instance, InstanceFormat::Json)).second)
      fail_at(stem, 0, "another instance's file has the same name");
    instance_list += name + "\n";
  }
  files.merge(scenario.run.tuner == Tuner::Irace ? irace_files(scenario, tuned)
                                                 : paramils_files(scenario, tuned, instance_list));
  files["target-runner"] = runner_script(scenario);
  std::error_code error;
  if (fs::exists(folder, error) && !fs::is_empty(folder, error)) {
    fail_at(folder.string(), 0, "the folder is not empty");
  }
  make_folder(folder / "instances");
  for (const auto& [name, text] : files) write_file(folder / name, text, Durability::Unsynced);
  fs::permissions(folder / "target-runner",
                  fs::perms::owner_exec | fs::perms::group_exec | fs::perms::others_exec,
                  fs::perm_options::add);
  written.instances = training.size();
  for (const TunerParameter& parameter : tuned) written.parameters.push_back(parameter.name);
  return written;
}

}  // namespace trackbench
