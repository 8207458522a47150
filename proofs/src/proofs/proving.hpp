#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>

#include <trackbench/prove.hpp>

#include "solver/certify.hpp"
#include "solver/search/control.hpp"

/// What `prove` and `bound_certificate` share between the problems, and each problem's own.
namespace trackbench::proofs {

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
  /// For the check of a result, which is worth a little more time.
  solver::Stop as_lenient_stop() const {
    return [this, since = std::optional<solver::Stopwatch>()]() mutable {
      if (!has_passed()) return false;
      return (since ? *since : since.emplace()).seconds() > 0.2;
    };
  }
  std::uint64_t seed() const { return options_.seed; }

 private:
  const ProveOptions& options_;
  solver::Stopwatch stopwatch_;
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
