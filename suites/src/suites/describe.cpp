#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include <fmt/format.h>

#include <trackbench/describe.hpp>
#include <trackbench/prove.hpp>

#include "base/csv.hpp"
#include "base/json.hpp"
#include "base/text.hpp"
#include "suites/content.hpp"

namespace trackbench {
namespace {

std::optional<double> mean_baseline_gap(const SuiteEntry& entry) {
  if (entry.baseline.empty() || !entry.lower_bound) return std::nullopt;
  double sum = 0;
  for (const BaselineRun& run : entry.baseline) {
    if (!run.objective) return std::nullopt;
    sum += static_cast<double>(*run.objective - *entry.lower_bound);
  }
  return sum / static_cast<double>(entry.baseline.size());
}

InstanceDescription description_of(const Instance& instance, std::string source,
                                   const Certificate& bound) {
  const bool is_infeasible = bound.status == Status::Infeasible;
  return {.name = instance.name(),
          .source = std::move(source),
          .digest = instance.digest(),
          .is_infeasible = is_infeasible,
          .features = instance_features(instance, is_infeasible ? 0 : bound.lower_bound),
          .problem = instance.problem(),
          .evidence = bound.evidence};
}

bool is_whole_feature(double value) {
  return value == std::floor(value);
}

std::string feature_text(double value, int digits) {
  return is_whole_feature(value) ? fmt::format("{:.0f}", value)
                                 : fmt::format("{:.{}f}", value, digits);
}

/// The features of `seats` come first, so that the columns do not depend on the order of the
/// instances.
std::vector<std::string_view> feature_columns(std::vector<InstanceDescription> descriptions) {
  std::ranges::stable_sort(descriptions, {}, &InstanceDescription::problem);
  std::vector<std::string_view> names;
  for (const InstanceDescription& description : descriptions) {
    for (const Feature& feature : description.features) {
      if (std::ranges::count(names, feature.name) == 0) names.push_back(feature.name);
    }
  }
  return names;
}

/// Instance Space Analysis needs distinct row names, so repeated names get the start of the digest.
std::vector<std::string> distinct_names(const std::vector<InstanceDescription>& descriptions) {
  std::map<std::string, int> name_counts;
  for (const InstanceDescription& description : descriptions) ++name_counts[description.name];
  std::vector<std::string> names;
  for (const InstanceDescription& description : descriptions) {
    std::string name = description.name;
    if (name_counts[name] > 1) {
      const std::string stem = name = fmt::format(
          "{}_{}", name,
          description.digest.substr(std::min<std::size_t>(7, description.digest.size()), 8));
      for (int copy = 2; !name_counts.try_emplace(name, 1).second; ++copy)
        name = fmt::format("{}_{}", stem, copy);
    }
    names.push_back(std::move(name));
  }
  return names;
}

std::string feature_cell(const std::vector<Feature>& features, std::string_view name) {
  const auto found = std::ranges::find(features, name, &Feature::name);
  return found == features.end() ? "NaN" : feature_text(found->value, 6);
}

}  // namespace

void add_standard_bound(Generated& generated) {
  const Status status = generated.certificate.status;
  if (status != Status::Optimal && status != Status::Infeasible)
    suites::merge_evidence(generated, bound_certificate(generated.instance));
}

InstanceDescription describe(const Instance& instance) {
  const auto& provenance = instance.data().provenance;
  return description_of(instance, provenance ? provenance->family : "file",
                        bound_certificate(instance));
}

InstanceDescription describe(const Suite& suite, const SuiteEntry& entry) {
  Generated known = suite.with_evidence(entry);
  add_standard_bound(known);
  InstanceDescription description = description_of(known.instance, suite.name(), known.certificate);
  description.baseline_gap = mean_baseline_gap(entry);
  return description;
}

std::string report_text(const std::vector<InstanceDescription>& descriptions) {
  std::string text;
  for (const InstanceDescription& description : descriptions) {
    text += fmt::format("{}{}\n{}\n", text.empty() ? "" : "\n", printable(description.name),
                        description.digest);
    std::string_view group;
    for (const Feature& feature : description.features) {
      if (std::exchange(group, feature.group) != feature.group) text += fmt::format("{}:\n", group);
      text += fmt::format("  {:<27}{:>9}{}{}\n", feature.name, feature_text(feature.value, 3),
                          feature.meaning.empty() ? "" : "  ", feature.meaning);
    }
    text += fmt::format(fmt::runtime(description.is_infeasible
                                         ? "It has no schedule ({}); `trackbench prove` says why.\n"
                                         : "The evidence for lower_bound is {}.\n"),
                        to_string(description.evidence));
  }
  return text;
}

void Resemblance::add(const Generated& generated) {
  const Certificate& known = generated.certificate;
  look_alikes.push_back(instance_features(
      generated.instance, known.status == Status::Infeasible ? 0 : known.lower_bound));
}

double Resemblance::mean(std::size_t feature) const {
  double sum = 0;
  for (const std::vector<Feature>& features : look_alikes) sum += features.at(feature).value;
  return sum / static_cast<double>(look_alikes.size());
}

std::string report_text(const Resemblance& resemblance) {
  const std::size_t count = resemblance.look_alikes.size();
  std::string text = fmt::format("{:<29}{:>12}{:>14}\n", "", "original",
                                 count == 1 ? "look-alike" : fmt::format("mean of {}", count));
  std::string_view group;
  for (std::size_t place = 0; place < resemblance.original.size(); ++place) {
    const Feature& feature = resemblance.original[place];
    if (std::exchange(group, feature.group) != feature.group) text += fmt::format("{}:\n", group);
    text += fmt::format("  {:<27}{:>12}{:>14}\n", feature.name, feature_text(feature.value, 3),
                        feature_text(resemblance.mean(place), 3));
  }
  return text;
}

std::string report_json(const Generation& generation, const Resemblance& resemblance) {
  Json report = Json::parse(report_json(generation));
  for (std::size_t place = 0; place < resemblance.original.size(); ++place) {
    const Feature& feature = resemblance.original[place];
    report["features"][std::string(feature.name)] = {{"original", feature.value},
                                                     {"look_alike", resemblance.mean(place)}};
  }
  return json_file(report);
}

std::string report_json(const std::vector<InstanceDescription>& descriptions) {
  Json rows = Json::array();
  for (const InstanceDescription& description : descriptions) {
    Json row = {{"name", description.name},
                {"source", description.source},
                {"digest", description.digest},
                {"known_infeasible", description.is_infeasible},
                {"problem", to_string(description.problem)},
                {"evidence", to_string(description.evidence)}};
    for (const Feature& feature : description.features) {
      row[std::string(feature.name)] = is_whole_feature(feature.value)
                                           ? Json(static_cast<std::int64_t>(feature.value))
                                           : Json(feature.value);
    }
    rows.push_back(std::move(row));
  }
  return json_file({{"format", "trackbench-description"}, {"version", 1}, {"instances", rows}});
}

std::string report_csv(const std::vector<InstanceDescription>& descriptions) {
  if (descriptions.empty()) return "";
  const bool has_baseline = std::ranges::any_of(
      descriptions, [](const auto& row) { return row.baseline_gap.has_value(); });
  std::vector<std::string> header = {"instances", "source"};
  const std::vector<std::string_view> columns = feature_columns(descriptions);
  for (const std::string_view name : columns) header.push_back(fmt::format("feature_{}", name));
  if (has_baseline) header.emplace_back("algo_reference");
  std::string text = csv_line(header);
  const std::vector<std::string> names = distinct_names(descriptions);
  auto row_name = names.begin();
  for (const InstanceDescription& description : descriptions) {
    std::vector<std::string> cells = {*row_name++, description.source};
    for (const std::string_view name : columns)
      cells.push_back(feature_cell(description.features, name));
    const auto& gap = description.baseline_gap;
    if (has_baseline) cells.push_back(gap ? feature_text(*gap, 6) : "NaN");
    text += csv_line(cells);
  }
  return text;
}

}  // namespace trackbench
