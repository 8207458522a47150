#pragma once

#include <map>
#include <string>
#include <vector>

#include <trackbench/suite.hpp>

#include "leaderboard/site/board.hpp"

namespace trackbench::leaderboard {

/// Says which records other evidence confirms. It covers only the instances whose status, bound or
/// best known value does not follow from the site's runs and `plain_bound` alone.
struct RecordSupport {
  int in_catalogue = 0;  ///< The number of instances that a bundled suite confirms.
  /// The quoted names of those that neither a bundled suite nor a certificate confirms.
  std::vector<std::string> unconfirmed;
};

/// The records of suites, by the digest of their instance.
using Catalogue = std::multimap<std::string, SuiteEntry>;
Catalogue bundled_catalogue();

RecordSupport support_of_records(const Board& board, const Catalogue& catalogue);

}  // namespace trackbench::leaderboard
