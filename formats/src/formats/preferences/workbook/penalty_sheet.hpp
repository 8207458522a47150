#pragma once

#include <vector>

#include <trackbench/errors.hpp>
#include <trackbench/objective.hpp>

#include "formats/xlsx/headed_rows.hpp"
#include "formats/xlsx/names.hpp"

/// The sheets that have names in their first row and column, and penalties between.
namespace trackbench::formats::preferences {

struct PenaltyEntry {
  int row_name = 0;
  int column_name = 0;
  Objective penalty = 0;
  WorksheetCell cell;
};

/// The entries above 0. A name without a row or column has none.
std::vector<PenaltyEntry> read_penalties(const HeadedRows& table, const NameList& row_names,
                                         const WarningSink& warn);

/// Each pair of different tracks once, on whichever side of the diagonal it stands.
std::vector<PenaltyEntry> each_pair_once(const std::vector<PenaltyEntry>& entries);

}  // namespace trackbench::formats::preferences
