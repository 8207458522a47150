#include <algorithm>

#include <fmt/format.h>

#include <trackbench/suite.hpp>
#include <trackbench/validator.hpp>

#include "base/document/document.hpp"
#include "base/files.hpp"
#include "base/folder_change.hpp"
#include "base/text.hpp"
#include "formats/instance_formats.hpp"
#include "suites/content.hpp"
#include "suites/protocol_files.hpp"

namespace trackbench::suites {

void refuse_taken_folder(const std::filesystem::path& folder) {
  if (read_if_there(folder, records_file) || read_if_there(folder, recipe_file)) {
    fail_at(folder.string(), 0, "a suite or a recipe is there already; choose another folder");
  }
}

std::string instance_file(const std::string& instance_name) {
  return "instances/" + instance_name + ".json";
}

std::string evidence_file(const std::string& instance_name) {
  return "evidence/" + instance_name + ".json";
}

std::vector<std::string> suites_with(std::string_view file) {
  std::vector<std::string> names;
  for (const Resource& resource : suite_catalogue()) {
    const std::vector<std::string_view> parts = split(resource.name, '/');
    if (parts.size() == 2 && parts[1] == file) names.emplace_back(parts[0]);
  }
  std::sort(names.begin(), names.end());
  return names;
}

Generated with_plain_bound(const Instance& instance) {
  return {instance,
          {instance.digest(), Status::Unknown, plain_evidence(instance.problem()),
           plain_bound(instance)}};
}

}  // namespace trackbench::suites

namespace trackbench {

void Suite::Impl::locate(const std::string& name_or_folder, const std::filesystem::path& base) {
  const std::vector<std::string> bundled = suites::suites_with(suites::records_file);
  std::error_code error;
  if (std::ranges::count(bundled, name_or_folder) > 0) {
    name = name_or_folder;
    if (exists(base / name_or_folder / suites::records_file, error))
      remarks.push_back(
          fmt::format("{0} is the bundled suite; write ./{0} for the folder", name_or_folder));
    return;
  }
  folder = base / name_or_folder;
  if (!std::filesystem::is_directory(*folder, error)) {
    throw InputError(fmt::format("{} is neither a bundled suite nor a folder. {}",
                                 in_quotes(name_or_folder),
                                 suggestion(name_or_folder, {bundled.begin(), bundled.end()})));
  }
  name = std::filesystem::canonical(*folder, error).filename().string();
  for (const char* own :
       {suites::records_file, suites::recipe_file, suites::collection_file, suites::files_file,
        suites::sealed_file, suites::outside_recipe_file, suites::protocol_file,
        suites::portfolio_file, "evidence", "instances", "public"})
    protect_suite_file(*folder, own);
}

std::string Suite::Impl::required_file(const std::string& file) const {
  if (auto bytes = read(file)) return std::move(*bytes);
  fail_at(source(file), 0,
          "the file is missing; `trackbench suite create` makes a suite from a recipe");
}

Generated Suite::Impl::regenerate(const SuiteEntry& entry) const {
  if (collection) return find_instance(*collection, folder_of(*collection), entry);
  if (holds_files) {
    const std::string file = suites::instance_file(entry.name);
    auto bytes = read(file);
    if (!bytes) fail_at(source(file), 0, "the file is missing");
    const Instance instance = formats::parse_stored_instance(std::move(*bytes), source(file));
    if (instance.digest() != entry.digest)
      fail_at(source(file), 0, "it is not the instance that the suite records");
    return suites::with_plain_bound(instance);
  }
  const auto request = requests.find(entry.name);
  if (request == requests.end()) {
    throw InputError(
        fmt::format("the suite {} has no instance {}", in_quotes(name), in_quotes(entry.name)));
  }
  try {
    Generated generated = generate(request->second);
    if (generated.instance.digest() == entry.digest) return generated;
    throw InputError(fmt::format("it now has the digest {}, but the suite records {}",
                                 generated.instance.digest(), printable(entry.digest)));
  } catch (const InputError& error) {
    fail_at(source(suites::recipe_file), 0, entry.name + ": " + error.what());
  }
}

void Suite::Impl::add_stored_evidence(const SuiteEntry& entry, Generated& known) const {
  if (const auto anew = rescored_certificates.find(entry.name); anew != rescored_certificates.end())
    return suites::merge_evidence(known, anew->second);
  const std::string file = suites::evidence_file(entry.name);
  auto bytes = read(file);
  try {
    if (bytes)
      suites::merge_evidence(known,
                             parse_certificate(std::move(*bytes), source(file), known.instance));
  } catch (const SubmissionError& error) {
    throw InputError(error.what());
  } catch (const InputError& error) {
    fail_at(source(file), 0, error.what());
  }
}

std::optional<std::string> Suite::Impl::read(const std::string& file) const {
  if (folder) return read_if_there(*folder, file);
  for (const Resource& resource : suites::suite_catalogue()) {
    if (resource.name == source(file)) return std::string(resource.content);
  }
  return std::nullopt;
}

std::string Suite::Impl::source(const std::string& file) const {
  return (folder.value_or(name) / file).string();
}

Suite::Suite(std::shared_ptr<const Impl> impl) : impl_(std::move(impl)) {}

Suite Suite::open(const std::string& name_or_folder, const std::filesystem::path& base) {
  const auto impl = std::make_shared<Impl>();
  impl->locate(name_or_folder, base);
  const std::string records_source = impl->source(suites::records_file);
  int records_version = 0;
  impl->entries = suites::parse_records(impl->required_file(suites::records_file), records_source,
                                        &records_version);
  for (const SuiteEntry& entry : impl->entries)
    impl->positions.emplace(entry.name, impl->positions.size());
  if (auto bytes = impl->read(suites::collection_file)) {
    impl->collection =
        suites::parse_collection(std::move(*bytes), impl->source(suites::collection_file));
    impl->description = impl->collection->description;
  } else if (auto text = impl->read(suites::files_file)) {
    const Document document =
        Document::from_toml(std::move(*text), impl->source(suites::files_file));
    document.root().check_format("trackbench-files", 1);
    document.root().allow_only({"format", "version", "description", "secret_digest"});
    impl->holds_files = true;
    impl->description = document.root().text_at("description");
    impl->secret_digest = document.root().text_at("secret_digest");
  }
  if (impl->collection || impl->holds_files) {
    for (const SuiteEntry& entry : impl->entries) {
      if (!is_fit_for_a_file(entry.name))
        fail_at(records_source, 0, in_quotes(entry.name) + " cannot name a file");
    }
    if (records_version == 1 && impl->holds_files) impl->rescore_midnight_records();
    return Suite(impl);
  }
  const Recipe recipe =
      parse_recipe(impl->required_file(suites::recipe_file), impl->source(suites::recipe_file));
  impl->description = recipe.description;
  for (const InstanceRequest& request : recipe.requests) impl->requests[request.name] = request;
  // This check also rejects names that are unsafe as file names.
  for (const SuiteEntry& entry : impl->entries) {
    if (impl->requests.contains(entry.name)) continue;
    fail_at(records_source, 0,
            fmt::format("the recipe yields no instance {}; after a change to the recipe, "
                        "run `trackbench suite create` again",
                        in_quotes(entry.name)));
  }
  return Suite(impl);
}

const std::string& Suite::name() const {
  return impl_->name;
}

const std::string& Suite::description() const {
  return impl_->description;
}

const std::optional<std::filesystem::path>& Suite::folder() const {
  return impl_->folder;
}

bool Suite::is_sealed() const {
  return !impl_->secret_digest.empty();
}

const std::vector<std::string>& Suite::remarks() const {
  return impl_->remarks;
}

const std::vector<SuiteEntry>& Suite::entries() const {
  return impl_->entries;
}

int Suite::count(Status status) const {
  return static_cast<int>(std::ranges::count(entries(), status, &SuiteEntry::status));
}

const SuiteEntry* Suite::find(std::string_view instance_name) const {
  const auto found = impl_->positions.find(instance_name);
  return found == impl_->positions.end() ? nullptr : &entries()[found->second];
}

Instance Suite::instance(const SuiteEntry& entry) const {
  return impl_->regenerate(entry).instance;
}

Generated Suite::with_evidence(const SuiteEntry& entry) const {
  Generated known = impl_->regenerate(entry);
  impl_->add_stored_evidence(entry, known);
  return known;
}

std::vector<std::string> bundled_suite_names() {
  return suites::suites_with(suites::recipe_file);
}

std::vector<std::string> external_suite_names() {
  return suites::suites_with(suites::collection_file);
}

void locate_instances(const Suite& suite, const std::filesystem::path& folder) {
  const auto& collection = impl_of(suite).collection;
  if (!collection)
    throw InputError(
        fmt::format("the suite {} generates or holds its instances, and needs no files",
                    in_quotes(suite.name())));
  std::error_code error;
  if (!is_directory(folder, error)) fail_at(folder.string(), 0, "there is no such folder");
  for (const SuiteEntry& entry : suite.entries()) suites::find_instance(*collection, folder, entry);
  suites::remember_folder(*collection, folder);
}

}  // namespace trackbench
