#pragma once

#include <string>

#include "leaderboard/site/groups.hpp"
#include "leaderboard/site/publishing.hpp"
#include "markup/view.hpp"

/// The parts of the front page that contain figures.
namespace trackbench::leaderboard {

/// The scores, and the critical-difference diagram.
std::string ranking_figures(const Board& board, const Publisher& publisher);

/// Curves over time, the cactus plot and the performance profiles.
std::string progress_figures(const Board& board, const Publisher& publisher);

/// Tables and figures of gap and time for each grouping.
markup::Views group_views(const Board& board, const std::vector<Grouping>& groupings,
                          const Publisher& publisher);

double longest_limit(const Board& board);

}  // namespace trackbench::leaderboard
