// Conversions between a Schedule and the annealer's compact form of it.
#include "solver/preferences/anneal/cell_assignment.hpp"

#include <algorithm>

namespace trackbench::solver::preferences::annealing {

std::vector<std::vector<int>> talks_by_cell(const CellAssignment& assignment) {
  std::vector<std::vector<int>> talks_at(assignment.track_at.size());
  for (int talk = 0; talk < std::ssize(assignment.cell_of); ++talk) {
    if (assignment.cell_of[talk] != none) talks_at[assignment.cell_of[talk]].push_back(talk);
  }
  for (std::vector<int>& talks : talks_at) {
    std::sort(talks.begin(), talks.end(), [&](int a, int b) {
      return std::pair(assignment.start_of[a], a) < std::pair(assignment.start_of[b], b);
    });
  }
  return talks_at;
}

Schedule to_schedule(const CostModel& model, const CellAssignment& assignment) {
  const auto talks_at = talks_by_cell(assignment);
  Schedule schedule;
  for (int cell = 0; cell < model.cell_count(); ++cell) {
    if (assignment.track_at[cell] == none) continue;
    Session& session = schedule.sessions.emplace_back(
        Session{.track = static_cast<TrackId>(assignment.track_at[cell]),
                .room = model.room_ids[model.cells[cell].room],
                .block = static_cast<BlockId>(model.cells[cell].block)});
    for (const int talk : talks_at[cell]) {
      session.talks.resize(std::max<std::size_t>(session.talks.size(), assignment.start_of[talk]));
      session.talks.insert(session.talks.end(), model.talks[talk].slots, static_cast<TalkId>(talk));
    }
  }
  return schedule;
}

CellAssignment to_assignment(const CostModel& model, const Schedule& schedule) {
  CellAssignment assignment(model);
  for (const Session& session : schedule.sessions) {
    const auto room = std::lower_bound(model.room_ids.begin(), model.room_ids.end(), session.room);
    const int cell =
        model.cell_at(index_of(session.block), static_cast<int>(room - model.room_ids.begin()));
    if (assignment.track_at[cell] != none) continue;
    assignment.track_at[cell] = index_of(session.track);
    int end = 0;
    for (int slot = 0; slot < std::ssize(session.talks); ++slot) {
      if (!session.talks[slot]) continue;
      const int talk = index_of(*session.talks[slot]);
      const int start = std::max(slot, end);
      if (assignment.cell_of[talk] != none ||
          model.talks[talk].track != assignment.track_at[cell] ||
          start + model.talks[talk].slots > model.cells[cell].slots)
        continue;
      assignment.cell_of[talk] = cell;
      assignment.start_of[talk] = start;
      end = start + model.talks[talk].slots;
    }
  }
  return assignment;
}

}  // namespace trackbench::solver::preferences::annealing
