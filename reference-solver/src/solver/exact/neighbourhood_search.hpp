#pragma once

#include <array>

#include "solver/exact/findings.hpp"
#include "solver/exact/method.hpp"
#include "solver/exact/neighbourhoods.hpp"

namespace trackbench::solver {

/// Large-neighbourhood search from the best known schedule.
class NeighbourhoodSearch : public Method {
 public:
  NeighbourhoodSearch(const ExactProblem& problem, Findings& findings, Random random);

  bool has_work() const override { return findings_.best() != nullptr && !findings_.is_optimal(); }
  bool step(const Stop& stop) override;

 private:
  /// What is known about one kind of neighbourhood. Old tries count less than recent ones.
  struct Record {
    double sessions = 12;  ///< How many sessions the next neighbourhood frees.
    double work = 0;  ///< In conflicts of the SAT solver, and equivalents for building formulas.
    double improvements = 0;
  };

  struct Try {
    bool has_finished;
    double work;
    std::optional<RatedSchedule> found;  ///< At least as good as the current schedule.
  };
  Try solve_part(const Neighbourhood& part, const Stop& stop);

  const ExactProblem& problem_;
  Findings& findings_;
  Random random_;
  std::optional<Neighbourhoods> neighbourhoods_;
  std::array<Record, Neighbourhoods::kinds.size()> records_;
  /// Changes also with each equally good schedule, so that the search crosses plateaus.
  RatedSchedule current_{{}, INT64_MAX};
};

}  // namespace trackbench::solver
