#pragma once

#include <optional>
#include <string>

#include "solver/exact/findings.hpp"
#include "solver/exact/method.hpp"
#include "solver/preferences/bounds/branch_and_price.hpp"

namespace trackbench::solver::preferences {

/// Raises the price bound as one of the methods of `sat` and `hybrid`. As long as no schedule is
/// known, it works with all weights at 0, where a bound above 0 proves that none exists.
class PriceMethod : public Method {
 public:
  PriceMethod(const Instance& instance, Findings& findings)
      : instance_(instance), findings_(findings), weighted_(instance) {}

  bool has_work() const override;
  bool step(const Stop& stop) override;

  /// After the run: the better of `certificate` and this method's result.
  Certificate best_certificate(Certificate certificate, const Stop& stop);
  /// Why no schedule exists, if this method has proved that. Otherwise an empty string.
  std::string shortage_in_words() const;

 private:
  bool has_refuted() const { return unweighted_ && unweighted_->bound() > 0; }
  void advance(std::int64_t steps, const Stop& stop);

  const Instance& instance_;
  Findings& findings_;
  BranchAndPrice weighted_;
  std::optional<BranchAndPrice> unweighted_;
  std::int64_t steps_ = 10'000'000;
};

}  // namespace trackbench::solver::preferences
