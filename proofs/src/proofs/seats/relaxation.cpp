// Finds the fewest absences to lift, by the implicit hitting set method. To make the instance
// feasible, at least one absence of every conflict must be lifted. So a minimum hitting set of the
// conflicts known so far is a lower bound, and if lifting it gives a schedule, it is optimal.
// Otherwise the instance that remains has a new conflict, which is added to the known ones.
#include <algorithm>
#include <map>
#include <set>

#include "proofs/seats/infeasibility.hpp"

namespace trackbench::proofs::seats {
namespace {

/// A greedy count of conflicts that share no absence. It is a lower bound on the hitting set, which
/// a SAT solver would be slow to prove.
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

/// A smallest set of absences that contains one of each conflict, or nothing if time runs out.
/// `size` must be a lower bound on its size, and is raised as smaller sizes are refuted.
std::optional<std::vector<Absence>> minimum_hitting_set(const std::vector<Conflict>& conflicts,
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
    const SatAnswer answer = engine.solve({}, -1, deadline.as_stop());
    if (answer == SatAnswer::Unknown) return std::nullopt;
    if (answer == SatAnswer::Unsatisfiable) continue;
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
  search.always_infeasible_tracks =
      solve_exactly(without_any_absence(instance), Goal::AnySchedule, deadline).infeasible_tracks;
  if (!search.always_infeasible_tracks.empty()) return search;

  std::vector<Conflict> conflicts;
  std::vector<Absence> lifted;
  bool is_smallest = true;
  while (!deadline.has_passed()) {
    const Instance relaxed = without_absences(instance, lifted);
    ExactResult found = solve_exactly(relaxed, Goal::AnySchedule, deadline);
    if (found.certificate.status == Status::Infeasible) {
      // Lift the whole conflict for now, so that the next conflict found is disjoint from it.
      conflicts.push_back(
          minimal_conflict(relaxed, found.infeasible_tracks, Shrinking::AbsencesFirst, deadline)
              .conflict);
      const std::vector<Absence>& absences = conflicts.back().absences;
      lifted.insert(lifted.end(), absences.begin(), absences.end());
      is_smallest = false;
    } else if (found.objective && is_smallest) {
      // The relaxation is optimal. Its schedule need not be, so spend at most a second improving
      // it.
      const ProveOptions brief{std::min(1.0, deadline.seconds_left()), deadline.seed()};
      ExactResult better = solve_exactly(relaxed, Goal::Proof, Deadline(brief));
      if (better.objective && better.objective < found.objective) found = std::move(better);

      search.relaxation = {lifted, *found.certificate.schedule, conflicts};
      break;
    } else if (const auto smallest = minimum_hitting_set(conflicts, search.at_least, deadline)) {
      lifted = *smallest;
      is_smallest = true;
    }
  }
  return search;
}

}  // namespace trackbench::proofs::seats
