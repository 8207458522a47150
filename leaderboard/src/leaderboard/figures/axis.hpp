#pragma once

#include <string>
#include <vector>

namespace trackbench::leaderboard {

/// An axis of a plot. It maps a value to a position from 0 to 1, and chooses the ticks.
class Axis {
 public:
  struct Tick {
    double share = 0;
    std::string label;
  };

  /// A linear axis that encloses the range, with ticks at round numbers.
  static Axis linear(double least, double most);
  /// An axis of the whole numbers from 1 to `count`.
  static Axis ranks(int count);
  /// A logarithmic axis that starts at the power of ten below `least`. Smaller values are drawn at
  /// its start.
  static Axis logarithmic(double least, double most);
  /// An axis of log(value + 1), which can show a gap of 0.
  static Axis gap(double most);

  double share(double value) const;
  /// Returns the ticks whose labels fit on an axis of this length without overlapping.
  std::vector<Tick> ticks(double pixels, bool is_upright = false) const;

 private:
  enum class Scale { Linear, Logarithmic, ShiftedLogarithmic };

  Axis(Scale scale, double least, double most) : scale_(scale), least_(least), most_(most) {}
  double scaled(double value) const;

  Scale scale_;
  double least_, most_;
  std::vector<double> ticks_;
};

}  // namespace trackbench::leaderboard
