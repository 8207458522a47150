#include "suites/real/converters.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "base/encoding.hpp"

namespace trackbench::suites::real {

const Converter* converter_named(std::string_view name) {
  static constexpr std::array<Converter, 4> converters = {
      {{"CHI2014", "server/static/conf/chi2014/data/papers.json", chi_2014},
       {"CSCW2014", "server/static/conf/cscw2014/data/papers.json", cscw_2014},
       {"CSE19", "data/SIAM-CSE19/rooms.yaml", cse_2019},
       {"CSE23", "data/SIAM-CSE23/rooms.yaml", cse_2023}}};
  const auto* const found = std::ranges::find(converters, name, &Converter::name);
  return found == converters.end() ? nullptr : found;
}

PersonId Pseudonyms::of(std::string_view name) {
  const auto [entry, is_new] = by_name_.try_emplace(case_folded(name));
  if (is_new) entry->second = new_person();
  return entry->second;
}

PersonId Pseudonyms::new_person() {
  return data_.persons.add({fmt::format("P{}", data_.persons.size() + 1)});
}

}  // namespace trackbench::suites::real
