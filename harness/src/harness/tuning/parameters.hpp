#pragma once

#include <string>
#include <vector>

#include <trackbench/bench.hpp>
#include <trackbench/solver.hpp>

#include "base/document/document.hpp"
#include "harness/bench/placeholders.hpp"

namespace trackbench::harness {

/// A parameter of the reference solver or of a bench's solver, in the words that the tuners need.
struct TunerParameter {
  std::string name;
  std::string help;
  std::string default_value;
  std::string irace_domain;         ///< Its type and range, such as "r,log (0.01, 100)".
  std::vector<std::string> levels;  ///< ParamILS needs a finite list of values.
};

TunerParameter tuner_parameter(const SolverParameter& parameter);
TunerParameter tuner_parameter(const TunedValue& value);

/// Formats a number with ten significant digits and without an exponent, which not every tuner can
/// read.
std::string plain_decimal(double value);

/// Reads the table [tune] of a bench file. `values` has the defaults.
std::vector<TunedValue> tuned_values_from(const Field& table, const PlaceholderValues& values);

}  // namespace trackbench::harness
