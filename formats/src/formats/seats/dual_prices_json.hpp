#pragma once

#include <span>
#include <vector>

#include <trackbench/certificate.hpp>

#include "base/document/document.hpp"
#include "base/json.hpp"

/// Reads and writes the key "dual_prices" of a certificate. It has a list of rows for each kind of
/// price. A row has the ids and then the price.
namespace trackbench::formats::seats {

std::vector<DualPrice> dual_prices_from_json(const Field& field, const Instance& instance);
Json dual_prices_to_json(std::span<const DualPrice> prices, const Instance& instance);

}  // namespace trackbench::formats::seats
