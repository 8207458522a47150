#include <fnmatch.h>
#include <glob.h>

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include <trackbench/detail/encoding.hpp>
#include <trackbench/detail/files.hpp>
#include <trackbench/detail/text.hpp>
#include <trackbench/formats.hpp>

#include "bench/plan.hpp"
#include "results/layout.hpp"

namespace trackbench::detail {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> glob_matches(const fs::path& base, const std::string& pattern) {
  std::string literal_base;
  for (const char character : base.native()) {
    if (std::string_view("*?[\\").find(character) != std::string_view::npos) literal_base += '\\';
    literal_base += character;
  }
  glob_t found{};
  glob((fs::path(literal_base) / pattern).c_str(), GLOB_NOSORT, nullptr, &found);
  std::vector<fs::path> paths(found.gl_pathv, found.gl_pathv + found.gl_pathc);
  globfree(&found);
  return paths;
}

InstanceRecord record_of(const Suite& suite, const SuiteEntry& entry) {
  // Anyone can edit a folder's records, and a leaderboard would call them certified.
  const auto faults = suite.folder() ? verify_entry(suite, entry) : std::vector<std::string>();
  if (!faults.empty()) {
    fail_at(suite.folder()->string(), 0,
            faults[0] + ". `trackbench suite verify` lists all faults.");
  }
  return {suite.name(), entry.status, entry.lower_bound.value_or(0), entry.certified(),
          entry.best_known};
}

bool is_wanted(const std::string& name, const std::vector<std::string>& patterns) {
  return patterns.empty() ||
         std::any_of(patterns.begin(), patterns.end(), [&](const std::string& pattern) {
           return pattern == name || fnmatch(pattern.c_str(), name.c_str(), 0) == 0;
         });
}

}  // namespace

std::vector<fs::path> instance_files(const fs::path& base, const std::string& pattern) {
  std::error_code error;
  const fs::path path = base / pattern;
  if (pattern.empty()) return {};
  if (fs::is_regular_file(path, error)) return {path};
  const bool is_folder = fs::is_directory(path, error);
  std::vector<fs::path> files = is_folder ? glob_matches(path, "*") : glob_matches(base, pattern);
  std::erase_if(files, [&](const fs::path& file) {
    const std::string extension = extension_of(file);
    return fs::is_directory(file, error) ||
           (is_folder && extension != ".json" && extension != ".cs");
  });
  std::sort(files.begin(), files.end());
  return files;
}

std::vector<fs::path> instance_files(const std::vector<std::string>& patterns) {
  std::vector<fs::path> files;
  for (const std::string& pattern : patterns) {
    const std::vector<fs::path> found = instance_files({}, pattern);
    if (found.empty()) fail_at(pattern, 0, "there is no such instance file");
    files.insert(files.end(), found.begin(), found.end());
  }
  return files;
}

std::vector<PlannedInstance> load_instances(const InstanceSources& sources,
                                            const WarningSink& warn) {
  std::vector<PlannedInstance> instances;
  std::map<std::string, std::size_t> positions;
  const auto add = [&](PlannedInstance planned) {
    const auto [place, is_new] = positions.emplace(planned.instance.digest(), instances.size());
    if (is_new) return instances.push_back(std::move(planned));
    PlannedInstance& first = instances[place->second];
    first.record = layout::combined(first.record, planned.record);
    warn(fmt::format("{} is the same problem as {}, so it counts once", in_quotes(planned.stem),
                     in_quotes(first.stem)));
  };
  for (const Suite& suite : sources.suites) {
    for (const SuiteEntry& entry : suite.entries()) {
      if (is_wanted(entry.name, sources.only)) {
        add({suite.instance(entry), entry.name, record_of(suite, entry)});
      }
    }
  }
  for (const fs::path& file : sources.files) {
    const std::string stem = to_valid_utf8(file.stem().native());
    if (is_wanted(stem, sources.only)) add({read_instance(file, warn), stem});
  }
  if (instances.empty()) {
    throw InputError(sources.only.empty() ? "there is no instance"
                                          : "no instance's name matches " + listed(sources.only));
  }
  return instances;
}

}  // namespace trackbench::detail
