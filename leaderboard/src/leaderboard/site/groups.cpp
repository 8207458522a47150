#include "leaderboard/site/groups.hpp"

#include <algorithm>
#include <set>

#include "base/text.hpp"

namespace trackbench::leaderboard {
namespace {

/// If there are many distinct numbers, merges neighbouring groups into ranges with about an eighth
/// of the instances each.
std::vector<Group> in_ranges(const std::vector<Group>& numbers) {
  constexpr std::size_t most_apart = 12;
  constexpr std::size_t ranges = 8;
  if (numbers.size() <= most_apart) return numbers;
  std::size_t total = 0;
  for (const Group& group : numbers) total += group.instances.size();
  std::vector<Group> joined;
  std::size_t done = 0;
  for (auto next = numbers.begin(); next != numbers.end();) {
    const auto first = next;
    Group range;
    double sum = 0;
    do {
      range.instances.insert(range.instances.end(), next->instances.begin(), next->instances.end());
      sum += *next->value * static_cast<double>(next->instances.size());
    } while (++next != numbers.end() &&
             (done + range.instances.size()) * ranges < (joined.size() + 1) * total);
    done += range.instances.size();
    range.label = next - first == 1 ? first->label : first->label + "–" + next[-1].label;
    range.value = sum / static_cast<double>(range.instances.size());
    joined.push_back(std::move(range));
  }
  return joined;
}

}  // namespace

Grouping grouping_by(const Board& board, const std::string& key) {
  std::set<std::string> known;
  for (const InstanceEntry& instance : board.instances) {
    for (const auto& entry : instance.attributes) known.insert(entry.first);
  }
  const std::string name = attribute_named(key, known, "to group by");
  std::map<std::string, std::vector<std::size_t>> by_text;
  for (std::size_t instance = 0; instance < board.instances.size(); ++instance) {
    const std::vector<std::string> values = values_of(board.instances[instance].attributes, name);
    by_text[values.empty() ? "(none)" : values.back()].push_back(instance);
  }
  std::vector<Group> numbers;
  std::vector<Group> words;
  for (const auto& [text, instances] : by_text)
    (parse_number(text) ? numbers : words).push_back({text, parse_number(text), instances});
  std::ranges::stable_sort(numbers, {}, &Group::value);
  Grouping grouping{key, in_ranges(numbers)};
  grouping.groups.insert(grouping.groups.end(), words.begin(), words.end());
  return grouping;
}

std::vector<Grouping> groupings_of(const Board& board) {
  const bool is_asked = !board.options.group_by.empty();
  std::vector<Grouping> groupings;
  for (const std::string& key :
       is_asked ? board.options.group_by : std::vector<std::string>{"family", "size"}) {
    if (std::ranges::count(groupings, key, &Grouping::key) > 0) continue;
    Grouping grouping = grouping_by(board, key);
    if (is_asked || grouping.groups.size() > 1) groupings.push_back(std::move(grouping));
  }
  return groupings;
}

}  // namespace trackbench::leaderboard
