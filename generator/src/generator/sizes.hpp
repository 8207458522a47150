#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "generator/settings.hpp"
#include "generator/streams.hpp"

/// Functions with which the families of both problems read sizes from the settings and split them.
namespace trackbench::generator {

/// Splits `total` into integers in proportion to the positive weights, each at most its cap. For
/// example, 60 with the weights 1, 2, 3 gives 10, 20, 30. The caps must add up to at least `total`.
std::vector<int> apportion(std::int64_t total, const std::vector<std::int64_t>& weights,
                           const std::vector<int>& caps);

/// The count that the user gave as `key`, or implied by the length of one of the settings `lists`.
/// For example, a list of three capacities implies three rooms. Throws Refusal if these disagree.
std::optional<int> consistent_count(const SettingValues& values, const std::string& key,
                                    const std::vector<std::string>& lists);

/// The setting `least_slots`, or else `slots`. Throws Refusal if it exceeds `slots`.
int least_slots_of(const SettingValues& values);

/// The default of `least_slots` for a family with blocks of unequal length: one less than `slots`.
/// If the user gave both `rooms` and `blocks`, the default is `slots`, since the user has probably
/// sized that grid for blocks of full length.
int uneven_least_slots(const SettingValues& values);

/// The number of slots in each block. Unless they are listed, the lengths cycle from `slots` down
/// to `least_slots` and are then shuffled, so their mean is at least the middle of that range.
std::vector<int> block_slots_of(const SettingValues& values, int blocks,
                                const RandomStreams& streams);

/// Takes `count` evenly spaced entries of `numbers`, in order. Entries repeat if `count` is larger.
std::vector<int> resampled(const std::vector<int>& numbers, std::int64_t count);

/// The track sizes if they are equal or listed, or an empty list if the family has to draw them.
/// Throws Refusal if they do not agree with the number of talks.
std::vector<int> fixed_track_sizes(const SettingValues& values, int tracks);

}  // namespace trackbench::generator
