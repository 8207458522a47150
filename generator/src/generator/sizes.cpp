#include "generator/sizes.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include <fmt/format.h>

#include "generator/family.hpp"

namespace trackbench::generator {

std::vector<int> apportion(std::int64_t total, const std::vector<std::int64_t>& weights,
                           const std::vector<int>& caps) {
  std::vector<int> shares(weights.size());
  // Rounding the running sum, rather than each share, distributes exactly `total`. Another round is
  // needed only for what a cap cut off.
  while (total > 0) {
    std::int64_t total_weight = 0;
    for (std::size_t index = 0; index < shares.size(); ++index) {
      if (shares[index] < caps[index]) total_weight += weights[index];
    }
    if (total_weight == 0) throw std::logic_error("the caps do not hold the total");
    const std::int64_t offered = total;
    std::int64_t running = 0;
    for (std::size_t index = 0; index < shares.size(); ++index) {
      if (shares[index] == caps[index]) continue;
      const std::int64_t before = offered * running / total_weight;
      running += weights[index];
      const auto taken = std::min<std::int64_t>(offered * running / total_weight - before,
                                                caps[index] - shares[index]);
      shares[index] += static_cast<int>(taken);
      total -= taken;
    }
  }
  return shares;
}

std::optional<int> consistent_count(const SettingValues& values, const std::string& key,
                                    const std::vector<std::string>& lists) {
  std::optional<int> count = values.is_given(key) ? values.count(key) : std::nullopt;
  for (const std::string& list : lists) {
    const auto length = static_cast<int>(values.list(list).size());
    if (length == 0) continue;
    if (count && *count != length) {
      throw Refusal(fmt::format("{0} lists {1} numbers for {2} {3}; change the list or {3}", list,
                                length, *count, key));
    }
    count = length;
  }
  return count;
}

int least_slots_of(const SettingValues& values) {
  const int slots = *values.count("slots");
  const int least = values.count("least_slots").value_or(slots);
  if (least > slots) {
    throw Refusal(
        fmt::format("least_slots is {}, but slots is {}; lower least_slots", least, slots));
  }
  return least;
}

int uneven_least_slots(const SettingValues& values) {
  const int slots = values.count("slots").value_or(4);
  return values.is_given("rooms") && values.is_given("blocks") ? slots : std::max(1, slots - 1);
}

std::vector<int> resampled(const std::vector<int>& numbers, std::int64_t count) {
  std::vector<int> sample(count);
  for (std::int64_t index = 0; index < count; ++index)
    sample[index] = numbers[(2 * index + 1) * std::ssize(numbers) / (2 * count)];
  return sample;
}

std::vector<int> block_slots_of(const SettingValues& values, int blocks,
                                const RandomStreams& streams) {
  if (values.word("block_slots") == "listed") return values.list("block_slots");
  const int least = least_slots_of(values);
  const int most = *values.count("slots");
  std::vector<int> slots(blocks);
  for (int block = 0; block < blocks; ++block) slots[block] = most - block % (most - least + 1);
  streams.of("block slots", {blocks}).shuffle(slots);
  return slots;
}

std::vector<int> fixed_track_sizes(const SettingValues& values, int tracks) {
  const int talks = requested_talks(values);
  if (tracks > talks) {
    throw Refusal(fmt::format(
        "{} tracks need at least one talk each, but there are only {} talks; lower tracks", tracks,
        talks));
  }
  if (values.word("track_sizes") == "equal") {
    return apportion(talks, std::vector<std::int64_t>(tracks, 1), std::vector(tracks, talks));
  }
  std::vector<int> sizes = values.list("track_sizes");
  const std::int64_t sum = std::accumulate(sizes.begin(), sizes.end(), std::int64_t{0});
  if (!sizes.empty() && sum != talks) {
    throw Refusal(
        fmt::format("track_sizes add up to {}, but talks is {}; leave talks out", sum, talks));
  }
  return sizes;
}

}  // namespace trackbench::generator
