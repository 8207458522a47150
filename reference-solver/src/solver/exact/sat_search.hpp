#pragma once

#include "solver/exact/findings.hpp"
#include "solver/exact/method.hpp"
#include "solver/exact/model.hpp"
#include "solver/sat/core_search.hpp"

namespace trackbench::solver {

/// A complete SAT search on the whole instance.
class SatSearch : public Method {
 public:
  enum class Question {
    AnySchedule,
    AtBound,  ///< A schedule that meets the problem's `priced_bound`.
    Optimum,
  };

  SatSearch(const ExactProblem& problem, Question question, Findings& findings, std::uint64_t seed);

  bool has_work() const override;
  double promise() const override;
  bool step(const Stop& stop) override;

  /// Fixes the limit on the conflicts of a step, which otherwise grows as needed.
  void limit_conflicts(int conflicts) {
    max_conflicts_ = conflicts;
    may_raise_conflicts_ = false;
  }

 private:
  /// A formula with its solver.
  struct Attempt {
    Attempt(const ExactProblem& problem, const Scope& scope, bool restarts_seldom,
            const Stop& stop);

    SatEngine engine;
    std::unique_ptr<Model> model;
    std::optional<CoreSearch> cores;
    std::shared_ptr<const RatedSchedule> preferred;  ///< Whose choices the engine tries first.
  };

  bool find_any_schedule(const Stop& stop);
  bool raise_bound(const Stop& stop);
  std::vector<TrackId> tracks_where(const std::function<bool(Literal selector)>& test) const;
  void widen(const std::vector<TrackId>& tracks);

  const ExactProblem& problem_;
  Question question_;
  Findings& findings_;
  Scope scope_;
  std::optional<Attempt> attempt_;
  int max_conflicts_;  ///< For one step, or -1 for no limit.
  bool may_raise_conflicts_;
  bool is_too_large_ = false;
};

}  // namespace trackbench::solver
