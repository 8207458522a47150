#pragma once

#include <string>

#include "leaderboard/site/board.hpp"
#include "markup/sheet.hpp"

/// The tables of a leaderboard. Their links work from the site's top folder, or from a subfolder if
/// the table is for one instance or solver. Apart from the columns named after solvers, a table's
/// columns depend only on the options.
namespace trackbench::leaderboard {

markup::Sheet ranking_sheet(const Board& board);
markup::Sheet comparisons_sheet(const Board& board);
/// A row for each instance, and a column for each solver.
markup::Sheet results_sheet(const Board& board);
markup::Sheet outcomes_sheet(const Board& board);

/// A row and a column for each solver.
markup::Sheet pairs_sheet(const Board& board);
/// A row for each solver on the given instance, or on every instance.
markup::Sheet statistics_sheet(const Board& board, std::optional<std::size_t> instance = {});

/// These two cover the schedules that violate hard rules: the violations by rule, and the
/// objectives by instance.
markup::Sheet violations_sheet(const Board& board);
markup::Sheet broken_results_sheet(const Board& board);

/// A row for each run. The first column is the solver if `by_solver` is set, and otherwise the
/// instance.
markup::Sheet runs_sheet(const Board& board, const RunList& runs, bool by_solver);
/// A row for each rejected run, with the reason.
markup::Sheet rejections_sheet(const Board& board, const RunList& runs, bool by_solver);
/// A row for each run on the site, followed by the attributes of its instance.
std::string runs_csv(const Board& board, const markup::Origin& origin);
std::string traces_csv(const Board& board, const markup::Origin& origin);

/// Returns text such as "optimal" or "infeasible (claimed)".
std::string status_text(const Standing& standing);
/// Formats a p-value, as in "0.031" or "2.9e-06".
std::string p_text(double p);
/// The cell for a solver's runs on one instance, if none of them is valid.
markup::Cell failure_cell(const Board& board, const RunList& runs);

/// Rounds a p-value to four significant digits, which do not depend on the platform's error
/// function.
double four_digits(double p);

/// Returns a sentence that says which solver is first, and whether its lead is significant.
std::string lead_sentence(const Board& board);

}  // namespace trackbench::leaderboard
