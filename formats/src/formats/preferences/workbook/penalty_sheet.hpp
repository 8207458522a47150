#pragma once

#include <vector>

#include <trackbench/errors.hpp>
#include <trackbench/objective.hpp>

#include "formats/xlsx/headed_rows.hpp"
#include "formats/xlsx/names.hpp"

/// Reads the penalty matrices: sheets with names in their first row and first column, and penalties
/// in the other cells.
namespace trackbench::formats::preferences {

struct PenaltyEntry {
  int row_name = 0;
  int column_name = 0;
  Objective penalty = 0;
  WorksheetCell cell;
};

/// Returns the penalties above 0. A name that has no row or column has no penalties.
std::vector<PenaltyEntry> read_penalties(const HeadedRows& table, const NameList& row_names,
                                         const WarningSink& warn);

/// Keeps one entry for each pair of different tracks, from either side of the diagonal. Throws
/// InputError if the two sides disagree.
std::vector<PenaltyEntry> each_pair_once(const std::vector<PenaltyEntry>& entries);

}  // namespace trackbench::formats::preferences
