#include "formats/preferences/workbook/person_names.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <trackbench/errors.hpp>

#include "base/encoding.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

namespace trackbench::formats::preferences {
namespace {

/// Splits the text at any of the separators, trims the pieces, and drops the blank ones.
std::vector<std::string_view> pieces_between(std::string_view text,
                                             std::initializer_list<std::string_view> separators) {
  std::vector<std::string_view> pieces;
  std::size_t start = 0;
  const auto add = [&](std::size_t end) {
    const std::string_view piece = trim(text.substr(start, end - start));
    if (!normalised_text(piece).empty()) pieces.push_back(piece);
  };
  for (std::size_t place = 0; place < text.size(); ++place) {
    for (const std::string_view separator : separators) {
      if (place < start || !text.substr(place).starts_with(separator)) continue;
      add(place);
      start = place + separator.size();
    }
  }
  add(text.size());
  return pieces;
}

}  // namespace

std::vector<std::string_view> person_names_in(std::string_view text) {
  const auto groups = pieces_between(text, {";", "\n", "\r", "；", "؛"});
  const auto has_one_inner_comma = [](std::string_view group) {
    return std::ranges::count(group, ',') == 1 && !group.ends_with(',') && !group.starts_with(',');
  };
  if (groups.size() > 1 && std::ranges::all_of(groups, has_one_inner_comma)) {
    throw InputError(fmt::format(
        "{} may be one person or two, since a comma separates persons. Write names without "
        "commas, or separate all persons by commas",
        in_quotes(groups[0])));
  }
  std::vector<std::string_view> names;
  for (const std::string_view group : groups) {
    for (const std::string_view name : pieces_between(group, {",", "，", "、", "،"}))
      names.push_back(name);
  }
  return names;
}

PersonId PersonNames::id_of(std::string_view name) {
  const std::string key = case_folded(name);
  const auto [entry, is_new] = by_folded_name_.try_emplace(key);
  if (is_new) {
    if (persons_.size() == limits::persons)
      throw InputError(fmt::format("past the limit of {} persons", limits::persons));
    refuse_joined(std::string(name), key);
    return entry->second = persons_.add({std::string(name)});
  }
  for (const std::string_view nobody : {"-", "–", "—", "?", "n/a", "none", "tba", "tbd"}) {
    if (key == nobody)
      throw InputError(
          in_quotes(name) +
          " would count as a person in several places; for nobody, leave the cell empty");
  }
  std::string& id = persons_[entry->second].id;
  if (id == name) return entry->second;
  if (normalised_text(id) != normalised_text(name)) {
    throw InputError(fmt::format(
        "{} and the earlier {} differ only in letter case. Spell one person one way, and two "
        "persons clearly apart",
        in_quotes(name), in_quotes(id)));
  }
  id = normalised_text(name);
  return entry->second;
}

/// Refuses a name such as "Ann and Bob" if Ann or Bob also appears elsewhere, because a conflict
/// would then be missed.
void PersonNames::refuse_joined(const std::string& name, const std::string& key) {
  const auto refuse = [](const std::string& joined) {
    throw InputError(fmt::format(
        "{} looks like several persons, one of whom is named elsewhere too; separate by commas",
        in_quotes(joined)));
  };
  if (const auto joined = halves_.find(key); joined != halves_.end()) refuse(joined->second);
  const auto halves = pieces_between(key, {" and ", " und ", " et ", "&", "/", "|", " + "});
  if (halves.size() < 2 || key == "n/a") return;
  for (const std::string_view half : halves) {
    const std::string text(half);
    if (by_folded_name_.contains(text) || halves_.try_emplace(text, name).first->second != name)
      refuse(name);
  }
}

}  // namespace trackbench::formats::preferences
