#pragma once

#include <optional>

#include <trackbench/certificate.hpp>

#include "validator/certificates/findings.hpp"

/// The arguments that a certificate can rest on. docs/reference/proofs.md states why each one
/// holds.
namespace trackbench::validator::preferences {

/// Each talk pays for its cheapest block and room, and each track for as few sessions as its talks
/// need, each in its cheapest block and room.
Objective counting_bound(const Instance& instance);

/// The least, over the cases, of what the tracks pay each alone, less what the prices bring in.
/// Nothing, and an objection, if the numbers are unsound or take too long to check.
std::optional<Objective> price_bound(const Instance& instance, const PriceBound& numbers,
                                     Findings& findings);

std::optional<Objective> bound_shown(const Instance& instance, const Certificate& certificate,
                                     Findings& findings);
void check_infeasibility(const Instance& instance, const Certificate& certificate,
                         Findings& findings);

}  // namespace trackbench::validator::preferences
