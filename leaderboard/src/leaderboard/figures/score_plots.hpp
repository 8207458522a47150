#pragma once

#include <string>
#include <vector>

#include "leaderboard/figures/drawing.hpp"
#include "leaderboard/scoring/ranking.hpp"

/// Figures with a row for each solver.
namespace trackbench::leaderboard {

struct ScoreMark {
  std::string name;
  int style = 0;
  double score = 0;
  Interval interval;
};

Drawing score_plot(const std::string& label, const std::vector<ScoreMark>& marks);

/// Demšar's critical-difference diagram: a bar joins solvers whose mean ranks in Friedman's test
/// differ by at most the critical difference.
Drawing critical_difference_plot(std::vector<ScoreMark> ranks, double critical_difference);

}  // namespace trackbench::leaderboard
