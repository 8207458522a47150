#pragma once

#include <optional>
#include <string>
#include <vector>

#include <trackbench/features.hpp>
#include <trackbench/generation.hpp>
#include <trackbench/suite.hpp>

namespace trackbench {

/// An instance's features, including the best lower bound that is known without a search.
struct InstanceDescription {
  std::string name;
  std::string source;  ///< The instance's suite, or else its family, or else "file".
  std::string digest;
  bool is_infeasible = false;  ///< Whether the instance is known to be infeasible.
  std::vector<Feature> features;
  /// The mean objective of the suite's baseline runs minus the lower bound. Absent unless every run
  /// found a schedule.
  std::optional<double> baseline_gap;
  ProblemKind problem = ProblemKind::Seats;
  /// The kind of proof for the lower bound or the infeasibility.
  Evidence evidence = Evidence::SeatingBound;
};

/// Improves the generator's certificate with `bound_certificate`, unless it already proves
/// optimality or infeasibility.
void add_standard_bound(Generated& generated);

InstanceDescription describe(const Instance& instance);
InstanceDescription describe(const Suite& suite, const SuiteEntry& entry);

/// What `trackbench describe` prints. The CSV has the layout that Instance Space Analysis reads. If
/// it mixes both problems, a feature that an instance lacks is NaN.
std::string report_text(const std::vector<InstanceDescription>& descriptions);
std::string report_json(const std::vector<InstanceDescription>& descriptions);
std::string report_csv(const std::vector<InstanceDescription>& descriptions);

/// The features of an instance and of its look-alikes, which are instances generated to resemble
/// it. `mean` and the reports need at least one look-alike.
struct Resemblance {
  std::vector<Feature> original;
  std::vector<std::vector<Feature>> look_alikes;

  void add(const Generated& generated);
  double mean(std::size_t feature) const;
};

/// What `trackbench generate --like` prints.
std::string report_text(const Resemblance& resemblance);
std::string report_json(const Generation& generation, const Resemblance& resemblance);

}  // namespace trackbench
