#pragma once

#include <string>

#include "leaderboard/site/board.hpp"
#include "markup/sheet.hpp"

/// The tables of a site. Links start at its top, or for one instance or solver a folder below.
/// A table's columns follow from the options alone, apart from those that are named after solvers.
namespace trackbench::leaderboard {

markup::Sheet ranking_sheet(const Board& board);
markup::Sheet comparisons_sheet(const Board& board);
/// Solvers by instances.
markup::Sheet results_sheet(const Board& board);
markup::Sheet outcomes_sheet(const Board& board);

/// Solvers by solvers.
markup::Sheet pairs_sheet(const Board& board);
/// A row for each solver on one instance, or on each.
markup::Sheet statistics_sheet(const Board& board, std::optional<std::size_t> instance = {});

/// Of the schedules that break rules: each solver's violations by rule, and its objectives.
markup::Sheet violations_sheet(const Board& board);
markup::Sheet broken_results_sheet(const Board& board);

/// Runs for a page, led by their solver or by their instance.
markup::Sheet runs_sheet(const Board& board, const RunList& runs, bool by_solver);
/// Those of the runs that do not count, each with its reason.
markup::Sheet rejections_sheet(const Board& board, const RunList& runs, bool by_solver);
/// The rows of all those tables of runs, each followed by its instance's attributes.
std::string runs_csv(const Board& board, const markup::Origin& origin);
std::string traces_csv(const Board& board, const markup::Origin& origin);

/// Such as "optimal" or "infeasible (claimed)".
std::string status_text(const Standing& standing);
/// "0.031", or "2.9e-06".
std::string p_text(double p);
/// Of runs on one instance, none of which is valid.
markup::Cell failure_cell(const Board& board, const RunList& runs);

/// What the data supports about the first place.
std::string lead_sentence(const Board& board);

}  // namespace trackbench::leaderboard
