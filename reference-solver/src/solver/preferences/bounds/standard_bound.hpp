#pragma once

#include <trackbench/certificate.hpp>

#include "solver/preferences/bounds/branch_and_price.hpp"

namespace trackbench::solver::preferences {

/// The steps of branch and price for the standard bound. They take about a second.
constexpr std::int64_t standard_bound_steps = 500'000'000;

/// A certificate of the counting bound, or of infeasibility if counting proves that.
Certificate counting_certificate(const Instance& instance);

/// Replaces the certificate if the search has a greater bound that the validator confirms.
void raise_bound(Certificate& certificate, const BranchAndPrice& search, const Instance& instance);

/// The standard bound, which every command reports: the counting bound, raised by a fixed amount of
/// branch and price. It may be lower with fewer `steps`, or if `stop` ends the search.
Certificate standard_bound(const Instance& instance, const Stop& stop,
                           std::int64_t steps = standard_bound_steps);

}  // namespace trackbench::solver::preferences
