#pragma once

#include <optional>
#include <string>
#include <vector>

#include "leaderboard/site/board.hpp"

namespace trackbench::leaderboard {

struct Group {
  std::string label;
  std::optional<double> value;  ///< For a numeric group, the mean value of its instances.
  std::vector<std::size_t> instances;
};

struct Grouping {
  std::string key;
  /// Numeric groups come first, in ascending order, and are merged into ranges if there are many.
  std::vector<Group> groups;
};

/// Groups the instances by one key. Throws InputError if no instance has that key.
Grouping grouping_by(const Board& board, const std::string& key);

/// Returns one grouping for each key in `group_by`, or for the default keys.
std::vector<Grouping> groupings_of(const Board& board);

}  // namespace trackbench::leaderboard
