#pragma once

#include <map>
#include <string>
#include <vector>

#include <trackbench/suite.hpp>

#include "leaderboard/site/board.hpp"

namespace trackbench::leaderboard {

/// Of the instances whose standing says more than the site's schedules and the seating bound show.
struct RecordSupport {
  int in_catalogue = 0;               ///< A bundled suite says as much, or more.
  std::vector<std::string> on_trust;  ///< The names of the others, in quotes.
};

/// Suites' records by the digest of their instance.
using Catalogue = std::multimap<std::string, SuiteEntry>;
Catalogue bundled_catalogue();

RecordSupport support_of_records(const Board& board, const Catalogue& catalogue);

}  // namespace trackbench::leaderboard
