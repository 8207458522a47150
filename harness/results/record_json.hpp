#pragma once

#include <trackbench/detail/document.hpp>
#include <trackbench/detail/json.hpp>
#include <trackbench/detail/run_record.hpp>

/// Parts of a run record as values inside another JSON file.
namespace trackbench::detail {

std::vector<std::string> texts_of(const Field& list);
std::map<std::string, std::string> texts_by_key(const Field& table);

Json limits_to_json(const RunLimits& limits);
RunLimits limits_from_json(const Field& field);

Json setup_to_json(const SolverSetup& setup);
SolverSetup setup_from_json(const Field& field);

}  // namespace trackbench::detail
