#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>

#include <trackbench/prove.hpp>

#include "solver/certify.hpp"
#include "solver/sat/engine.hpp"
#include "solver/search/control.hpp"

/// Each problem's implementation of `prove` and `bound_certificate`, and the code that they share.
namespace trackbench::proofs {

using solver::Goal;
using solver::is_certified;
using solver::SatAnswer;
using solver::Stopwatch;

/// The time that `prove` has, shared by all its steps.
class Deadline {
 public:
  explicit Deadline(const ProveOptions& options) : options_(options) {}

  double seconds() const { return stopwatch_.seconds(); }
  double seconds_left() const { return std::max(0.0, options_.time_limit - seconds()); }
  bool has_passed() const {
    return seconds_left() == 0 || (options_.should_stop && options_.should_stop());
  }
  std::function<bool()> as_stop() const {
    return [this] { return has_passed(); };
  }
  /// Stops 0.2 s after it first sees that the deadline has passed, so that a result found at the
  /// last moment can still be checked.
  solver::Stop as_stop_with_grace() const {
    return [this, since = std::optional<Stopwatch>()]() mutable {
      if (!has_passed()) return false;
      return (since ? *since : since.emplace()).seconds() > 0.2;
    };
  }
  std::uint64_t seed() const { return options_.seed; }

 private:
  const ProveOptions& options_;
  Stopwatch stopwatch_;
};

struct ExactResult {
  /// Its schedule, if any, is valid. For an infeasible instance of `seats`, it holds no conflict
  /// yet.
  Certificate certificate;
  std::optional<Objective> objective;
  /// It exceeds the certificate's bound if the SAT search has raised it without closing the gap.
  Objective lower_bound = 0;
  Evidence evidence{};
  std::string reason;  ///< Why no schedule exists, if that is proved.
  /// For an infeasible instance of `seats`: tracks that have no schedule together.
  std::vector<TrackId> infeasible_tracks;
};

/// Searches until the goal is reached, the instance is proved infeasible, or time runs out.
ExactResult solve_exactly(const Instance& instance, Goal goal, const Deadline& deadline);

/// Decides whether a valid schedule exists, or returns Unknown. It is meant to be called many
/// times, so it takes at most a tenth of the remaining time.
Status check_feasibility(const Instance& instance, const Deadline& deadline);

/// Has the validator check the certificate.
ProveResult checked_result(const Instance& instance, ExactResult found);

namespace seats {
Certificate bound_certificate(const Instance& instance);
ProveResult prove(const Instance& instance, const ProveOptions& options);
}  // namespace seats

}  // namespace trackbench::proofs
