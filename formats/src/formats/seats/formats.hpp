#pragma once

#include <span>
#include <string>
#include <vector>

#include <trackbench/certificate.hpp>
#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

#include "base/document/document.hpp"
#include "base/json.hpp"
#include "formats/solutions/solution.hpp"

namespace trackbench::formats::seats {

InstanceData instance_from_json(const Field& root);
std::string instance_to_json(const Instance& instance);

InstanceData instance_from_cs(std::string_view text, const std::string& source);
std::string instance_to_cs(const Instance& instance, const WarningSink& warn);

/// In a `.cs` file, the provenance follows this mark in the first heading.
constexpr std::string_view cs_provenance_mark = "\ttrackbench-generator=";

bool looks_like_schedule_grids(std::string_view text);
/// Reads the `.heu.sol` files that the annealer of Riquelme et al. (2022) writes.
Schedule schedule_from_grids(std::string_view text, const std::string& source,
                             const Instance& instance, const WarningSink& warn);

/// The variables of the exported models.
VariableKinds model_variables();
Schedule decode_solution(const Solution& solution, const Instance& instance);

/// Read and write the key "dual_prices" of a certificate. Its value has a list of rows for each
/// kind of price. A row has the ids and then the price.
std::vector<DualPrice> dual_prices_from_json(const Field& field, const Instance& instance);
Json dual_prices_to_json(std::span<const DualPrice> prices, const Instance& instance);

}  // namespace trackbench::formats::seats
