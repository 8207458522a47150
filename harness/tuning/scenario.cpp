#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/core.h>

#include <trackbench/detail/files.hpp>
#include <trackbench/detail/results.hpp>
#include <trackbench/detail/text.hpp>
#include <trackbench/detail/tuning.hpp>
#include <trackbench/errors.hpp>
#include <trackbench/formats.hpp>

#include "process/spawn.hpp"

namespace trackbench::detail {
namespace {

namespace fs = std::filesystem;

using ScenarioFiles = std::map<std::string, std::string>;

/// Without an exponent, which not every tuner reads.
std::string plain_decimal(double value) {
  std::string text = fmt::format("{:.8f}", value);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text;
}

/// Like a cooling factor: what matters is its distance from the top of its range.
bool is_near_top(const TunedParameter& parameter) {
  const double headroom = parameter.most - parameter.default_value;
  return headroom > 0 && headroom < (parameter.most - parameter.least) / 20;
}

/// A solver accepts far more than is worth trying: the search keeps within 100 times the default.
TunedParameter narrowed(TunedParameter parameter) {
  if (parameter.default_value <= 0) return parameter;
  const double least = is_near_top(parameter)
                           ? parameter.most - 100 * (parameter.most - parameter.default_value)
                           : parameter.default_value / 100;
  parameter.most = std::min(parameter.most, parameter.default_value * 100);
  parameter.least = std::max(parameter.least, parameter.is_integer ? std::floor(least) : least);
  return parameter;
}

bool is_logarithmic(const TunedParameter& parameter) {
  return parameter.least > 0 && parameter.most >= 100 * parameter.least;
}

/// ParamILS needs a finite list: the default, and up to three steps to either side.
std::set<double> levels_of(const TunedParameter& parameter) {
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

ScenarioFiles irace_files(const TuningScenario& scenario) {
  std::string parameters = "# name, switch, type, range\n";
  std::string names;
  std::string defaults;
  for (const TunedParameter& whole : scenario.parameters) {
    const TunedParameter parameter = narrowed(whole);
    std::string name = parameter.name;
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
                                       "maxExperiments = {}\n"
                                       "digits = 6\n",
                                       scenario.runs)}};
}

ScenarioFiles paramils_files(const TuningScenario& scenario, const std::string& instance_list) {
  std::string parameters;
  for (const TunedParameter& parameter : scenario.parameters) {
    std::string levels;
    for (const double level : levels_of(parameter)) {
      levels += (levels.empty() ? "" : ", ") + plain_decimal(level);
    }
    parameters += fmt::format("{} {{{}}} [{}] # {}\n", parameter.name, levels,
                              plain_decimal(parameter.default_value), parameter.help);
  }
  // With an iteration budget, the cutoff is only a safeguard.
  const double cutoff = scenario.time_limit.value_or(60);
  return {{"parameters.txt", parameters},
          {"instances.txt", instance_list},
          {"scenario.txt",
           fmt::format(
               "algo = ./target-runner\nexecdir = .\ndeterministic = 0\nrun_obj = qual\n"
               "overall_obj = mean\ncutoff_time = {}\ncutoff_length = max\n"
               "tunerTimeout = {:.0f}\nparamfile = parameters.txt\noutdir = output\n"
               "instance_file = instances.txt\ntest_instance_file = instances.txt\n",
               plain_decimal(cutoff),
               std::ceil(scenario.time_limit.value_or(1) * static_cast<double>(scenario.runs)))}};
}

std::string shell_word(std::string_view text) {
  std::string word = "'";
  for (const char character : text) word += character == '\'' ? "'\\''" : std::string(1, character);
  return word + "'";
}

std::string runner_script(const TuningScenario& scenario) {
  std::string script = fmt::format(
      "#!/bin/sh\nexec {} target-runner {}",
      find_on_path("trackbench") ? "trackbench" : shell_word(running_program().native()),
      scenario.tuner == Tuner::Irace ? "irace" : "paramils");
  for (const std::string& option : scenario.runner_options) script += " " + shell_word(option);
  return script + " -- \"$@\"\n";
}

}  // namespace

void write_scenario(const fs::path& folder, const TuningScenario& scenario) {
  // Both tuners split paths at blanks, so the scenario gets copies under plain names.
  ScenarioFiles files;
  std::string instance_list;
  for (const fs::path& file : scenario.instances) {
    const std::string name = "instances/" + safe_file_name(file.stem().native()) + ".json";
    if (!files.emplace(name, format_instance(read_instance(file), InstanceFormat::Json)).second) {
      fail_at(file.string(), 0, "another instance's file has the same name");
    }
    instance_list += name + "\n";
  }
  files.merge(scenario.tuner == Tuner::Irace ? irace_files(scenario)
                                             : paramils_files(scenario, instance_list));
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
}

}  // namespace trackbench::detail
