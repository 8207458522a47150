// Derives sizes from two settings before a family sees them. A list of `block_slots` determines
// `blocks`, `slots` and `least_slots`. With `scale = "with-talks"`, the listed track sizes describe
// a model conference, which is scaled to the requested number of talks: tracks, rooms and persons
// grow in proportion, and the lists are resampled to keep their distribution.

#include <algorithm>
#include <map>
#include <numeric>
#include <optional>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "generator/family.hpp"
#include "generator/sizes.hpp"

namespace trackbench::generator {
namespace {

void imply_block_sizes(SettingValues::Map& settings) {
  const std::vector<int> slots = SettingValues(settings).list("block_slots");
  if (slots.empty()) return;
  const std::map<std::string, std::int64_t> implied = {{"blocks", std::ssize(slots)},
                                                       {"slots", std::ranges::max(slots)},
                                                       {"least_slots", std::ranges::min(slots)}};
  for (const auto& [key, count] : implied) {
    const std::string& given = settings.try_emplace(key, std::to_string(count)).first->second;
    if (given != std::to_string(count))
      throw Refusal(fmt::format(
          "block_slots implies {0} = {1}, but {0} is {2}; change block_slots, or leave {0} out",
          key, count, given));
  }
}

/// Scales the settings to the requested talks. Returns the scaled number of rooms, if the settings
/// give the rooms or list their capacities.
std::optional<std::int64_t> scale_with_talks(SettingValues::Map& settings) {
  const SettingValues values(settings);
  const std::vector<int> sizes = values.list("track_sizes");
  if (sizes.empty()) throw Refusal("scale needs track_sizes to be a list; leave scale out");
  consistent_count(values, "tracks", {"track_sizes", "attendance"});
  const std::int64_t talks = requested_talks(values);
  refuse_if_too_large({.talks = talks});
  const std::int64_t listed = std::accumulate(sizes.begin(), sizes.end(), std::int64_t{0});
  const auto scaled = [&](std::int64_t count) {
    return std::max<std::int64_t>(1, (count * talks + listed / 2) / listed);
  };
  // No track may grow beyond the largest listed one, which may already need every block.
  const int largest = std::ranges::max(sizes);
  const std::int64_t tracks = std::max(scaled(std::ssize(sizes)), divide_up(talks, largest));
  if (talks != listed) {
    std::vector<std::int64_t> weights;
    for (const int size : resampled(sizes, tracks)) weights.push_back(100 * (size - 1) + 1);
    std::vector<int> shares = apportion(talks - tracks, weights, std::vector(tracks, largest - 1));
    for (int& share : shares) ++share;
    settings["track_sizes"] = list_text(shares);
  }
  settings.erase("tracks");
  if (values.word("attendance") == "listed")
    settings["attendance"] = list_text(resampled(values.list("attendance"), tracks));
  for (const char* key : {"persons", "staff", "best_paper_cap"}) {
    if (values.count(key).value_or(0) > 0)
      settings[key] = std::to_string(scaled(*values.count(key)));
  }
  const std::optional<int> rooms = consistent_count(values, "rooms", {"capacity"});
  return rooms ? std::optional(scaled(*rooms)) : std::nullopt;
}

}  // namespace

BuiltInstance build_with_implied_sizes(const Family& family, SettingValues::Map settings,
                                       const RandomStreams& streams) {
  imply_block_sizes(settings);
  const auto rooms = SettingValues(settings).word("scale") == "with-talks"
                         ? scale_with_talks(settings)
                         : std::nullopt;
  const std::vector<int> capacities = SettingValues(settings).list("capacity");
  // Rounding, or an unlucky draw, may leave too few rooms. Then try again with a few more.
  constexpr int most_additions = 12;
  for (int added = 0;; ++added) {
    try {
      if (rooms) {
        const std::int64_t count = *rooms + added * (1 + *rooms / 40);
        refuse_if_too_large({.rooms = count});
        settings["rooms"] = std::to_string(count);
        if (!capacities.empty()) settings["capacity"] = list_text(resampled(capacities, count));
      }
      return family.build(SettingValues(settings), streams);
    } catch (const Refusal&) {
      if (!rooms || added == most_additions) throw;
    }
  }
}

}  // namespace trackbench::generator
