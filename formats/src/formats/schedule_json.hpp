#pragma once

#include <trackbench/certificate.hpp>
#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

#include "base/document/document.hpp"
#include "base/json.hpp"
#include "formats/withdrawals.hpp"

/// Reads and writes a schedule as a JSON value, which may be part of a larger file.
namespace trackbench::formats {

Schedule schedule_from_json(const Field& root, const Instance& instance,
                            Withdrawals* withdrawn = nullptr);
Json schedule_to_json(const Schedule& schedule, const Instance& instance);

/// Reads the key `prefix` + "objective" of a stored record. Older records have `prefix` +
/// "missing_seats" instead, or both keys. Throws InputError if the two values differ.
std::optional<Objective> stored_objective(const Field& table, const std::string& prefix = "");

/// Both read a name, such as "optimal" or "flow-bound".
Status status_from_json(const Field& field);
Evidence evidence_from_json(const Field& field);

}  // namespace trackbench::formats
