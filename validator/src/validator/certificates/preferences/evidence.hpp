#pragma once

#include <optional>

#include <trackbench/certificate.hpp>

#include "validator/certificates/findings.hpp"

/// Checks the evidence in certificates of `preferences`. docs/reference/proofs.md defines each
/// kind, and explains why it is valid. None of this code is shared with a solver.
namespace trackbench::validator::preferences {

/// Each talk pays for its cheapest block and room, and each track for as few sessions as its talks
/// need, each in its cheapest block and room.
Objective counting_bound(const Instance& instance);

/// The price bound that these prices give, in penalty points. If they are invalid or take too long
/// to check, records an objection and returns nothing.
std::optional<Objective> price_bound(const Instance& instance, const PriceBound& numbers,
                                     Findings& findings);

/// See `ProblemChecks`.
std::optional<Objective> recompute_bound(const Instance& instance, const Certificate& certificate,
                                         Findings& findings);
void check_infeasibility(const Instance& instance, const Certificate& certificate,
                         Findings& findings);

}  // namespace trackbench::validator::preferences
