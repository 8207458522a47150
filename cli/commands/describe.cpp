#include <cmath>

#include <fmt/core.h>

#include <trackbench/detail/bench.hpp>
#include <trackbench/detail/csv.hpp>
#include <trackbench/detail/features.hpp>
#include <trackbench/detail/files.hpp>
#include <trackbench/detail/json.hpp>
#include <trackbench/detail/text.hpp>
#include <trackbench/formats.hpp>
#include <trackbench/prove.hpp>
#include <trackbench/suite.hpp>

#include "src/command.hpp"
#include "src/console.hpp"

namespace trackbench::cli {
namespace {

struct InstanceDescription {
  std::string name;
  std::string source;  ///< Its suite, or else its family.
  std::string digest;
  bool is_infeasible = false;
  std::vector<detail::Feature> features;
  std::optional<double> baseline_gap;
};

InstanceDescription describe_instance(const Instance& instance, std::string source) {
  const Certificate bound = bound_certificate(instance);
  const bool is_infeasible = bound.status == Status::Infeasible;
  return {instance.name(), std::move(source), instance.digest(), is_infeasible,
          detail::instance_features(instance, is_infeasible ? 0 : bound.lower_bound)};
}

/// The mean missing seats of the baseline above the lower bound, if every run found a schedule.
std::optional<double> mean_baseline_gap(const SuiteEntry& entry) {
  if (entry.baseline.empty() || !entry.lower_bound) return std::nullopt;
  double sum = 0;
  for (const BaselineRun& run : entry.baseline) {
    if (!run.missing_seats) return std::nullopt;
    sum += static_cast<double>(*run.missing_seats - *entry.lower_bound);
  }
  return sum / static_cast<double>(entry.baseline.size());
}

std::vector<InstanceDescription> gather_descriptions(const Command& command) {
  std::vector<InstanceDescription> descriptions;
  for (const std::string& path : command.texts("INSTANCE")) {
    std::error_code error;
    const bool is_folder = std::filesystem::is_directory(path, error);
    for (const auto& file :
         is_folder ? detail::instance_files({path}) : std::vector<std::filesystem::path>{path}) {
      const Instance instance = read_instance(file, warn);
      const auto& provenance = instance.data().provenance;
      descriptions.push_back(describe_instance(instance, provenance ? provenance->family : "file"));
    }
  }
  for (const std::string& name : command.texts("--suite")) {
    const Suite suite = Suite::open(name);
    for (const SuiteEntry& entry : suite.entries()) {
      descriptions.push_back(describe_instance(suite.instance(entry), suite.name()));
      descriptions.back().is_infeasible = entry.status == Status::Infeasible;
      descriptions.back().baseline_gap = mean_baseline_gap(entry);
    }
  }
  return descriptions;
}

bool is_whole_feature(double value) {
  return value == std::floor(value);
}

std::string feature_text(double value, int digits) {
  return is_whole_feature(value) ? fmt::format("{:.0f}", value)
                                 : fmt::format("{:.{}f}", value, digits);
}

std::string descriptions_text(const std::vector<InstanceDescription>& descriptions) {
  std::string text;
  for (const InstanceDescription& description : descriptions) {
    text += fmt::format("{}{}\n{}\n", text.empty() ? "" : "\n", detail::printable(description.name),
                        description.digest);
    std::string_view group;
    for (const detail::Feature& feature : description.features) {
      if (std::exchange(group, feature.group) != feature.group) text += fmt::format("{}:\n", group);
      text += fmt::format("  {:<27}{:>9}{}{}\n", feature.name, feature_text(feature.value, 3),
                          feature.meaning.empty() ? "" : "  ", feature.meaning);
    }
    if (description.is_infeasible) text += "It has no schedule; `trackbench prove` says why.\n";
  }
  return text;
}

std::string descriptions_json(const std::vector<InstanceDescription>& descriptions) {
  detail::Json rows = detail::Json::array();
  for (const InstanceDescription& description : descriptions) {
    detail::Json row = {{"name", description.name},
                        {"source", description.source},
                        {"digest", description.digest},
                        {"known_infeasible", description.is_infeasible}};
    for (const detail::Feature& feature : description.features) {
      row[std::string(feature.name)] = is_whole_feature(feature.value)
                                           ? detail::Json(static_cast<std::int64_t>(feature.value))
                                           : detail::Json(feature.value);
    }
    rows.push_back(std::move(row));
  }
  return detail::json_file(
      {{"format", "trackbench-description"}, {"version", 1}, {"instances", rows}});
}

std::string descriptions_csv(const std::vector<InstanceDescription>& descriptions) {
  bool has_baseline = false;
  for (const InstanceDescription& description : descriptions) {
    has_baseline = has_baseline || description.baseline_gap.has_value();
  }
  std::vector<std::string> header = {"instances", "source"};
  for (const detail::Feature& feature : descriptions.at(0).features) {
    header.push_back(fmt::format("feature_{}", feature.name));
  }
  if (has_baseline) header.emplace_back("algo_reference");
  std::string text = detail::csv_line(header);
  for (const InstanceDescription& description : descriptions) {
    std::vector<std::string> cells = {description.name, description.source};
    for (const detail::Feature& feature : description.features)
      cells.push_back(feature_text(feature.value, 6));
    const auto& gap = description.baseline_gap;
    if (has_baseline) cells.push_back(gap ? feature_text(*gap, 6) : "NaN");
    text += detail::csv_line(cells);
  }
  return text;
}

Exit run_describe(const Command& command) {
  if (!command.given("INSTANCE") && !command.given("--suite")) {
    throw InputError("describe needs an INSTANCE or --suite SUITE");
  }
  const std::string output = command.text("--output").value_or("-");
  const bool as_csv = command.given("--csv") || detail::extension_of(output) == ".csv";
  const bool as_json = command.given("--json") || detail::extension_of(output) == ".json";
  if (as_csv && as_json) throw InputError("choose either CSV or JSON");
  if (output != "-") detail::check_writable(output);
  const std::vector<InstanceDescription> descriptions = gather_descriptions(command);
  detail::write_file(output, as_csv    ? descriptions_csv(descriptions)
                             : as_json ? descriptions_json(descriptions)
                                       : descriptions_text(descriptions));
  return Exit::Done;
}

}  // namespace

void declare_describe(Command& program) {
  Command& command =
      program.subcommand("describe", "Print an instance's sizes, features and bounds");
  command.argument("INSTANCE", "Instances, as JSON or .cs, or folders of them").repeated();
  command.option("--suite", "SUITE", "Also every instance of this suite").repeated();
  command.option("-o,--output", "FILE", "Write to a .csv, .json or text file");
  command.flag("--csv", "Print the table that Instance Space Analysis reads");
  command.flag("--json", "Print one JSON object");
  command.examples = {"trackbench describe conference.json",
                      "trackbench describe --suite published --suite challenge -o metadata.csv"};
  command.run = run_describe;
}

}  // namespace trackbench::cli
