#pragma once

#include <string>

#include "leaderboard/site/board.hpp"
#include "leaderboard/site/publishing.hpp"

/// The files that follow from a board. They hold no date and no path of the machine that made them.
namespace trackbench::leaderboard {

constexpr int board_format_version = 2;

/// `results` is from `results_digest`.
Imprint imprint_of(const Board& board, std::string release, std::string results);

/// Every file of a site but its evidence and its manifest, one at a time in no fixed order.
void emit_content(const Board& board, const Imprint& imprint, const FileSink& emit);

void emit_instance_pages(const Board& board, std::size_t instance, const Publisher& publisher);
void emit_solver_page(const Board& board, int solver, const Publisher& publisher);

/// Of many solvers, only neighbours in the ranking have one. From the top of the site.
std::string pair_page(const Board& board, const Comparison& pair);
void emit_pair_page(const Board& board, const Comparison& pair, const Publisher& publisher);

/// The content of leaderboard.json.
std::string board_json(const Board& board, const markup::Origin& origin);

}  // namespace trackbench::leaderboard
