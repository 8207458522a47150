#pragma once

#include <trackbench/detail/document.hpp>
#include <trackbench/detail/json.hpp>
#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

/// A schedule as a value inside another JSON file.
namespace trackbench::detail {

Schedule schedule_from_json(const Field& root, const Instance& instance);
Json schedule_to_json(const Schedule& schedule, const Instance& instance);

/// Reads a status by its name.
Status status_from_json(const Field& field);

}  // namespace trackbench::detail
