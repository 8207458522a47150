#include "suites/creation.hpp"

#include <utility>

#include <fmt/format.h>

#include <trackbench/describe.hpp>

#include "base/files.hpp"
#include "base/text.hpp"
#include "suites/content.hpp"
#include "suites/protocol_files.hpp"

namespace trackbench::suites {
namespace {

struct Candidate {
  const Blueprint::Member* member;
  std::string digest;
};

std::vector<Candidate> members_not_refused(const Blueprint& blueprint,
                                           std::vector<std::string>& refusals) {
  std::vector<Candidate> candidates;
  std::map<std::string, std::string> name_by_digest;
  for (const Blueprint::Member& member : blueprint.members) {
    try {
      candidates.push_back({&member, member.make().instance.digest()});
    } catch (const Refusal& refusal) {
      refusals.push_back(member.name + ": " + refusal.what());
      continue;
    }
    const auto [twin, is_new] = name_by_digest.try_emplace(candidates.back().digest, member.name);
    if (!is_new) {
      fail_at(
          blueprint.source, 0,
          fmt::format("{} and {} are the same instance, which would count twice; drop one of them",
                      twin->second, member.name));
    }
  }
  if (candidates.empty())
    fail_at(blueprint.source, 0, "no combination of settings can work. " + refusals.at(0));
  return candidates;
}

bool has_file(const Blueprint& blueprint, const std::string& file, const std::string& bytes) {
  const auto found = blueprint.files.find(file);
  return found != blueprint.files.end() && found->second == bytes;
}

/// Removes the definition and instance files of the suite that the folder held before. Throws
/// InputError if the new suite would overwrite an unrelated file.
void remove_earlier_suite(const std::filesystem::path& folder, const Blueprint& blueprint,
                          const std::map<std::string, SuiteEntry>& earlier, FolderChange& change) {
  const bool held_files = read_if_there(folder, files_file).has_value();
  for (const Blueprint::Member& member : blueprint.members) {
    const std::string file = instance_file(member.name);
    if (!blueprint.files.contains(file) || (held_files && earlier.contains(member.name))) continue;
    if (const auto bytes = read_if_there(folder, file); bytes && !has_file(blueprint, file, *bytes))
      fail_at((folder / file).string(), 0,
              "the suite would overwrite this file; choose another folder");
  }
  if (earlier.empty()) return;
  // A suite never loses its recipe, which may hold a revealed secret.
  if (!held_files && !blueprint.files.contains(recipe_file)) refuse_taken_folder(folder);
  if (is_there(folder, outside_recipe_file) && !blueprint.files.contains(outside_recipe_file))
    refuse_taken_folder(folder);
  if (!held_files) return;
  for (const char* file : {files_file, sealed_file}) change.remove(file);
  for (const auto& [name, entry] : earlier) {
    if (is_fit_for_a_file(name)) change.remove(instance_file(name));
  }
}

/// Returns the records that the folder already holds, by name. Throws InputError if the folder
/// holds an external suite or an unrelated recipe.
std::map<std::string, SuiteEntry> earlier_records(const std::filesystem::path& folder,
                                                  const Blueprint& blueprint,
                                                  FolderChange& change) {
  if (read_if_there(folder, collection_file)) refuse_taken_folder(folder);
  std::map<std::string, SuiteEntry> earlier;
  if (is_there(folder, files_file) && is_there(folder, records_file)) {
    const Suite suite = open_folder(folder);
    store_rescored(suite, change);
    for (const SuiteEntry& entry : suite.entries()) earlier.emplace(entry.name, entry);
  } else if (auto bytes = read_if_there(folder, records_file)) {
    for (const SuiteEntry& entry :
         parse_records(std::move(*bytes), (folder / records_file).string()))
      earlier.emplace(entry.name, entry);
  } else if (const auto recipe = read_if_there(folder, recipe_file);
             recipe && !has_file(blueprint, recipe_file, *recipe)) {
    fail_at((folder / recipe_file).string(), 0, "another recipe is there; choose another folder");
  }
  return earlier;
}

SuiteEntry first_record(const Blueprint::Member& member, FolderChange& change) {
  Generated known = member.make();
  const std::optional<Objective> witness = known.objective;
  const SuiteEntry plain =
      with_figures({.name = member.name, .found_by = witness ? "generator" : ""}, known);
  SuiteEntry entry = plain;
  for (const Offer& offer : member.offers) {
    const std::optional<Objective> before = known.objective;
    merge_evidence(known, offer.certificate);
    if (known.objective == before) continue;
    entry.found_by = offer.found_by;
    entry.found_on = offer.found_on;
  }
  add_standard_bound(known);
  entry = with_figures(entry, known);
  change.remove(evidence_file(member.name));
  if (entry != plain) store_evidence(change, member.name, known, witness);
  return entry;
}

}  // namespace

SuiteCreation build_suite(const std::filesystem::path& folder, const Blueprint& blueprint,
                          bool may_drop) {
  SuiteCreation creation;
  const std::vector<Candidate> candidates = members_not_refused(blueprint, creation.refusals);
  FolderChange change(folder);
  std::map<std::string, SuiteEntry> earlier = earlier_records(folder, blueprint, change);
  remove_earlier_suite(folder, blueprint, earlier, change);
  std::map<std::string, SuiteEntry> kept;
  for (const auto& [member, digest] : candidates) {
    const auto old = earlier.find(member->name);
    if (old != earlier.end() && old->second.digest == digest) kept.insert(earlier.extract(old));
  }
  std::vector<std::string> dropped;
  dropped.reserve(earlier.size());
  for (const auto& [name, entry] : earlier) dropped.push_back(name);
  if (!dropped.empty() && !may_drop) {
    fail_at(folder.string(), 0,
            fmt::format("the suite there would lose its records of {}; choose another folder, or "
                        "allow it with --drop",
                        printable(listed(dropped, 3))));
  }
  for (const std::string& name : dropped) {
    if (is_fit_for_a_file(name)) change.remove(evidence_file(name));
  }
  std::vector<SuiteEntry> entries;
  for (const auto& [member, digest] : candidates) {
    const auto old = kept.find(member->name);
    const bool stays = old != kept.end() && !blueprint.renews_records;
    entries.push_back(stays ? old->second : first_record(*member, change));
    if (old == kept.end()) continue;
    entries.back().baseline = old->second.baseline;
    entries.back().former = old->second.former;
    if (entries.back().best_known == old->second.best_known) {
      entries.back().found_by = old->second.found_by;
      entries.back().found_on = old->second.found_on;
    } else if (old->second.best_known) {
      entries.back().former.push_back(
          {*old->second.best_known, old->second.found_by, old->second.found_on});
    }
  }
  for (const auto& [file, bytes] : blueprint.files) change.write(file, bytes);
  change.write(records_file, format_records(entries));
  change.commit();
  creation.instances = static_cast<int>(entries.size());
  creation.kept = static_cast<int>(kept.size());
  return creation;
}

}  // namespace trackbench::suites

namespace trackbench {

void copy_suite(const Suite& suite, const std::filesystem::path& folder) {
  FolderChange change(folder);
  suites::refuse_taken_folder(folder);
  std::vector<std::string> files = {suites::recipe_file,   suites::collection_file,
                                    suites::files_file,    suites::sealed_file,
                                    suites::records_file,  suites::outside_recipe_file,
                                    suites::protocol_file, suites::portfolio_file,
                                    "public/recipe.toml",  "public/commitment.toml"};
  for (const SuiteEntry& entry : suite.entries()) {
    files.push_back(suites::evidence_file(entry.name));
    if (impl_of(suite).holds_files) files.push_back(suites::instance_file(entry.name));
  }
  for (const std::string& file : files) {
    if (const auto bytes = impl_of(suite).read(file)) change.write(file, *bytes);
  }
  change.commit();
}

}  // namespace trackbench
