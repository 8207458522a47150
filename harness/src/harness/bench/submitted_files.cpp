#include "harness/bench/submitted_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/document/document.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "harness/bench/judge.hpp"
#include "harness/results/layout.hpp"

namespace trackbench::harness {
namespace {

namespace fs = std::filesystem;

/// The positions of the instances that have each name. An instance that `only` excludes keeps an
/// empty entry, so that its files are not matched to an instance with a shorter name.
using Names = std::map<std::string, std::vector<std::size_t>, std::less<>>;

/// Returns the longest instance name with which the file's name starts. The name must be followed
/// by a dot, a dash, an underscore or CoSPLib's "Solution". A separator before a digit does not
/// count, or the file "c0.1.json" would be matched to the instance "c0".
std::string name_at_start(const std::string& file, const Names& names) {
  const auto is_digit = [&](std::size_t place) { return file[place] >= '0' && file[place] <= '9'; };
  for (std::size_t end = file.size(); end > 0; --end) {
    const bool is_break = end == file.size() || file[end] == '.' || file[end] == '-' ||
                          file[end] == '_' || file.compare(end, 9, "Solution.") == 0;
    if (!is_break || (end < file.size() && is_digit(end + 1))) continue;
    const auto found = names.find(std::string_view(file).substr(0, end));
    if (found != names.end()) return found->first;
  }
  return "";
}

std::string claimed_digest(const fs::path& file) try {
  const Document document = Document::from_json(read_file(file), file.string());
  return document.root().text_at("instance_digest");
} catch (const InputError&) {
  return "";
}

class FileMatcher {
 public:
  FileMatcher(const InstanceSources& sources, const std::vector<PlannedInstance>& instances)
      : instances_(instances) {
    for (const Suite& suite : sources.suites) {
      for (const SuiteEntry& entry : suite.entries()) names_[entry.name];
    }
    for (const fs::path& file : sources.files) names_[file.stem()];
    for (std::size_t position = 0; position < instances.size(); ++position) {
      names_[instances[position].stem].push_back(position);
      names_[instance_key(instances[position].instance)].push_back(position);
      digests_[instances[position].instance.digest()] = position;
    }
  }

  std::optional<std::size_t> instance_of(const fs::path& file) const {
    const std::string name = name_at_start(file.filename(), names_);
    const std::vector<std::size_t> named =
        name.empty() ? std::vector<std::size_t>() : names_.at(name);
    // One name can be a prefix of another, as "a" is of "a-r2". So the digest in the file decides,
    // unless the file's name is exactly one instance's name plus extensions.
    if (named.size() != 1 || !file.filename().native().starts_with(name + ".")) {
      if (const auto claimed = digests_.find(claimed_digest(file)); claimed != digests_.end())
        return claimed->second;
    }
    if (named.size() > 1) return only_valid_match(file, named);
    return named.empty() ? std::nullopt : std::optional(named[0]);
  }

 private:
  std::size_t only_valid_match(const fs::path& file, std::vector<std::size_t> candidates) const {
    std::vector<std::string> keys;
    std::erase_if(candidates, [&](std::size_t position) {
      keys.push_back(instance_key(instances_[position].instance));
      const auto answer =
          judge_file(file, "", GivenInstance(instances_[position].instance, "json"));
      return !answer || answer->outcome != RunOutcome::Valid;
    });
    if (candidates.size() == 1) return candidates[0];
    fail_at(file.string(), 0,
            "several instances have this name. Give the schedule an instance_digest, or name the "
            "file after one of " +
                listed(keys));
  }

  const std::vector<PlannedInstance>& instances_;
  Names names_;
  std::map<std::string, std::size_t> digests_;
};

/// Returns the last number that follows the word "seed" or "run".
std::optional<std::uint64_t> seed_in(const std::string& path) {
  const std::string text = lower_case(path);
  std::optional<std::uint64_t> seed;
  for (std::size_t place = 0; place < text.size(); ++place) {
    for (const std::string_view word : {"seed", "run"}) {
      if (text.compare(place, word.size(), word) != 0) continue;
      const std::size_t first =
          std::min(text.size(), text.find_first_not_of("-_=", place + word.size()));
      if (const auto number = parse_unsigned(
              text.substr(first, text.find_first_not_of("0123456789", first) - first)))
        seed = number;
    }
  }
  return seed;
}

std::optional<std::uint64_t> seed_of(const fs::path& file, const fs::path& folder,
                                     const std::string& instance) {
  std::string path = file.lexically_relative(folder);
  if (const std::size_t name = path.rfind(instance); name != std::string::npos)
    path.replace(name, instance.size(), "/");
  const auto seed = seed_in(path);
  return seed ? seed : parse_unsigned(path.substr(0, path.find('/')));
}

/// Removes the files that are not schedules, such as traces and logs, from `files`, and returns
/// them. If such a file is the only file of its seed, it stays, and is recorded as a failed run.
std::vector<fs::path> extract_non_schedules(std::vector<fs::path>& files, const fs::path& folder,
                                            const PlannedInstance& planned) {
  if (files.size() < 2) return {};
  const GivenInstance given(planned.instance, "json");
  const auto others = std::stable_partition(files.begin(), files.end(), [&](const fs::path& file) {
    const auto answer = judge_file(file, "", given);
    return answer && answer->schedule;
  });
  std::set<std::optional<std::uint64_t>> seeds;
  for (auto file = files.begin(); file != others; ++file)
    seeds.insert({std::nullopt, seed_of(*file, folder, planned.stem)});
  const auto non_schedules = std::stable_partition(others, files.end(), [&](const fs::path& file) {
    return seeds.insert(seed_of(file, folder, planned.stem)).second;
  });
  std::vector<fs::path> taken(non_schedules, files.end());
  files.erase(non_schedules, files.end());
  return taken;
}

SubmittedRuns with_seeds(const std::vector<fs::path>& files, const fs::path& folder,
                         const std::string& instance) {
  SubmittedRuns runs;
  for (const fs::path& file : files) {
    const auto seed = seed_of(file, folder, instance);
    const auto [other, is_new] = runs.emplace(seed, file);
    if (is_new && (seed || files.size() == 1)) continue;
    throw InputError(fmt::format(
        "{} and {} are both for the instance {}. Keep one of them, or give each a seed of its "
        "own, as in {}.seed-2.json",
        (is_new ? files[file == files[0] ? 1 : 0] : other->second).string(), file.string(),
        in_quotes(instance), instance));
  }
  return runs;
}

}  // namespace

std::vector<SubmittedRuns> match_files(const Submission& submission,
                                       const std::vector<PlannedInstance>& instances,
                                       const WarningSink& warn) {
  const fs::path& folder = submission.schedules;
  std::error_code error;
  if (!fs::is_directory(folder, error)) fail_at(folder.string(), 0, "there is no such folder");
  const FileMatcher matcher(submission.instances, instances);
  std::vector<std::vector<fs::path>> files(instances.size());
  std::vector<std::string> unmatched;
  std::size_t most = 0;
  for (const fs::path& file : files_under(folder, "")) {
    const std::string name = file.lexically_relative(folder);
    if (!fs::is_regular_file(file, error) || name.starts_with('.')) continue;
    if (const auto position = matcher.instance_of(file)) {
      files[*position].push_back(file);
    } else {
      unmatched.push_back(printable(name));
    }
  }
  std::vector<std::string> non_schedules;
  for (std::size_t position = 0; position < instances.size(); ++position) {
    for (const fs::path& file : extract_non_schedules(files[position], folder, instances[position]))
      non_schedules.push_back(printable(file.lexically_relative(folder).native()));
    most = std::max(most, files[position].size());
  }
  if (warn && !non_schedules.empty()) warn("not schedules, so skipped: " + listed(non_schedules));
  if (most == 0)
    fail_at(folder.string(), 0,
            fmt::format("no file is named after an instance, as in {}.json", instances[0].stem));
  if (warn && !unmatched.empty())
    warn("skipped files that are named after no instance: " + listed(unmatched));
  std::vector<SubmittedRuns> runs(instances.size());
  for (std::size_t position = 0; position < instances.size(); ++position) {
    if (most > 1) {
      runs[position] = with_seeds(files[position], folder, instances[position].stem);
    } else if (!files[position].empty()) {
      runs[position][std::nullopt] = files[position][0];
    }
  }
  return runs;
}

}  // namespace trackbench::harness
