#pragma once

#include <trackbench/certificate.hpp>
#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

#include "base/document/document.hpp"
#include "base/json.hpp"
#include "schema/formats/withdrawals.hpp"

/// A schedule as a value inside another JSON file.
namespace trackbench::schema {

Schedule schedule_from_json(const Field& root, const Instance& instance,
                            Withdrawals* withdrawn = nullptr);
Json schedule_to_json(const Schedule& schedule, const Instance& instance);

/// These read a name.
Status status_from_json(const Field& field);
Evidence evidence_from_json(const Field& field);

}  // namespace trackbench::schema
