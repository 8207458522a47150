#pragma once

#include <functional>
#include <optional>

#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

namespace trackbench::testing {

/// The fewest missing seats of a tiny instance, found by asking the validator and nothing else.
std::optional<Seats> brute_force_optimum(const Instance& instance);

/// Visits them with their missing seats. `is_wanted` sees each with all its sessions, while talks
/// and staff are still being added, and can cut that short.
void for_each_valid_schedule(const Instance& instance,
                             const std::function<bool(const Schedule&)>& is_wanted,
                             const std::function<void(const Schedule&, Seats)>& visit);

}  // namespace trackbench::testing
