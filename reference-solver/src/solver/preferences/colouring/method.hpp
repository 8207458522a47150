#pragma once

#include <optional>

#include "solver/exact/findings.hpp"
#include "solver/exact/method.hpp"
#include "solver/preferences/colouring/model.hpp"
#include "solver/search/control.hpp"
#include "solver/search/random.hpp"

namespace trackbench::solver::preferences::colouring {

/// The colouring search as a method of `hybrid`. Each step is one cooling cycle from a new start.
class ColouringMethod : public Method {
 public:
  ColouringMethod(const SearchControl& control, Findings& findings)
      : control_(control), findings_(findings), random_(control.options().seed, -1000) {}

  static bool suits(const SearchControl& control);

  bool has_work() const override { return !has_given_up_; }
  double promise() const override { return promise_; }
  bool step(const Stop& stop) override;

 private:
  double next_cycle_end() const;
  /// Returns the place of each talk, or nothing if the sessions never fitted into the rooms.
  std::optional<std::vector<int>> colour(double end, const Stop& stop);
  Schedule with_rooms(const std::vector<int>& places, double end, const Stop& stop);

  const SearchControl& control_;
  Findings& findings_;
  Random random_;
  std::optional<Model> model_;
  int cycles_ = 0;
  double promise_ = 1;
  bool has_given_up_ = false;
};

}  // namespace trackbench::solver::preferences::colouring
