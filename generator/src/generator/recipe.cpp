// Reads a recipe and expands it into one request per instance. Each key of a recipe is an axis with
// one or more values, and the instances are the points of the grid that these axes span. Each
// [[group]] spans a grid of its own, and takes the keys that it lacks from the top of the file.
// Every instance gets a unique name from the values that vary.

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include <trackbench/generator.hpp>

#include "base/files.hpp"
#include "base/text.hpp"
#include "generator/axis.hpp"
#include "generator/family.hpp"
#include "generator/instance_names.hpp"

namespace trackbench::generator {
namespace {

constexpr std::array<std::string_view, 4> top_level_keys = {"format", "version", "description",
                                                            "group"};

/// The keys of a grid that are not settings of a family.
constexpr std::array<std::string_view, 7> request_keys = {
    "family", "family_version", "seed", "secret", "replicate", "replicates", "name"};

/// How a recipe is read: as a grid or as a sample, and with or without an outside generator.
struct Reading {
  bool is_sampled = false;
  Generator generator;

  Axis empty_axis(const std::string& key) const {
    const bool is_setting =
        std::ranges::count(request_keys, key) + std::ranges::count(top_level_keys, key) == 0;
    return {.key = key, .is_sampled = is_sampled, .is_outside = generator && is_setting};
  }
};

/// A built-in family must exist. An outside family must not have a built-in family's name.
void check_families(const Axis& axis, const Generator& generator) try {
  for (const std::string& name : axis.values) {
    if (!generator) {
      family_named(name, 1);
    } else if (std::ranges::count(all_families(), lower_case(name), &Family::name) > 0) {
      throw InputError(name + " is a built-in family; give your generator's family another name");
    } else if (!is_fit_for_a_file(name)) {
      throw InputError("the name of a family has only letters, digits and \"._+-\"");
    }
  }
} catch (const InputError& error) {
  axis.fail(error.what());
}

/// Checks the key and adds the axis, replacing any with the same key. `replicates = 3` becomes the
/// axis `replicate` with the values 1, 2 and 3.
void add_axis(Axes& axes, Axis axis) {
  std::vector<std::string_view> known(request_keys.begin(), request_keys.end());
  for (const Setting& setting : all_settings()) known.push_back(setting.key);
  if (!axis.is_outside && std::ranges::count(known, axis.key) == 0) {
    if (std::ranges::count(top_level_keys, axis.key) > 0)
      axis.fail("this key belongs at the top of a recipe file");
    known.insert(known.end(), top_level_keys.begin(), top_level_keys.end());
    const auto meant = nearest_word(axis.key, known);
    axis.fail(meant ? fmt::format("unknown key. Did you mean \"{}\"?", *meant)
                    : "unknown key. `trackbench generate --list` shows the settings.");
  }
  // An outside family accepts any setting, so a misspelt `family_version` would go unnoticed.
  if (axis.is_outside && nearest_word(axis.key, {"family_version"}))
    axis.fail("unknown key. Did you mean \"family_version\"?");
  if (axis.key == "replicates") {
    const auto count = parse_integer(axis.values[0]);
    if (axis.values.size() > 1 || !count || *count < 1 || *count > std::int64_t{most_grid_points}) {
      axis.fail(fmt::format("expected one whole number from 1 to {}", most_grid_points));
    }
    axis.values = axis_from_text({axis.key}, fmt::format("1..{}", *count)).values;
    axis.key = "replicate";
  }
  const std::string key = axis.key;
  axes.insert_or_assign(key, std::move(axis));
}

/// Adds the keys at the top of the file, or those of one group.
void add_table(Axes& axes, const Field& table, bool is_group, const Reading& reading) {
  // The family comes first, since the other keys depend on it.
  if (const auto family = table.find("family"))
    check_families(axis_from_field({"family"}, *family), reading.generator);
  if (table.find("replicate") && table.find("replicates")) {
    table.at("replicate").fail("give either replicate or replicates");
  }
  for (const auto& [key, value] : table.entries()) {
    if (!is_group && std::ranges::count(top_level_keys, key) > 0) continue;
    Axis axis = axis_from_field(reading.empty_axis(std::string(key)), value);
    axis.is_in_name = axis.is_in_name || (is_group && !table.find("name"));
    add_axis(axes, std::move(axis));
  }
}

int positive_integer(const std::string& text) {
  const auto number = parse_typed_integer(text);
  if (number && *number >= 1 && *number <= INT32_MAX) return static_cast<int>(*number);
  throw InputError(integer_complaint(text, 1, INT32_MAX));
}

/// Sets one key of the request. Settings are checked against the family, so `family` must be set
/// first and `family_version` second.
void set_key(InstanceRequest& request, const Axis& axis, const std::string& value) try {
  if (axis.key == "family") {
    request.family = value;
  } else if (axis.key == "family_version") {
    request.family_version = positive_integer(value);
    if (!request.generator) family_of(request);
  } else if (axis.key == "seed") {
    const auto seed = parse_unsigned(value);
    if (!seed) {
      throw InputError(in_quotes(value) + " is not a whole number from 0 to 2^64 - 1");
    }
    request.seed = *seed;
  } else if (axis.key == "secret") {
    check_secret(value);
    request.secret = value;
  } else if (axis.key == "replicate") {
    request.replicate = positive_integer(value);
  } else if (axis.key != "name") {
    request.settings[axis.key] = checked_setting(request, axis.key, value);
  }
} catch (const InputError& error) {
  axis.fail(error.what());
}

/// Collects the requests of a recipe's grids, and makes sure that their names are distinct.
class RequestCollector {
 public:
  RequestCollector(std::string source, Generator generator)
      : source_(std::move(source)), blank_{.generator = std::move(generator)} {}

  void add_grid(const Axes& axes) {
    std::size_t points = 1;
    for (const auto& [key, axis] : axes) {
      points *= axis.values.size();
      if (points_ + points > most_grid_points) {
        axis.fail(fmt::format("the grid has more than {} points", most_grid_points));
      }
    }
    points_ += points;
    add_combinations(axes, outermost_first(axes), 0, blank_);
  }

  /// Adds one random point of the grid. `number` seeds the choice. It also becomes the replicate,
  /// so the names are distinct although they do not contain the settings.
  void add_sample(const Axes& axes, int number) {
    RandomStream stream = RandomStreams({.replicate = number}).of("sample");
    InstanceRequest request = blank_;
    for (const Axis* axis : outermost_first(axes))
      set_key(request, *axis, axis->values[stream.below(std::ssize(axis->values))]);
    request.replicate = number;
    Axes naming;
    if (axes.contains("name")) naming.insert(*axes.find("name"));
    request.name = name_for(request, naming);
    add_request(std::move(request));
  }

  std::vector<InstanceRequest> finish() { return std::move(requests_); }

 private:
  /// The axes in the order of the nested loops over the grid: family, version, talks, all other
  /// keys, seed, replicate.
  static std::vector<const Axis*> outermost_first(const Axes& axes) {
    std::vector<const Axis*> order;
    for (const auto& [key, axis] : axes) order.push_back(&axis);
    if (axes.contains("secret") && axes.contains("seed") && axes.at("seed").values.size() > 1) {
      axes.at("seed").fail("a secret replaces the seed; use replicates for several instances");
    }
    const auto rank = [](const Axis* axis) {
      // The empty string, at index 3, stands for all other keys.
      constexpr std::array<std::string_view, 6> keys = {"family", "family_version", "talks",
                                                        "",       "seed",           "replicate"};
      const auto* found = std::find(keys.begin(), keys.end(), axis->key);
      return found == keys.end() ? 3 : found - keys.begin();
    };
    std::ranges::stable_sort(order, {}, rank);
    return order;
  }
  void add_combinations(const Axes& axes, const std::vector<const Axis*>& order, std::size_t depth,
                        InstanceRequest request) {
    if (depth == order.size()) {
      request.name = name_for(request, axes);
      return add_request(std::move(request));
    }
    for (const std::string& value : order[depth]->values) {
      set_key(request, *order[depth], value);
      add_combinations(axes, order, depth + 1, request);
    }
  }

  void add_request(InstanceRequest request) {
    // Names become file names, and some file systems ignore case.
    const auto [entry, is_new] =
        index_by_name.try_emplace(lower_case(request.name), requests_.size());
    if (is_new) {
      requests_.push_back(std::move(request));
    } else if (requests_[entry->second] != request) {
      fail_at(source_, 0,
              fmt::format("two different instances would be named {}; give each group a "
                          "name of its own",
                          in_quotes(request.name)));
    }
  }

  std::string source_;
  InstanceRequest blank_;  ///< A request before any key is set.
  std::vector<InstanceRequest> requests_;
  std::map<std::string, std::size_t> index_by_name;
  std::size_t points_ = 0;
};

/// A secret that is passed as an override means a competition, whose instances must not reveal
/// their hidden schedules. Without a recipe file, a suitable family version is chosen here. A
/// recipe file must name that version itself, so that the file always describes the same instances.
void require_version_without_traces(Axes& axes, const std::string& source, bool has_recipe) {
  const std::vector<std::string> families =
      axes.contains("family") ? axes.at("family").values : std::vector{InstanceRequest().family};
  for (const std::string& name : families) {
    const int wanted = version_for_secrets(name);
    if (!has_recipe && !axes.contains("family_version"))
      add_axis(axes, axis_from_text({"family_version"}, std::to_string(wanted)));
    if (!axes.contains("family_version")) {
      fail_at(source, 0,
              fmt::format("with a secret, a recipe must name the version of the family {}. Add the "
                          "line: family_version = {}",
                          name, wanted));
    }
    const Axis& versions = axes.at("family_version");
    for (const std::string& version : versions.values) {
      if (!family_named(name, positive_integer(version)).leaves_traces) continue;
      versions.fail(
          fmt::format("version {} of the family {} leaves traces of its hidden schedule, so it "
                      "cannot be used with a secret. Use the line: family_version = {}",
                      version, name, wanted));
    }
  }
}

/// The axes of each group, or of the whole recipe if it has no groups, with the overrides applied.
std::vector<Axes> grids_of(const Field& root, const std::string& source,
                           const RecipeOverrides& overrides, const Reading& reading) {
  root.check_format("trackbench-recipe", 1);
  if (root.entries().empty() && overrides.empty()) {
    throw InputError(source + ": the recipe is empty; give at least a family or its talks");
  }
  if (overrides.contains("family"))
    check_families(axis_from_text({"family"}, overrides.at("family")), reading.generator);
  Axes common;
  add_table(common, root, false, reading);
  std::vector<Axes> grids;
  if (const auto groups = root.find("group")) {
    if (!groups->is_list() || groups->items().empty())
      groups->fail("write each group as [[group]]");
    for (const Field& group : groups->items())
      add_table(grids.emplace_back(common), group, true, reading);
  } else {
    grids.push_back(common);
  }
  const bool has_recipe = !common.empty() || root.find("group");
  for (Axes& axes : grids) {
    for (const auto& [key, text] : overrides)
      add_axis(axes, axis_from_text(reading.empty_axis(key), text));
    if (reading.generator && !axes.contains("family"))
      fail_at(source, 0, "a generator's family needs a name, such as: family = \"mine\"");
    if (overrides.contains("secret") && !reading.generator)
      require_version_without_traces(axes, source, has_recipe);
  }
  return grids;
}

}  // namespace
}  // namespace trackbench::generator

namespace trackbench {

Recipe parse_recipe(std::string bytes, const std::string& source, const RecipeOverrides& overrides,
                    const Generator& generator) {
  const auto document = Document::from_toml(std::move(bytes), source);
  const Field root = document.root();
  generator::RequestCollector collector(source, generator);
  for (const generator::Axes& axes :
       generator::grids_of(root, source, overrides, {false, generator}))
    collector.add_grid(axes);
  return {root.text_at("description"), collector.finish()};
}

Recipe read_recipe(const std::filesystem::path& file, const RecipeOverrides& overrides,
                   const Generator& generator) {
  return parse_recipe(read_file(file), source_name(file), overrides, generator);
}

Recipe parse_sampled_recipe(std::string bytes, const std::string& source, int count,
                            const RecipeOverrides& overrides, const Generator& generator) {
  if (count < 1 || count > std::int64_t{generator::most_grid_points})
    throw InputError(fmt::format("a sample has 1 to {} points", generator::most_grid_points));
  const auto document = Document::from_toml(std::move(bytes), source);
  const auto grids = generator::grids_of(document.root(), source, overrides, {true, generator});
  generator::RequestCollector collector(source, generator);
  for (int number = 0; number < count; ++number)
    collector.add_sample(grids[number % grids.size()], number + 1);
  return {document.root().text_at("description"), collector.finish()};
}

Recipe sample_recipe(const std::filesystem::path& file, int count, const RecipeOverrides& overrides,
                     const Generator& generator) {
  return parse_sampled_recipe(read_file(file), source_name(file), count, overrides, generator);
}

}  // namespace trackbench
