#include "leaderboard/site/selection.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <trackbench/validator.hpp>

#include "base/document/document.hpp"
#include "base/encoding.hpp"
#include "base/files.hpp"
#include "base/json.hpp"
#include "base/text.hpp"
#include "harness/bench/plan.hpp"
#include "leaderboard/site/attributes.hpp"

namespace trackbench::leaderboard {
namespace {

constexpr const char* subset_file = "subset.json";
constexpr std::string_view subset_format = "trackbench-subset";

/// Returns the names that match a pattern. With `as_numbers`, "0.30" also matches "0.3".
std::set<std::string> matches_of(std::string_view pattern, const std::set<std::string>& names,
                                 bool as_numbers) {
  const auto number = as_numbers ? parse_number(pattern) : std::nullopt;
  std::set<std::string> matches;
  for (const std::string& name : names) {
    if (harness::is_wanted(name, {std::string(pattern)}) ||
        (number && parse_number(name) == number))
      matches.insert(name);
  }
  return matches;
}

/// Throws for a pattern that matches nothing, since a typing error would otherwise go unnoticed.
[[noreturn]] void refuse_unmatched_pattern(std::string_view pattern,
                                           const std::set<std::string>& names,
                                           std::string_view kind) {
  throw InputError(fmt::format(
      "the results have no {} {}. {}", kind, in_quotes(pattern),
      names.empty() ? "No instance has one." : suggestion(pattern, {names.begin(), names.end()})));
}

/// Matches a comma-separated list whose names may themselves contain commas. It takes the longest
/// prefix of the list that matches something, and continues after the next comma.
std::set<std::string> matches_of_list(std::string_view list, const std::set<std::string>& names,
                                      std::string_view kind, bool as_numbers) {
  std::set<std::string> all;
  for (std::size_t end = list.size();;) {
    const std::string_view piece = list.substr(0, end);
    std::set<std::string> matches = matches_of(piece, names, as_numbers);
    if (matches.empty()) matches = matches_of(trim(piece), names, as_numbers);
    if (matches.empty()) {
      end = piece.rfind(',');
      if (end == std::string_view::npos) refuse_unmatched_pattern(trim(piece), names, kind);
      continue;
    }
    all.merge(matches);
    if (end + 1 >= list.size()) return all;
    list.remove_prefix(end + 1);
    end = list.size();
  }
}

/// Returns for each instance whether it meets at least one condition for each key that is named.
std::vector<bool> instances_where(const Results& results,
                                  const std::vector<std::string>& conditions) {
  std::vector<bool> holds(results.instances.size(), true);
  if (conditions.empty()) return holds;
  std::vector<Attributes> all;
  std::set<std::string> known;
  for (const StoredInstance& stored : results.instances) {
    add_features(all.emplace_back(attributes_of(stored)), stored.instance,
                 std::max(stored.record.lower_bound, plain_bound(stored.instance)));
    for (const auto& entry : all.back()) known.insert(entry.first);
  }
  std::map<std::string, std::set<std::string>> wanted;
  for (const std::string& condition : conditions) {
    const std::size_t equals = condition.find('=');
    if (equals == std::string::npos) {
      throw InputError(fmt::format("{} is no condition; write KEY=VALUE, as in family=planted",
                                   in_quotes(condition)));
    }
    const std::string key(trim(std::string_view(condition).substr(0, equals)));
    const std::string name = attribute_named(key, known, "to select by");
    std::set<std::string> values;
    for (const Attributes& attributes : all) {
      for (std::string& value : values_of(attributes, name)) values.insert(std::move(value));
    }
    wanted[name].merge(matches_of_list(condition.substr(equals + 1), values, printable(key), true));
  }
  for (std::size_t instance = 0; instance < all.size(); ++instance) {
    for (const auto& allowed : wanted) {
      holds[instance] =
          holds[instance] &&
          std::ranges::any_of(values_of(all[instance], allowed.first),
                              [&](const auto& value) { return allowed.second.contains(value); });
    }
  }
  return holds;
}

}  // namespace

std::set<std::string> solvers_in(const Results& results) {
  std::set<std::string> names;
  for (const StoredRun& run : results.runs) names.insert(run.solver);
  for (const PlannedSeeds& row : results.plan) {
    if (!row.seeds.empty()) names.insert(row.solver);
  }
  return names;
}

Subset keep_instances(Results& results, const SiteOptions& options) {
  std::set<std::string> names;
  for (const StoredInstance& stored : results.instances) names.insert(stored.name);
  std::vector<std::string> conditions = options.where;
  for (const std::string& pattern : options.only) {
    if (matches_of(pattern, names, false).empty())
      refuse_unmatched_pattern(pattern, names, "instance");
    conditions.push_back("named " + pattern);
  }
  const std::string condition = to_valid_utf8(fmt::format("{}", fmt::join(conditions, "; ")));
  const std::vector<bool> holds = instances_where(results, options.where);
  std::vector<StoredInstance> kept;
  std::vector<std::optional<std::size_t>> positions(holds.size());
  for (std::size_t instance = 0; instance < holds.size(); ++instance) {
    const StoredInstance& stored = results.instances[instance];
    if (!holds[instance] || !harness::is_wanted(stored.name, options.only)) continue;
    positions[instance] = kept.size();
    kept.push_back(stored);
  }
  if (kept.empty() && !holds.empty())
    throw InputError("no instance meets all of these conditions: " + printable(condition));
  std::erase_if(results.runs, [&](const StoredRun& run) { return !positions[run.instance]; });
  for (StoredRun& run : results.runs) run.instance = *positions[run.instance];
  results.instances = std::move(kept);
  return {"instances", condition, std::ssize(results.instances), std::ssize(holds)};
}

std::set<std::string> solvers_named(const std::vector<std::string>& lists,
                                    const std::set<std::string>& names) {
  std::set<std::string> chosen;
  for (const std::string& list : lists) chosen.merge(matches_of_list(list, names, "solver", false));
  return chosen;
}

std::vector<Subset> read_subsets(const std::filesystem::path& evidence) {
  const std::filesystem::path file = evidence / subset_file;
  std::error_code error;
  if (!exists(file, error)) return {};
  const Document document = Document::from_json(read_file(file), file.string());
  document.root().check_format(subset_format, 1);
  std::vector<Subset> subsets;
  for (const Field& row : document.root().at("subsets").items()) {
    subsets.push_back({row.at("kind").text(), row.at("condition").text(),
                       row.at("kept").integer(0, INT32_MAX),
                       row.at("total").integer(0, INT32_MAX)});
  }
  return subsets;
}

void write_subsets(const std::filesystem::path& evidence, const std::vector<Subset>& subsets) {
  if (subsets.empty()) return;
  Json rows = Json::array();
  for (const auto& [kind, condition, kept, total] : subsets)
    rows.push_back({{"kind", kind}, {"condition", condition}, {"kept", kept}, {"total", total}});
  write_file(evidence / subset_file,
             json_file({{"format", subset_format}, {"version", 1}, {"subsets", rows}}));
}

std::string subset_sentence(const std::vector<Subset>& subsets) {
  std::vector<std::string> parts;
  parts.reserve(subsets.size());
  for (const auto& [kind, condition, kept, total] : subsets) {
    parts.push_back(fmt::format("{} of {} {}{}", kept, total, kind,
                                condition.empty() ? "" : " (" + condition + ")"));
  }
  return parts.empty() ? "" : "A subset of the results: " + listed(parts) + ".";
}

}  // namespace trackbench::leaderboard
