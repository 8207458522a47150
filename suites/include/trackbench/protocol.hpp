#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <trackbench/suite.hpp>

/// The rules under which results on a suite can be compared across papers, and the results that a
/// suite carries under these rules. See docs/reference/protocol.md.
namespace trackbench {

/// An instance's level of each attribute of a design, such as {"tightness", "tight"}.
using DesignLevels = std::map<std::string, std::string>;

struct Protocol {
  int threads = 1;
  double seconds_per_talk = 0;  ///< On the reference machine.
  std::int64_t memory_bytes = 0;
  std::vector<std::uint64_t> seeds;
  std::string training;  ///< The suite on which solvers may be tuned, or empty.
  std::map<std::string, DesignLevels> design;  ///< By the instance's name.
};

/// A run of one of the solvers whose results a suite carries. Its schedule was validated when the
/// run was entered, but is not kept.
struct PortfolioRun {
  std::string solver;
  std::uint64_t seed = 1;
  std::optional<Objective> objective;  ///< Absent if the run gave no valid schedule.
  bool claims_optimal = false;         ///< The solver's own claim, which needs no certificate.
  bool operator==(const PortfolioRun&) const = default;
};

struct PortfolioEntry {
  /// The best known value on the portfolio's date. Later records do not change it.
  std::optional<Objective> reference;
  std::vector<PortfolioRun> runs;  ///< Sorted by solver and seed.
  bool operator==(const PortfolioEntry&) const = default;
};

struct Portfolio {
  std::string date;  ///< The day of the reference values, or empty if there are none.
  std::map<std::string, PortfolioEntry> by_digest;
  bool operator==(const Portfolio&) const = default;
};

/// A suite that has a protocol, without its instances.
struct Benchmark {
  std::string name;
  std::vector<SuiteEntry> entries;
  Protocol protocol;
  Portfolio portfolio;

  /// These two return an empty value for an instance that the portfolio or the design lacks.
  const PortfolioEntry& portfolio_of(const SuiteEntry& entry) const;
  DesignLevels levels_of(const SuiteEntry& entry) const;
  /// "easy" if a run of the portfolio reaches the best known value, and a certificate or that run's
  /// own claim makes it optimal. Otherwise "hard" if the optimum is certified, and else "open".
  /// Empty if the portfolio has no run on the instance.
  std::string_view label_of(const SuiteEntry& entry) const;
};

/// Returns nothing if the suite has no protocol. Throws InputError.
std::optional<Benchmark> benchmark_of(const Suite& suite);

/// The digest by which to cite a suite. It covers the instances and their order, but no record.
std::string suite_digest(const std::vector<SuiteEntry>& entries);

/// Returns text such as "1 thread, 30 s for each 1000 talks on the reference machine, ...".
std::string protocol_text(const Protocol& protocol);

}  // namespace trackbench
