#pragma once

#include <vector>

#include "solver/preferences/anneal/cost_model.hpp"

namespace trackbench::solver::preferences::annealing {

/// A schedule in compact form: the track of each cell (one room in one block), and the cell and
/// first slot of each talk. The only hard rule that it can violate is that a session's talks must
/// fit into its block. On an infeasible instance, talks may also be left without a cell.
struct CellAssignment {
  explicit CellAssignment(const CostModel& model)
      : track_at(model.cells.size(), none),
        cell_of(model.talks.size(), none),
        start_of(model.talks.size(), 0) {}

  std::vector<int> track_at;  ///< By cell. A free cell has `none`.
  std::vector<int> cell_of;   ///< By talk.
  std::vector<int> start_of;  ///< By talk: its first slot, counted from 0.
};

/// The talks in each cell, sorted by their first slot.
std::vector<std::vector<int>> talks_by_cell(const CellAssignment& assignment);

Schedule to_schedule(const CostModel& model, const CellAssignment& assignment);
/// Takes over the sessions and talks that violate no hard rule. The other talks get no cell.
CellAssignment to_assignment(const CostModel& model, const Schedule& schedule);

}  // namespace trackbench::solver::preferences::annealing
