#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "validator/certificates/preferences/track_subproblem.hpp"

namespace trackbench::validator::preferences {

/// Thrown for a price bound that is malformed, or whose prices would not give a valid bound.
struct InvalidPrices {
  std::string reason;
};

/// A leaf of the certificate's branching tree, with its prices and decisions turned into charges.
struct PricedCase {
  CellCharges cells;
  std::map<TrackId, TrackCharges> tracks;
  /// Starts as the constant term of the bound. The tracks' least costs are added later.
  Objective bound = 0;
};

/// The leaves of the tree, which together cover every schedule. Throws InvalidPrices.
std::vector<PricedCase> priced_cases(const Instance& instance, std::span<const PriceCase> tree,
                                     StepLimit& limit);

}  // namespace trackbench::validator::preferences
