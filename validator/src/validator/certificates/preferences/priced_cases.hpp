#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "validator/certificates/preferences/track_alone.hpp"

namespace trackbench::validator::preferences {

struct UnsoundNumbers {
  std::string reason;
};

/// A case without a further split.
struct PricedCase {
  CellCharges cells;
  std::map<TrackId, TrackCharges> tracks;
  Objective bound = 0;  ///< At first without the tracks' payments.
};

/// The leaves of the tree, which together cover every schedule. Throws UnsoundNumbers.
std::vector<PricedCase> priced_cases(const Instance& instance, std::span<const PriceCase> tree,
                                     StepLimit& limit);

}  // namespace trackbench::validator::preferences
