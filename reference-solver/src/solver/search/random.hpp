#pragma once

#include <array>
#include <cstdint>

#include <boost/random/mersenne_twister.hpp>

namespace trackbench::solver {

/// Logarithm and exponential function, computed with basic arithmetic only. The results of the C
/// library's versions can differ between machines, which would make seeded runs differ too.
double portable_log(double value);
double portable_exp(double value);

/// Random numbers that are the same on every machine and with every compiler. Never draw twice
/// among the arguments of one call or the operands of one operator: compilers evaluate them in
/// different orders.
class Random {
 public:
  /// Each `stream` of a seed is a separate sequence, for example one per thread.
  Random(std::uint64_t seed, int stream);

  /// Uniform from 0 to count - 1.
  int below(int count) { return static_cast<int>(std::uint64_t{engine_()} * count >> 32); }
  /// Uniform in [0, 1).
  double fraction() { return engine_() * 0x1p-32; }
  /// Exponentially distributed with mean 1. Accepting a move whose rise in energy is at most
  /// temperature × exponential() is the Metropolis criterion, with the threshold known in advance.
  double exponential() {
    double tail = 0;
    std::uint32_t place = engine_() % quantiles.size();
    for (; place == 0; place = engine_() % quantiles.size()) tail += quantiles[0];
    return tail + quantiles[place];
  }

 private:
  /// Quantiles of the exponential distribution, which save a logarithm per draw. Entry 0 is the
  /// start of the tail. The distribution is memoryless, so a draw in the tail adds another draw to
  /// it.
  static const std::array<double, 1024> quantiles;

  boost::random::mt19937 engine_;
};

}  // namespace trackbench::solver
