#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include <trackbench/suite_upkeep.hpp>

#include "suites/editor.hpp"

namespace trackbench::suites {

/// Describes the suite that `build_suite` is to write.
struct Blueprint {
  struct Member {
    std::string name;
    std::function<Generated()> make;  ///< If it throws Refusal, the member is left out.
    std::vector<Offer> offers;  ///< Schedules and certificates that the caller has already checked.
  };

  std::string source;  ///< The name that messages use for the recipe.
  /// Contents by path: the files that define the suite, and any report.
  std::map<std::string, std::string> files;
  std::vector<Member> members;
  /// Whether existing records are computed again, because the members bring new evidence.
  /// `reveal_suite` sets this.
  bool renews_records = false;
};

/// The blueprint for the instances that grading has kept, for a suite in `folder`. If they share a
/// secret, the suite is sealed.
Blueprint blueprint_of_selection(Recipe recipe, const std::filesystem::path& folder, int jobs);

/// The blueprint for a recipe. Unless `secret` is empty, the suite is sealed.
Blueprint blueprint_of_recipe(const Recipe& recipe, const std::string& secret,
                              const std::filesystem::path& folder, int jobs);

/// Writes the suite, and treats existing records as `create_suite` does.
SuiteCreation build_suite(const std::filesystem::path& folder, const Blueprint& blueprint,
                          bool may_drop = false);

}  // namespace trackbench::suites
