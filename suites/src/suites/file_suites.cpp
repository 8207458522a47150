// Suites that store their instances as files: suites of a user's own files, and sealed suites.
#include <algorithm>
#include <set>
#include <utility>

#include <fmt/format.h>

#include <trackbench/suite_upkeep.hpp>

#include "base/encoding.hpp"
#include "base/files.hpp"
#include "base/sha256.hpp"
#include "base/text.hpp"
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

/// The subfolder `public` gets the files to publish before a competition. All other files stay with
/// the competition's host.
suites::Blueprint sealed_blueprint(const std::string& text, const std::string& source,
                                   const std::string& secret) {
  suites::Blueprint blueprint{source};
  for (const InstanceRequest& request : parse_recipe(text, source).requests) {
    if (!request.secret.empty())
      fail_at(source, 0, "the recipe holds a secret, which the suite would publish; remove it");
  }
  const Recipe recipe = parse_recipe(text, source, {{"secret", secret}});
  std::string digests;
  for (const InstanceRequest& request : recipe.requests) {
    try {
      const Instance instance = generate(request).instance;
      store_as_file(instance, blueprint);
      digests += instance.digest() + "\n";
    } catch (const Refusal&) {
      blueprint.members.push_back({request.name, [request] { return generate(request); }});
    }
  }
  const std::string commitment = fmt::format("secret_digest = \"{}\"\n", secret_digest(secret));
  blueprint.files[suites::sealed_file] = blueprint.files["public/recipe.toml"] = text;
  blueprint.files[suites::files_file] = files_definition(recipe.description) + commitment;
  blueprint.files["public/commitment.toml"] =
      fmt::format("format = \"trackbench-commitment\"\nversion = 1\n{}instances_digest = \"{}\"\n",
                  commitment, sha256_digest(digests));
  return blueprint;
}

}  // namespace

SuiteCreation create_suite_of_files(const std::filesystem::path& folder,
                                    const std::vector<std::filesystem::path>& files, bool may_drop,
                                    const WarningSink& warn) {
  if (files.empty()) throw InputError("a suite needs at least one instance");
  if (is_there(folder, suites::files_file)) may_update(folder / "instances");
  suites::Blueprint blueprint{"the instances"};
  std::set<std::string> taken;
  for (const std::filesystem::path& file : files) {
    const Instance instance = read_instance(file, warn);
    InstanceData data = instance.data();
    data.name = entry_name(file, instance, taken);
    store_as_file(Instance(std::move(data)), blueprint);
  }
  // Keep an existing files.toml, which may hold the user's description.
  const auto earlier = read_if_there(folder, suites::sealed_file)
                           ? std::nullopt
                           : read_if_there(folder, suites::files_file);
  blueprint.files[suites::files_file] = earlier.value_or(files_definition(""));
  return suites::build_suite(folder, blueprint, may_drop);
}

SuiteCreation create_sealed_suite(const std::filesystem::path& folder,
                                  const std::filesystem::path& recipe_file,
                                  const std::string& secret, bool may_drop) {
  const std::string source = source_name(recipe_file);
  return suites::build_suite(
      folder, sealed_blueprint(decode_text(read_file(recipe_file), source), source, secret),
      may_drop);
}

suites::Blueprint suites::blueprint_of_selection(Recipe recipe) {
  const std::string secret = recipe.requests.at(0).secret;
  const auto has_it = [&](const InstanceRequest& request) { return request.secret == secret; };
  if (secret.empty() || !std::ranges::all_of(recipe.requests, has_it))
    return blueprint_of(format_recipe(recipe), "the recipe");
  for (InstanceRequest& request : recipe.requests) request.secret.clear();
  return sealed_blueprint(format_recipe(recipe), "the recipe", secret);
}

SuiteCreation reveal_suite(const std::filesystem::path& folder, const std::string& secret) {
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
  suites::Blueprint blueprint = suites::blueprint_of(recipe, content.source(suites::sealed_file));
  blueprint.renews_records = true;
  for (suites::Blueprint::Member& member : blueprint.members) {
    const SuiteEntry* const entry = suite.find(member.name);
    if (entry == nullptr) continue;
    if (member.make().instance.digest() != entry->digest)
      fail_at(folder.string(), 0, "the secret does not give the instance " + entry->name);
    member.offers.push_back(
        {suite.with_evidence(*entry).certificate, entry->found_by, entry->found_on});
  }
  return suites::build_suite(folder, blueprint);
}

}  // namespace trackbench
