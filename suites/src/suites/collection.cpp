#include "suites/collection.hpp"

#include <algorithm>
#include <cctype>
#include <cstdlib>

#include <fmt/format.h>

#include <trackbench/formats.hpp>

#include "base/document/document.hpp"
#include "base/encoding.hpp"
#include "base/files.hpp"
#include "base/json.hpp"
#include "base/text.hpp"
#include "formats/instance_formats.hpp"
#include "suites/content.hpp"
#include "suites/editor.hpp"
#include "suites/real/converters.hpp"

namespace trackbench::suites {
namespace {

namespace fs = std::filesystem;

std::string variable_for(const Collection& collection) {
  std::string name = "TRACKBENCH_";
  for (const unsigned char letter : collection.name)
    name += static_cast<char>(std::toupper(letter));
  return name;
}

/// The settings file that stores the collection's folder. The path is empty if the user has no home
/// folder.
fs::path location_file(const Collection& collection) {
  const fs::path settings = user_folder("XDG_CONFIG_HOME", ".config");
  return settings.empty() ? "" : settings / (collection.name + ".json");
}

std::string how_to_locate(const Collection& collection) {
  return fmt::format(
      "Get a copy from {}, and run `trackbench suite locate {} FOLDER` once, or set {} to that "
      "folder.",
      printable(collection.origin), collection.name, variable_for(collection));
}

/// Finds the files with this stem. The shallowest come first, since older editions tend to lie in
/// subfolders.
std::vector<fs::path> files_named(const fs::path& folder, const std::string& name) {
  std::vector<std::pair<int, fs::path>> found;
  std::error_code error;
  for (fs::recursive_directory_iterator
           entry(folder, fs::directory_options::skip_permission_denied, error),
       end;
       !error && entry != end; entry.increment(error)) {
    const fs::path& file = entry->path();
    if (file.filename().native().starts_with('.')) entry.disable_recursion_pending();
    std::error_code unreadable;
    if (lower_case(file.stem().native()) == lower_case(name) && entry->is_regular_file(unreadable))
      found.emplace_back(entry.depth(), file);
  }
  std::sort(found.begin(), found.end());
  std::vector<fs::path> files;
  files.reserve(found.size());
  for (const auto& [depth, file] : found) files.push_back(file);
  return files;
}

/// The folders under `folder` that hold a file at the path `landmark`.
std::vector<fs::path> repositories_with(const fs::path& folder, const fs::path& landmark) {
  std::vector<fs::path> repositories;
  for (const fs::path& file : files_named(folder, landmark.stem())) {
    fs::path repository = file;
    for (auto levels = std::distance(landmark.begin(), landmark.end()); levels > 0; --levels)
      repository = repository.parent_path();
    if (repository / landmark == file) repositories.push_back(repository);
  }
  return repositories;
}

/// Returns null if the instance may be published.
const Suite* suite_that_withholds(const std::string& digest) {
  static const std::vector<Suite> external = [] {
    std::vector<Suite> all;
    for (const std::string& name : external_suite_names()) all.push_back(Suite::open(name));
    return all;
  }();
  for (const Suite& suite : external) {
    if (!impl_of(suite).collection->may_be_published &&
        std::ranges::count(suite.entries(), digest, &SuiteEntry::digest) > 0)
      return &suite;
  }
  return nullptr;
}

}  // namespace

Collection parse_collection(std::string bytes, const std::string& source) {
  const Document document = Document::from_toml(std::move(bytes), source);
  const Field root = document.root();
  root.check_format("trackbench-collection", 2);
  root.allow_only({"format", "version", "name", "description", "origin", "converted", "publish"});
  const std::string name = root.at("name").id();
  if (name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") != std::string::npos) {
    root.at("name").fail("may hold only lower-case letters, digits and \"_\"");
  }
  Collection collection{name, root.text_at("description"), root.at("origin").text()};
  if (const auto converted = root.find("converted")) collection.is_converted = converted->boolean();
  if (const auto publish = root.find("publish")) collection.may_be_published = publish->boolean();
  return collection;
}

fs::path folder_of(const Collection& collection) {
  const char* const given = std::getenv(variable_for(collection).c_str());
  fs::path folder = given == nullptr ? "" : given;
  const fs::path file = location_file(collection);
  std::error_code error;
  if (folder.empty() && fs::exists(file, error)) {
    const Document document = Document::from_json(read_file(file), file.string());
    document.root().check_format("trackbench-location", 1);
    folder = document.root().at("folder").text();
  }
  if (fs::is_directory(folder, error)) return folder;
  const std::string cause = folder.empty() ? "are not part of trackbench"
                                           : "should be in " + printable(folder.string()) +
                                                 ", but there is no such folder";
  throw InputError(
      fmt::format("the instances of {} {}. {}", collection.name, cause, how_to_locate(collection)));
}

void remember_folder(const Collection& collection, const fs::path& folder) {
  const fs::path file = location_file(collection);
  const std::string path = fs::weakly_canonical(fs::absolute(folder));
  if (file.empty() || !is_utf8(path)) {
    throw InputError(fmt::format(
        "the folder's path can be saved only if HOME is set and the path is UTF-8; set {} instead",
        variable_for(collection)));
  }
  make_folder(file.parent_path());
  write_file(file,
             json_file({{"format", "trackbench-location"}, {"version", 1}, {"folder", path}}));
}

Generated find_instance(const Collection& collection, const fs::path& folder,
                        const SuiteEntry& entry) {
  const real::Converter* const converter =
      collection.is_converted ? real::converter_named(entry.name) : nullptr;
  std::string fault;
  for (const fs::path& source : converter != nullptr
                                    ? repositories_with(folder, converter->landmark)
                                    : files_named(folder, entry.name)) {
    try {
      auto [data, held] = converter != nullptr ? converter->convert(source)
                                               : real::Conference{read_instance(source).data()};
      data.name = entry.name;
      Generated known = with_plain_bound(Instance(std::move(data)));
      if (known.instance.digest() == entry.digest) {
        if (held) merge_evidence(known, offer_of(entry, std::move(*held)));
        return known;
      }
      fault = fmt::format("{} is another edition: its digest is {}, which differs from the suite's",
                          source.string(), known.instance.digest());
    } catch (const InputError& error) {
      // Try the next file, since a solution file may have the same name as its instance.
      if (fault.empty()) fault = error.what();
    }
  }
  fail_at(folder.string(), 0,
          fmt::format("the instance {} is not there{}. {}", entry.name,
                      fault.empty() ? "" : " (" + fault + ")", how_to_locate(collection)));
}

bool is_withheld(const std::string& digest) {
  return suite_that_withholds(digest) != nullptr;
}

Instance read_published_instance(const fs::path& file, const std::string& digest,
                                 const std::string& name) {
  std::error_code error;
  const Suite* const suite = exists(file, error) ? nullptr : suite_that_withholds(digest);
  if (suite == nullptr) return formats::parse_stored_instance(read_file(file), file.string());
  try {
    InstanceData data =
        suite->instance(*std::ranges::find(suite->entries(), digest, &SuiteEntry::digest)).data();
    data.name = name;
    return Instance(std::move(data));
  } catch (const InputError& cause) {
    throw SourceNeeded(fmt::format("{} is left out, since its source gives no licence, and {}",
                                   file.string(), cause.what()));
  }
}

}  // namespace trackbench::suites
