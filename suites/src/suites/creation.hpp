#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include <trackbench/suite_upkeep.hpp>

#include "suites/editor.hpp"

namespace trackbench::suites {

/// What a suite's folder is to hold.
struct Blueprint {
  struct Member {
    std::string name;
    std::function<Generated()> make;  ///< May throw Refusal, which leaves the member out.
    std::vector<Offer> offers;        ///< Checked already.
  };

  std::string source;                        ///< For messages.
  std::map<std::string, std::string> files;  ///< What defines the suite, and any report.
  std::vector<Member> members;
  /// The members now come with more than the folder knew, so their records are worked out again.
  bool renews_records = false;
};

Blueprint blueprint_of(std::string recipe_text, const std::string& source);

/// For the requests that grading has kept. If they have a secret, the suite is sealed.
Blueprint blueprint_of_selection(Recipe recipe);

/// As `create_suite` does.
SuiteCreation build_suite(const std::filesystem::path& folder, const Blueprint& blueprint,
                          bool may_drop = false);

}  // namespace trackbench::suites
