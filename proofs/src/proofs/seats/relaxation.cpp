// Every relaxation lifts an absence from each conflict. So the smallest set that touches all known
// conflicts is a lower bound, and if lifting it gives a schedule it is the least. If not, what is
// left has another conflict to add.
#include <algorithm>
#include <map>
#include <set>

#include "proofs/seats/infeasibility.hpp"
#include "schema/seats/conflicts.hpp"
#include "solver/sat/engine.hpp"

namespace trackbench::proofs::seats {
namespace {

/// Conflicts that have no absence in common each need their own. Counting shows that at once, where
/// a SAT search would labour.
int disjoint_conflicts(const std::vector<Conflict>& conflicts) {
  std::set<Absence> used;
  int count = 0;
  for (const Conflict& conflict : conflicts) {
    if (std::ranges::any_of(conflict.absences,
                            [&](const Absence& absence) { return used.contains(absence); }))
      continue;
    used.insert(conflict.absences.begin(), conflict.absences.end());
    ++count;
  }
  return count;
}

/// The smallest set that touches all conflicts. `size` comes in as a lower bound, and is raised.
std::optional<std::vector<Absence>> smallest_touching_set(const std::vector<Conflict>& conflicts,
                                                          int& size, const Deadline& deadline) {
  for (size = std::max(size, disjoint_conflicts(conflicts));; ++size) {
    solver::SatEngine engine;
    std::map<Absence, solver::Literal> lifts;
    std::vector<solver::WeightedLiteral> all;
    for (const Conflict& conflict : conflicts) {
      std::vector<solver::Literal> one_of;
      for (const Absence& absence : conflict.absences) {
        solver::Literal& lift = lifts[absence];
        if (lift == 0) all.push_back({lift = engine.formula().new_variable()});
        one_of.push_back(lift);
      }
      engine.formula().add_clause(one_of);
    }
    engine.formula().require_at_most(all, size);
    const solver::SatAnswer answer = engine.solve({}, -1, deadline.as_stop());
    if (answer == solver::SatAnswer::Unknown) return std::nullopt;
    if (answer == solver::SatAnswer::Unsatisfiable) continue;
    std::vector<Absence> lifted;
    for (const auto& [absence, lift] : lifts) {
      if (engine.is_true(lift)) lifted.push_back(absence);
    }
    return lifted;
  }
}

}  // namespace

Instance without_any_absence(const Instance& instance) {
  InstanceData data = instance.data();
  for (Person& person : data.persons) person.unavailable.clear();
  return Instance(std::move(data));
}

RelaxationSearch least_relaxation(const Instance& instance, const Deadline& deadline) {
  RelaxationSearch search;
  search.hopeless_tracks =
      settle(without_any_absence(instance), Goal::AnySchedule, deadline).tracks_to_blame;
  if (!search.hopeless_tracks.empty()) return search;

  std::vector<Conflict> conflicts;
  std::vector<Absence> lifted;
  bool is_smallest = true;
  while (!deadline.has_passed()) {
    const Instance relaxed = without_absences(instance, lifted);
    Settlement found = settle(relaxed, Goal::AnySchedule, deadline);
    if (found.certificate.status == Status::Infeasible) {
      // Lifting all of a conflict for now leads to the next one that has nothing in common with it.
      conflicts.push_back(
          minimal_conflict(relaxed, found.tracks_to_blame, Shrinking::AbsencesFirst, deadline)
              .conflict);
      const std::vector<Absence>& absences = conflicts.back().absences;
      lifted.insert(lifted.end(), absences.begin(), absences.end());
      is_smallest = false;
    } else if (found.objective && is_smallest) {
      // The least relaxation is what was asked for, so its seats get only a short while.
      const ProveOptions brief{std::min(1.0, deadline.seconds_left()), deadline.seed()};
      Settlement better = settle(relaxed, Goal::Optimum, Deadline(brief));
      if (better.objective && better.objective < found.objective) found = std::move(better);

      search.relaxation = {lifted, *found.certificate.schedule, conflicts};
      break;
    } else if (const auto smallest = smallest_touching_set(conflicts, search.at_least, deadline)) {
      lifted = *smallest;
      is_smallest = true;
    }
  }
  return search;
}

}  // namespace trackbench::proofs::seats
