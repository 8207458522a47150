#pragma once

#include <map>
#include <set>
#include <string>

#include <trackbench/generator.hpp>

namespace trackbench::testing {

using SettingMap = std::map<std::string, std::string>;

inline Generated make(const std::string& family, const SettingMap& settings,
                      std::uint64_t seed = 1) {
  return generate({family, settings, seed});
}

inline std::set<PersonId> staff_of(const Instance& instance) {
  std::set<PersonId> staff;
  for (const Track& track : instance.tracks()) {
    staff.insert(track.chairs.begin(), track.chairs.end());
    staff.insert(track.organizers.begin(), track.organizers.end());
  }
  return staff;
}

inline std::string sample_secret() {
  return "5b1f0c7e9a3d48c2b6e0f4a1d7c93e58";
}

}  // namespace trackbench::testing
