#pragma once

#include <optional>
#include <string>
#include <vector>

#include "leaderboard/site/board.hpp"

namespace trackbench::leaderboard {

struct Group {
  std::string label;
  std::optional<double> value;  ///< Of a group by a number: its mean.
  std::vector<std::size_t> instances;
};

struct Grouping {
  std::string key;
  std::vector<Group> groups;  ///< Numbers in rising order, and many of them in ranges.
};

/// Throws InputError for a key that no instance has.
Grouping grouping_by(const Board& board, const std::string& key);

/// One for each key of the options.
std::vector<Grouping> groupings_of(const Board& board);

}  // namespace trackbench::leaderboard
