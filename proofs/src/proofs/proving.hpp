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

namespace seats {
Certificate bound_certificate(const Instance& instance);
ProveResult prove(const Instance& instance, const ProveOptions& options);
}  // namespace seats

namespace preferences {
Certificate bound_certificate(const Instance& instance);
ProveResult prove(const Instance& instance, const ProveOptions& options);
}  // namespace preferences

}  // namespace trackbench::proofs
