#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include <trackbench/certificate.hpp>
#include <trackbench/instance.hpp>

namespace trackbench {

/// The best that the bounds say with a fixed amount of work, the same everywhere: status unknown
/// with a bound, or status infeasible where counting shows it. A caller that holds a valid schedule
/// may add it, and set the status to feasible or optimal.
Certificate bound_certificate(const Instance& instance);

struct ProveOptions {
  double time_limit = 60;
  std::uint64_t seed = 1;
  bool relax = false;  ///< For `seats` without a schedule: find the fewest absences to lift.
  std::function<bool()> should_stop;
};

struct ProveResult {
  Certificate certificate;  ///< Holds the status and the best schedule.
  bool certified = false;   ///< The validator has re-checked the certificate.
  Objective lower_bound = 0;
  std::string explanation;         ///< Why no schedule exists, in plain words.
  std::string remedy;              ///< With `relax`: what to change so that one does.
  bool is_remedy_settled = false;  ///< False if time ran out before that was known.
  double seconds = 0;
  std::optional<Objective> objective;  ///< Of the best schedule.
};

/// Bounds, then the annealer, then a complete search.
ProveResult prove(const Instance& instance, const ProveOptions& options = {});

/// What `trackbench prove --json` prints.
std::string report_json(const ProveResult& result, const Instance& instance,
                        const ProveOptions& options);

}  // namespace trackbench
