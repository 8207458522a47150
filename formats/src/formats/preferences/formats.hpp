#pragma once

#include <string>
#include <vector>

#include <trackbench/certificate.hpp>
#include <trackbench/instance.hpp>

#include "base/document/document.hpp"
#include "base/json.hpp"
#include "formats/solutions/solution.hpp"

namespace trackbench::formats::preferences {

/// Warnings about likely mistakes: blocks that overlap in time, and persons whose ids differ only
/// in letter case.
std::vector<std::string> remarks_on(const Instance& instance);

/// Person ids that look the same (see `normalised_text`) become one person, unless `is_stored` is
/// set. See `parse_stored_instance`.
InstanceData instance_from_json(const Field& root, bool is_stored = false);
std::string instance_to_json(const Instance& instance);

/// Read and write the key "price_bound" of a certificate.
PriceBound price_bound_from_json(const Field& field, const Instance& instance);
Json price_bound_to_json(const PriceBound& bound, const Instance& instance);

/// The variables of the exported model.
VariableKinds model_variables();
Schedule decode_solution(const Solution& solution, const Instance& instance);

}  // namespace trackbench::formats::preferences
