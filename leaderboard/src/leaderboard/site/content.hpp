#pragma once

#include <string>

#include "leaderboard/site/board.hpp"
#include "leaderboard/site/groups.hpp"
#include "leaderboard/site/publishing.hpp"
#include "markup/view.hpp"

/// Produces the files of a leaderboard from a `Board`. The files hold no build date and no local
/// path, so a verifier can reproduce them byte for byte.
namespace trackbench::leaderboard {

constexpr int board_format_version = 2;

/// `results` is the value of `results_digest`.
SiteInfo site_info(const Board& board, std::string release, std::string results);

/// Emits every file of a site except its evidence and manifest, one at a time and in no fixed
/// order.
void emit_content(const Board& board, const SiteInfo& info, const FileSink& emit);

void emit_instance_pages(const Board& board, std::size_t instance, const Publisher& publisher);
void emit_solver_page(const Board& board, int solver, const Publisher& publisher);

/// Returns the path of the page that compares two solvers, relative to the site's top folder. With
/// more than 20 solvers, only neighbours in the ranking have a page; for other pairs it returns "".
std::string pair_page(const Board& board, const Comparison& pair);
void emit_pair_page(const Board& board, const Comparison& pair, const Publisher& publisher);

/// The content of leaderboard.json.
std::string board_json(const Board& board, const markup::Origin& origin);

/// The scores, and the critical-difference diagram.
std::string ranking_figures(const Board& board, const Publisher& publisher);

/// Curves over time, the cactus plot and the performance profiles.
std::string progress_figures(const Board& board, const Publisher& publisher);

/// Tables and figures of gap and time for each grouping.
markup::Views group_views(const Board& board, const std::vector<Grouping>& groupings,
                          const Publisher& publisher);

double longest_limit(const Board& board);

}  // namespace trackbench::leaderboard
