#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include <trackbench/certificate.hpp>
#include <trackbench/instance.hpp>

namespace trackbench {

/// Computes the standard lower bound, which takes a fixed amount of work and is the same on every
/// machine. The certificate has the status unknown, or infeasible if a quick check proves that. A
/// caller that has a valid schedule may add it, and set the status to feasible or optimal.
Certificate bound_certificate(const Instance& instance);

struct ProveOptions {
  double time_limit = 60;  ///< In seconds.
  std::uint64_t seed = 1;
  bool relax = false;  ///< For an infeasible instance of `seats`: find the fewest absences to lift.
  std::function<bool()> should_stop;
};

struct ProveResult {
  Certificate certificate;  ///< Holds the status and the best schedule.
  bool certified = false;   ///< The validator has confirmed the certificate and `lower_bound`.
  /// If the SAT search has raised this bound without closing the gap, the certificate holds a lower
  /// one, which the validator can check.
  Objective lower_bound = 0;
  std::string explanation;  ///< Why no schedule exists, in plain words.
  std::string remedy;       ///< With `relax`: the changes that make the instance feasible.
  /// False if time ran out before a remedy was found or ruled out.
  bool is_remedy_settled = false;
  double seconds = 0;
  std::optional<Objective> objective;  ///< Of the best schedule.
  Evidence evidence{};  ///< The kind of proof behind `lower_bound`, or behind the infeasibility.
};

/// Tries to find an optimal schedule with a proof, or to prove that no schedule exists. If time
/// runs out, the result has the best schedule and the best lower bound found.
ProveResult prove(const Instance& instance, const ProveOptions& options = {});

/// What `trackbench prove --json` prints.
std::string report_json(const ProveResult& result, const Instance& instance,
                        const ProveOptions& options);

}  // namespace trackbench
