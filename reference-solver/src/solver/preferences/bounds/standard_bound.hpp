#pragma once

#include <trackbench/certificate.hpp>

#include "solver/preferences/bounds/price_search.hpp"

namespace trackbench::solver::preferences {

/// Steps of the price search that take about a second.
constexpr std::int64_t brief_price_search = 500'000'000;

/// The counting bound, or the status infeasible where counting shows that.
Certificate counting_certificate(const Instance& instance);

/// Replaces the certificate if the search has a greater bound that the validator confirms.
void raise_bound(Certificate& certificate, const PriceSearch& search, const Instance& instance);

/// The bound that every command shows: the counting bound, raised by a brief price search. It may
/// be lower if `stop` ends the search.
Certificate standard_bound(const Instance& instance, const Stop& stop);

}  // namespace trackbench::solver::preferences
