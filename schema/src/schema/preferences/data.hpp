#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <trackbench/instance.hpp>

namespace trackbench::schema::preferences {

/// Throws InputError for what the problem cannot have. Brings the lists into their one form.
void check_and_tidy(InstanceData& data);

/// No valid schedule costs more. A double, since it is what keeps the true figures in range.
double objective_ceiling(const InstanceData& data);

/// The digest of the canonical text that docs/reference/preferences-json.md defines. That text
/// never changes.
std::string compute_digest(const Instance& instance);

constexpr int minutes_per_day = 24 * 60;

/// Minutes after midnight, from "9:30", "09:30:00" or "2:00 PM". "24:00" is 0.
std::optional<int> parse_time(std::string_view text);
std::string time_text(int minutes);
/// Minutes ahead of GMT, from "GMT+1", "UTC-3:30" or "GMT".
std::optional<int> parse_zone(std::string_view text);
std::string zone_text(int minutes);

}  // namespace trackbench::schema::preferences
