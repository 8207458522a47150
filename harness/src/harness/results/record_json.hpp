#pragma once

#include <trackbench/run_record.hpp>

#include "base/document/document.hpp"
#include "base/json.hpp"

/// Converts run records to and from JSON. Slurm's task files reuse the functions for limits and
/// set-ups.
namespace trackbench::harness {

std::vector<std::string> texts_of(const Field& list);
std::map<std::string, std::string> texts_by_key(const Field& table);

Json limits_to_json(const RunLimits& limits);
RunLimits limits_from_json(const Field& field);

Json setup_to_json(const SolverSetup& setup);
SolverSetup setup_from_json(const Field& field);

std::string format_run(const RunRecord& run);
/// Throws InputError for a malformed record, and for a record that contradicts itself.
RunRecord parse_run(std::string bytes, const std::string& source);

}  // namespace trackbench::harness
