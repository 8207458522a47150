#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include <trackbench/leaderboard.hpp>
#include <trackbench/results.hpp>

/// Choosing some of the solvers and instances of results, and recording that choice.
namespace trackbench::leaderboard {

/// One choice that left something out. A site that is built from a subset's evidence has several.
struct Subset {
  std::string kind;       ///< "instances" or "solvers".
  std::string condition;  ///< Such as "family=planted".
  std::int64_t kept = 0;
  std::int64_t total = 0;

  bool operator==(const Subset&) const = default;
};

/// Those with a run, or with a planned one.
std::set<std::string> solvers_in(const Results& results);

/// Applies `only` and `where`. Throws InputError for a pattern or a condition that matches nothing.
Subset keep_instances(Results& results, const SiteOptions& options);

/// The solvers that these names, patterns or comma-separated lists of them mean. A comma that is
/// part of a solver's name separates nothing. Throws InputError for one that matches nothing.
std::set<std::string> solvers_named(const std::vector<std::string>& lists,
                                    const std::set<std::string>& names);

/// None for a folder without such a record. Throws InputError.
std::vector<Subset> read_subsets(const std::filesystem::path& evidence);
void write_subsets(const std::filesystem::path& evidence, const std::vector<Subset>& subsets);

/// Such as "A subset of the results: 14 of 128 instances (family=planted)." Empty without any.
std::string subset_sentence(const std::vector<Subset>& subsets);

}  // namespace trackbench::leaderboard
