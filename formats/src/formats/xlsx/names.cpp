#include "formats/xlsx/names.hpp"

#include <fmt/format.h>

#include "base/encoding.hpp"
#include "base/text.hpp"

namespace trackbench::formats {

std::optional<std::string_view> nearest_name(const std::string& name,
                                             const std::vector<std::string_view>& known) {
  // The time to compare two names grows with the square of their length.
  constexpr std::size_t longest = 200;
  return name.size() > longest ? std::nullopt : nearest_word(name, known);
}

std::string name_suggestion(const std::string& name, const std::vector<std::string_view>& known) {
  if (const auto nearest = nearest_name(name, known))
    return fmt::format(". Did you mean {}?", in_quotes(*nearest));
  std::vector<std::string> quoted;
  quoted.reserve(known.size());
  for (const std::string_view other : known) quoted.push_back(in_quotes(other));
  return known.empty() ? "" : fmt::format(". Known: {}.", listed(quoted));
}

bool NameList::add(const std::string& name) {
  if (!numbers_.try_emplace(name, size()).second) return false;
  const auto [entry, is_new] = by_folded_.try_emplace(case_folded(name), size());
  if (!is_new) entry->second.reset();
  names_.push_back(name);
  return true;
}

std::optional<int> NameList::find_exactly(const std::string& name) const {
  const auto found = numbers_.find(name);
  return found == numbers_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<int> NameList::find(const std::string& name) const {
  if (const auto number = find_exactly(name)) return number;
  const auto found = by_folded_.find(case_folded(name));
  if (found == by_folded_.end()) return std::nullopt;
  return found->second ? found->second : find_exactly(normalised_text(name));
}

bool NameList::has_look_alike(const std::string& name) const {
  const auto number = find(name);
  return number && normalised_text(names_[*number]) == normalised_text(name);
}

int NameList::reference(const WorksheetCell& cell) const {
  if (const auto number = find(cell.name())) return *number;
  fail_unknown(cell.name(), cell);
}

void NameList::fail_unknown(const std::string& name, const WorksheetCell& cell) const {
  cell.fail(fmt::format("{} has no {} {}{}", owner_, noun_, in_quotes(name),
                        name_suggestion(name, all())));
}

}  // namespace trackbench::formats
