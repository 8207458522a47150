#pragma once

#include <trackbench/certificate.hpp>

#include "base/document/document.hpp"
#include "base/json.hpp"

/// The key "price_bound" of a certificate.
namespace trackbench::formats::preferences {

PriceBound price_bound_from_json(const Field& field, const Instance& instance);
Json price_bound_to_json(const PriceBound& bound, const Instance& instance);

}  // namespace trackbench::formats::preferences
