#pragma once

#include <trackbench/certificate.hpp>
#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

#include "base/document/document.hpp"
#include "base/json.hpp"
#include "formats/withdrawals.hpp"

/// A schedule as a value inside another JSON file.
namespace trackbench::formats {

Schedule schedule_from_json(const Field& root, const Instance& instance,
                            Withdrawals* withdrawn = nullptr);
Json schedule_to_json(const Schedule& schedule, const Instance& instance);

/// Reads the key `prefix` + "objective" of a stored record. Records of release 1 may have `prefix`
/// + "missing_seats" instead, or both. Two different values are refused.
std::optional<Objective> stored_objective(const Field& table, const std::string& prefix = "");

/// These read a name.
Status status_from_json(const Field& field);
Evidence evidence_from_json(const Field& field);

}  // namespace trackbench::formats
