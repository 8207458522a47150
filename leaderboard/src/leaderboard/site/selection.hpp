#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include <trackbench/leaderboard.hpp>
#include <trackbench/results.hpp>

/// Selects some of the solvers and instances of the results, and records that selection.
namespace trackbench::leaderboard {

/// One selection that left something out. A site has several if it was built from another subset's
/// evidence.
struct Subset {
  std::string kind;       ///< "instances" or "solvers".
  std::string condition;  ///< Such as "family=planted".
  std::int64_t kept = 0;
  std::int64_t total = 0;

  bool operator==(const Subset&) const = default;
};

/// Returns the solvers that have a recorded or a planned run.
std::set<std::string> solvers_in(const Results& results);

/// Removes the instances that do not match `only` and `where`. Throws InputError for a pattern or
/// condition that matches nothing.
Subset keep_instances(Results& results, const SiteOptions& options);

/// Returns the solvers that match these names, patterns or comma-separated lists. A comma within a
/// solver's name is not a separator. Throws InputError for an item that matches nothing.
std::set<std::string> solvers_named(const std::vector<std::string>& lists,
                                    const std::set<std::string>& names);

/// Reads subset.json, and returns an empty list if there is no such file. Throws InputError.
std::vector<Subset> read_subsets(const std::filesystem::path& evidence);
void write_subsets(const std::filesystem::path& evidence, const std::vector<Subset>& subsets);

/// Returns text such as "A subset of the results: 14 of 128 instances (family=planted).", or "" for
/// an empty list.
std::string subset_sentence(const std::vector<Subset>& subsets);

}  // namespace trackbench::leaderboard
