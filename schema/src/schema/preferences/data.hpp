#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <trackbench/instance.hpp>

namespace trackbench::schema::preferences {

/// Throws InputError if the data is not a valid `preferences` instance. Sorts its lists, and
/// removes repeats and penalties of 0.
void check_and_normalise(InstanceData& data);

/// An upper bound on the objective of any valid schedule. It is a double because it is used to
/// check that objectives fit an integer, and so must not overflow itself.
double objective_ceiling(const InstanceData& data);

/// The hash of the canonical text that docs/reference/preferences-json.md defines. Stored digests
/// depend on that text, so it must never change.
std::string compute_digest(const Instance& instance);

constexpr int minutes_per_day = 24 * 60;

/// Parses "9:30", "09:30:00" or "2:00 PM" as minutes after midnight. "24:00" gives 0.
std::optional<int> parse_time(std::string_view text);
std::string time_text(int minutes);
/// Parses "GMT+1", "UTC-3:30" or "GMT" as minutes ahead of GMT.
std::optional<int> parse_zone(std::string_view text);
std::string zone_text(int minutes);

}  // namespace trackbench::schema::preferences
