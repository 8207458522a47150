#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "formats/preferences/formats.hpp"
#include "schema/preferences/data.hpp"

namespace trackbench::formats::preferences {
namespace {

std::vector<std::string> overlapping_blocks(const Instance& instance) {
  struct Timed {
    std::string_view day;
    int start;
    int end;
    std::string_view id;
  };
  std::vector<Timed> blocks;
  for (const BlockId id : instance.blocks().ids()) {
    const Block& block = instance.blocks()[id];
    const auto [start, end] = instance.preferences().blocks[id].time;
    if (!block.day.empty() && start != end)
      blocks.push_back({block.day, start,
                        end < start ? end + schema::preferences::minutes_per_day : end, block.id});
  }
  std::ranges::stable_sort(blocks, {},
                           [](const Timed& one) { return std::pair(one.day, one.start); });
  std::vector<std::string> pairs;
  const Timed* last_to_end = nullptr;
  for (const Timed& block : blocks) {
    const bool is_same_day = last_to_end != nullptr && last_to_end->day == block.day;
    if (is_same_day && block.start < last_to_end->end)
      pairs.push_back(fmt::format("{} with {}", in_quotes(last_to_end->id), in_quotes(block.id)));
    if (!is_same_day || block.end > last_to_end->end) last_to_end = &block;
  }
  return pairs;
}

std::vector<std::string> look_alike_persons(const Instance& instance) {
  std::map<std::string, std::string_view> first_spellings;
  std::vector<std::string> pairs;
  for (const Person& person : instance.persons()) {
    const auto [first, is_new] = first_spellings.try_emplace(case_folded(person.id), person.id);
    if (!is_new)
      pairs.push_back(fmt::format("{} and {}", in_quotes(first->second), in_quotes(person.id)));
  }
  return pairs;
}

}  // namespace

std::vector<std::string> remarks_on(const Instance& instance) {
  std::vector<std::string> remarks;
  if (const auto pairs = overlapping_blocks(instance); !pairs.empty()) {
    remarks.push_back(fmt::format(
        "blocks overlap in time: {}. The objective counts conflicts within one block only, so a "
        "schedule may put a person or a room into both at no cost",
        listed(pairs, 5)));
  }
  if (const auto pairs = look_alike_persons(instance); !pairs.empty())
    remarks.push_back("these ids differ only in letter case, and count as two persons: " +
                      listed(pairs, 5));
  return remarks;
}

}  // namespace trackbench::formats::preferences
