// What each kind of suite consists of. The suite of a built-in family stores only its recipe. The
// others store their instances as files: sealed suites, suites of an outside family, and suites of
// a user's own files.
#include <algorithm>
#include <set>
#include <utility>

#include <fmt/format.h>

#include <trackbench/suite_upkeep.hpp>

#include "base/encoding.hpp"
#include "base/files.hpp"
#include "base/sha256.hpp"
#include "base/text.hpp"
#include "generator/attempts.hpp"
#include "generator/recipe_text.hpp"
#include "suites/content.hpp"
#include "suites/creation.hpp"

namespace trackbench {
namespace {

std::string files_definition(const std::string& description) {
  return fmt::format("format = \"trackbench-files\"\nversion = 1\ndescription = {}\n",
                     generator::toml_text(description));
}

void store_as_file(const Instance& instance, suites::Blueprint& blueprint) {
  blueprint.files[suites::instance_file(instance.name())] =
      format_instance(instance, InstanceFormat::Json);
  blueprint.members.push_back(
      {instance.name(), [instance] { return suites::with_plain_bound(instance); }});
}

/// Names an entry after its file. If that name is unsafe or taken, unsafe characters are removed
/// and the start of the digest is appended.
std::string entry_name(const std::filesystem::path& file, const Instance& instance,
                       std::set<std::string>& taken) {
  constexpr std::size_t longest_stem = 100;
  std::string stem = (file.has_filename() ? file : file.parent_path()).stem();
  if (is_fit_for_a_file(stem) && taken.insert(lower_case(stem)).second) return stem;
  std::string name;
  for (const char letter : stem.substr(0, longest_stem)) {
    if (is_fit_for_a_file(name + letter)) name += letter;
    if (letter == ' ' && !name.empty()) name += '_';
  }
  return fmt::format("{}_{}", name.empty() ? "instance" : name, instance.digest().substr(7, 8));
}

/// A recipe from which a suite is to be made.
struct SuiteRecipe {
  std::string text;
  std::string source;
  std::filesystem::path folder;  ///< Where finished instances go after a failure, or empty.
  Generator generator;
  int jobs = 1;
};

SuiteRecipe suite_recipe(const Recipe& recipe, const std::filesystem::path& folder, int jobs) {
  return {format_recipe(recipe), "the recipe", folder, recipe.generator(), jobs};
}

/// Generates the instances into the blueprint's files, and returns their digests, one to a line.
std::string store_generated(const Recipe& recipe, const SuiteRecipe& given, bool keeps_schedules,
                            suites::Blueprint& blueprint) {
  std::string digests;
  std::string failure;
  generator::generate_each(recipe.requests, given.jobs, [&](const generator::Attempt& attempt) {
    if (attempt.has_failed) {
      failure = attempt.message;
    } else if (!attempt.generated) {
      blueprint.members.push_back(
          {attempt.request.name, [why = attempt.message]() -> Generated { throw Refusal(why); }});
    } else {
      store_as_file(attempt.generated->instance, blueprint);
      digests += attempt.generated->instance.digest() + "\n";
      if (keeps_schedules && attempt.generated->objective)
        blueprint.members.back().offers.push_back({attempt.generated->certificate, "generator"});
    }
  });
  if (given.folder.empty() && !failure.empty()) throw GeneratorFailure(failure);
  // A suite of only the finished instances would not match its recipe, so they are kept beside it
  // until a later call succeeds.
  const std::filesystem::path unfinished = given.folder / "unfinished";
  std::error_code ignored;
  for (const auto& [file, bytes] : blueprint.files) {
    const std::filesystem::path copy = unfinished / std::filesystem::path(file).filename();
    if (!failure.empty()) {
      make_folder(unfinished);
      write_file(copy, bytes);
    } else if (!given.folder.empty() && remove(copy, ignored) && is_empty(unfinished, ignored)) {
      remove(unfinished, ignored);
    }
  }
  if (failure.empty()) return digests;
  throw GeneratorFailure(generator::with_kept(failure, blueprint.files.size(), unfinished));
}

suites::Blueprint open_blueprint(const SuiteRecipe& given) {
  suites::Blueprint blueprint{given.source};
  const Recipe recipe = parse_recipe(given.text, given.source, {}, given.generator);
  if (given.generator) {
    store_generated(recipe, given, true, blueprint);
    blueprint.files[suites::files_file] = files_definition(recipe.description);
    blueprint.files[suites::outside_recipe_file] = given.text;
    return blueprint;
  }
  for (const InstanceRequest& request : recipe.requests)
    blueprint.members.push_back({request.name, [request] { return generate(request); }});
  blueprint.files[suites::recipe_file] = given.text;
  return blueprint;
}

/// The subfolder `public` gets the files to publish before a competition. All other files stay with
/// the competition's host.
suites::Blueprint sealed_blueprint(const SuiteRecipe& given, const std::string& secret) {
  const auto& [text, source, folder, generator, jobs] = given;
  suites::Blueprint blueprint{source};
  for (const InstanceRequest& request : parse_recipe(text, source, {}, generator).requests) {
    if (!request.secret.empty())
      fail_at(source, 0, "the recipe holds a secret, which the suite would publish; remove it");
  }
  const Recipe recipe = parse_recipe(text, source, {{"secret", secret}}, generator);
  const std::string digests = store_generated(recipe, given, false, blueprint);
  const std::string commitment = fmt::format("secret_digest = \"{}\"\n", secret_digest(secret));
  blueprint.files[suites::sealed_file] = blueprint.files["public/recipe.toml"] = text;
  blueprint.files[suites::files_file] = files_definition(recipe.description) + commitment;
  blueprint.files["public/commitment.toml"] =
      fmt::format("format = \"trackbench-commitment\"\nversion = 1\n{}instances_digest = \"{}\"\n",
                  commitment, sha256_digest(digests));
  return blueprint;
}

/// Whether the recipe only wraps instance files, as `recipe_of_files` does.
bool holds_files(const Recipe& recipe) {
  return recipe.generator() && recipe.requests[0].family.empty();
}

suites::Blueprint files_blueprint(const Recipe& files, const std::filesystem::path& folder) {
  suites::Blueprint blueprint{"the instances"};
  for (const InstanceRequest& request : files.requests)
    store_as_file(generate(request).instance, blueprint);
  // Keep an existing files.toml, which may hold the user's description.
  const auto earlier = read_if_there(folder, suites::sealed_file)
                           ? std::nullopt
                           : read_if_there(folder, suites::files_file);
  blueprint.files[suites::files_file] = earlier.value_or(files_definition(""));
  return blueprint;
}

}  // namespace

Recipe recipe_of_files(const std::vector<std::filesystem::path>& files, const WarningSink& warn) {
  if (files.empty()) throw InputError("at least one instance is needed");
  Recipe recipe;
  std::set<std::string> taken;
  for (const std::filesystem::path& file : files) {
    const Instance original = read_instance(file, warn);
    InstanceData data = original.data();
    data.name = entry_name(file, original, taken);
    const Instance instance(std::move(data));
    const auto give = [instance](const InstanceRequest&) {
      return suites::with_plain_bound(instance);
    };
    recipe.requests.push_back({.family = "",
                               .name = instance.name(),
                               .generator = std::make_shared<Generator::element_type>(give)});
  }
  return recipe;
}

SuiteCreation create_suite(const std::filesystem::path& folder, const Recipe& recipe, bool may_drop,
                           int jobs) {
  return suites::build_suite(folder,
                             holds_files(recipe)
                                 ? files_blueprint(recipe, folder)
                                 : open_blueprint(suite_recipe(recipe, folder, jobs)),
                             may_drop);
}

SuiteCreation create_suite(const std::filesystem::path& folder,
                           const std::filesystem::path& recipe_file, bool may_drop,
                           const Generator& generator, int jobs) {
  return suites::build_suite(
      folder,
      open_blueprint({read_file(recipe_file), source_name(recipe_file), folder, generator, jobs}),
      may_drop);
}

SuiteCreation create_suite_of_files(const std::filesystem::path& folder,
                                    const std::vector<std::filesystem::path>& files, bool may_drop,
                                    const WarningSink& warn) {
  if (is_there(folder, suites::files_file)) may_update(folder / "instances");
  return suites::build_suite(folder, files_blueprint(recipe_of_files(files, warn), folder),
                             may_drop);
}

SuiteCreation create_sealed_suite(const std::filesystem::path& folder,
                                  const std::filesystem::path& recipe_file,
                                  const std::string& secret, bool may_drop,
                                  const Generator& generator, int jobs) {
  const std::string source = source_name(recipe_file);
  const std::string text = decode_text(read_file(recipe_file), source);
  return suites::build_suite(
      folder, sealed_blueprint({text, source, folder, generator, jobs}, secret), may_drop);
}

SuiteCreation create_sealed_suite(const std::filesystem::path& folder, const Recipe& recipe,
                                  const std::string& secret, bool may_drop, int jobs) {
  return suites::build_suite(folder, sealed_blueprint(suite_recipe(recipe, folder, jobs), secret),
                             may_drop);
}

suites::Blueprint suites::blueprint_of_recipe(const Recipe& recipe, const std::string& secret,
                                              const std::filesystem::path& folder, int jobs) {
  const SuiteRecipe given = suite_recipe(recipe, folder, jobs);
  return secret.empty() ? open_blueprint(given) : sealed_blueprint(given, secret);
}

suites::Blueprint suites::blueprint_of_selection(Recipe recipe, const std::filesystem::path& folder,
                                                 int jobs) {
  if (holds_files(recipe)) return files_blueprint(recipe, folder);
  const std::string secret = recipe.requests.at(0).secret;
  const auto has_it = [&](const InstanceRequest& request) { return request.secret == secret; };
  if (secret.empty() || !std::ranges::all_of(recipe.requests, has_it))
    return blueprint_of_recipe(recipe, "", folder, jobs);
  for (InstanceRequest& request : recipe.requests) request.secret.clear();
  return blueprint_of_recipe(recipe, secret, folder, jobs);
}

SuiteCreation reveal_suite(const std::filesystem::path& folder, const std::string& secret,
                           const Generator& generator) {
  const Suite suite = suites::open_folder(folder);
  const auto& content = impl_of(suite);
  const auto text = content.read(suites::sealed_file);
  if (!text || content.secret_digest.empty())
    fail_at(folder.string(), 0, "this suite has no secret to reveal");
  if (secret_digest(secret) != content.secret_digest) {
    fail_at(folder.string(), 0,
            fmt::format("the secret has the digest {}, but the suite records {}",
                        secret_digest(secret), printable(content.secret_digest)));
  }
  const std::string recipe = fmt::format("secret = {}\n{}", generator::toml_text(secret), *text);
  suites::Blueprint blueprint =
      open_blueprint({recipe, content.source(suites::sealed_file), {}, generator});
  blueprint.renews_records = true;
  for (suites::Blueprint::Member& member : blueprint.members) {
    const SuiteEntry* const entry = suite.find(member.name);
    if (entry == nullptr) continue;
    if (member.make().instance.digest() != entry->digest) {
      fail_at(folder.string(), 0,
              fmt::format("the secret does not give the instance {}{}", entry->name,
                          generator ? " with this generator" : ""));
    }
    member.offers.push_back(
        {suite.with_evidence(*entry).certificate, entry->found_by, entry->found_on});
  }
  return suites::build_suite(folder, blueprint);
}

}  // namespace trackbench
