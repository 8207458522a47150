// Draws a new suite from the design of another: the same settings, with other random numbers.

#include <algorithm>
#include <map>
#include <regex>
#include <set>
#include <tuple>

#include <fmt/format.h>

#include <trackbench/suite_upkeep.hpp>

#include "base/text.hpp"
#include "suites/content.hpp"
#include "suites/creation.hpp"
#include "suites/protocol_files.hpp"

namespace trackbench {
namespace {

Recipe design_recipe(const Suite& suite, const Generator& generator) {
  const auto& content = impl_of(suite);
  for (const char* file : {suites::recipe_file, suites::sealed_file, suites::outside_recipe_file}) {
    if (auto text = content.read(file))
      return parse_recipe(std::move(*text), content.source(file), {}, generator);
  }
  throw InputError(fmt::format("the suite {} consists of files, and has no recipe to draw from",
                               in_quotes(suite.name())));
}

/// Gives every request the new seed, and a name that shows it. Requests that differed only in their
/// seeds become further replicates, so that they stay different.
void reseed(Recipe& recipe, const DrawOptions& options) {
  static const std::regex earlier_mark("-s[0-9]+(?=-|$)|-x[0-9a-f]{8}(?=-|$)");
  const std::string mark = options.secret.empty()
                               ? fmt::format("-s{}", options.seed)
                               : "-x" + secret_digest(options.secret).substr(7, 8);
  using Point = std::tuple<std::string, int, std::map<std::string, std::string>>;
  std::map<Point, std::set<int>> replicates;
  for (InstanceRequest& request : recipe.requests) {
    std::set<int>& taken = replicates[{request.family, request.family_version, request.settings}];
    if (taken.contains(request.replicate)) {
      request.replicate = *taken.rbegin() + 1;
      request.name += fmt::format("-r{}", request.replicate);
    }
    taken.insert(request.replicate);
    request.name = std::regex_replace(request.name, earlier_mark, "") + mark;
    request.seed = options.seed;
    request.secret.clear();
  }
}

std::string baselines_bench(bool has_protocol) {
  std::string text = "# The reference solver's algorithms on this suite.\nsuite = \".\"\n";
  if (!has_protocol) text += "time_limit = { per_talk = 0.03, scaled = true }\n";
  for (const char* algorithm : {"anneal", "sat", "hybrid"}) {
    text += fmt::format(R"(
[[solver]]
name = "{0}"
command = ["{{trackbench}}", "solve", "{{instance}}", "--algorithm", "{0}", "--seed", "{{seed}}",
           "--time-limit", "{{time_limit}}", "--improvements", "{{improvements}}", "-o", "{{output}}"]
)",
                        algorithm);
  }
  return text;
}

}  // namespace

SuiteCreation draw_suite(const Suite& design, const std::filesystem::path& folder,
                         const DrawOptions& options) {
  suites::refuse_taken_folder(folder);
  const Recipe original = design_recipe(design, options.generator);
  Recipe recipe = original;
  reseed(recipe, options);
  recipe.description = "Drawn from the design of the suite " + design.name();
  suites::Blueprint blueprint =
      suites::blueprint_of_recipe(recipe, options.secret, folder, options.jobs);
  const std::optional<Benchmark> benchmark = benchmark_of(design);
  if (benchmark) {
    Protocol protocol = benchmark->protocol;
    protocol.design.clear();
    for (std::size_t position = 0; position < original.requests.size(); ++position) {
      DesignLevels levels = benchmark->levels_of({.name = original.requests[position].name});
      if (!levels.empty()) protocol.design[blueprint.members.at(position).name] = std::move(levels);
    }
    blueprint.files[suites::protocol_file] = suites::format_protocol(protocol);
  }
  blueprint.files["baselines.toml"] = baselines_bench(benchmark.has_value());
  for (const char* file : {suites::protocol_file, "baselines.toml"}) {
    if (is_there(folder, file))
      fail_at((folder / file).string(), 0,
              "the suite would overwrite this file; choose another folder");
  }
  return suites::build_suite(folder, blueprint);
}

}  // namespace trackbench
