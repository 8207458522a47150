#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <trackbench/errors.hpp>
#include <trackbench/formats.hpp>

#include "base/files.hpp"
#include "base/text.hpp"
#include "harness/process/spawn.hpp"
#include "harness/results/writer.hpp"
#include "harness/tuning/protocols.hpp"
#include "schema/support.hpp"

namespace trackbench {
namespace {

namespace fs = std::filesystem;

using ScenarioFiles = std::map<std::string, std::string>;

/// Formats a number without an exponent, which not every tuner can read.
std::string plain_decimal(double value) {
  std::string text = fmt::format("{:.8f}", value);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text;
}

/// Whether the default is close to the top of the range, like a cooling factor of 0.99. Such a
/// parameter is varied by its distance from the top.
bool is_near_top(const SolverParameter& parameter) {
  const double headroom = parameter.most - parameter.default_value;
  return headroom > 0 && headroom < (parameter.most - parameter.least) / 20;
}

/// Restricts the range to a factor of 100 around the default. The solver accepts far more values
/// than are worth trying.
SolverParameter narrowed(SolverParameter parameter) {
  if (parameter.default_value <= 0) return parameter;
  const double least = is_near_top(parameter)
                           ? parameter.most - 100 * (parameter.most - parameter.default_value)
                           : parameter.default_value / 100;
  parameter.most = std::min(parameter.most, parameter.default_value * 100);
  parameter.least = std::max(parameter.least, parameter.is_integer ? std::floor(least) : least);
  return parameter;
}

bool is_logarithmic(const SolverParameter& parameter) {
  return parameter.least > 0 && parameter.most >= 100 * parameter.least;
}

/// ParamILS needs a finite list: the default, and up to three steps to either side.
std::set<double> levels_of(const SolverParameter& parameter) {
  const double usual = parameter.default_value;
  const double span = parameter.most - parameter.least;
  std::set<double> levels = {usual};
  for (const double factor : {0.03, 0.1, 0.3, 3.0, 10.0, 30.0}) {
    double level = usual * factor;
    if (usual <= 0) level = parameter.least + span * factor / 30;
    if (is_near_top(parameter)) level = parameter.most - (parameter.most - usual) * factor;
    level = std::clamp(level, parameter.least, parameter.most);
    levels.insert(parameter.is_integer ? std::round(level) : std::round(level * 1e8) / 1e8);
  }
  return levels;
}

ScenarioFiles irace_files(const TuningScenario& scenario,
                          const std::vector<SolverParameter>& tuned) {
  std::string parameters = "# name, switch, type, range\n";
  std::string names;
  std::string defaults;
  for (const SolverParameter& whole : tuned) {
    const SolverParameter parameter = narrowed(whole);
    std::string name(parameter.name);
    std::replace(name.begin(), name.end(), '-', '_');
    parameters +=
        fmt::format("# {}\n{} \"--{} \" {}{} ({}, {})\n", parameter.help, name, parameter.name,
                    parameter.is_integer ? "i" : "r", is_logarithmic(parameter) ? ",log" : "",
                    plain_decimal(parameter.least), plain_decimal(parameter.most));
    names += (names.empty() ? "" : " ") + name;
    defaults += (defaults.empty() ? "" : " ") + plain_decimal(parameter.default_value);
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
                             const std::vector<SolverParameter>& tuned,
                             const std::string& instance_list) {
  std::string parameters;
  for (const SolverParameter& parameter : tuned) {
    std::vector<std::string> levels;
    for (const double level : levels_of(parameter)) levels.push_back(plain_decimal(level));
    parameters += fmt::format("{} {{{}}} [{}] # {}\n", parameter.name, fmt::join(levels, ", "),
                              plain_decimal(parameter.default_value), parameter.help);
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
                       plain_decimal(cutoff),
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
  std::string script =
      fmt::format("#!/bin/sh\nexec {} target-runner {} --algorithm={}",
                  is_on_path ? "trackbench" : shell_word(fs::absolute(scenario.program).native()),
                  run.tuner == Tuner::Irace ? "irace" : "paramils", to_string(run.algorithm));
  if (run.time_limit) script += fmt::format(" --time-limit={}", *run.time_limit);
  if (run.iterations || !run.time_limit)
    script +=
        fmt::format(" --iterations={}", run.iterations.value_or(harness::usual_tuning_iterations));
  return script + " -- \"$@\"\n";
}

std::vector<SolverParameter> parameters_to_tune(const TuningScenario& scenario) {
  const std::vector<std::string>& wanted = scenario.parameters;
  std::vector<std::string_view> known;
  std::vector<SolverParameter> parameters;
  for (const SolverParameter& parameter : solver_parameters()) {
    if (parameter.algorithm != scenario.run.algorithm) continue;
    known.push_back(parameter.name);
    if (wanted.empty() || std::count(wanted.begin(), wanted.end(), parameter.name) > 0)
      parameters.push_back(parameter);
  }
  for (const std::string& name : wanted) {
    if (std::count(known.begin(), known.end(), name) > 0) continue;
    throw InputError(fmt::format("the parameter {} is unknown to this algorithm. {}",
                                 in_quotes(name), suggestion(name, known)));
  }
  return parameters;
}

}  // namespace

std::vector<SolverParameter> write_scenario(const fs::path& folder,
                                            const TuningScenario& scenario) {
  std::vector<SolverParameter> tuned = parameters_to_tune(scenario);
  // Both tuners split paths at spaces, so the scenario gets copies of the instances under plain
  // names.
  ScenarioFiles files;
  std::string instance_list;
  for (const fs::path& file : scenario.instances) {
    const std::string name = "instances/" + harness::safe_file_name(file.stem().native()) + ".json";
    const Instance instance = read_instance(file);
    try {
      schema::require_support(instance, schema::Component::TuningOptions);
    } catch (const InputError& error) {
      fail_at(file.string(), 0, error.what());
    }
    if (!files.emplace(name, format_instance(instance, InstanceFormat::Json)).second) {
      fail_at(file.string(), 0, "another instance's file has the same name");
    }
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
  return tuned;
}

}  // namespace trackbench
