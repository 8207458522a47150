#include "formats/id_lookup.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/text.hpp"

namespace trackbench::formats {

std::string unknown_id_complaint(std::string_view word, std::string_view text,
                                 const std::vector<std::string_view>& ids) {
  std::string complaint = fmt::format("the instance has no {} {}", word, in_quotes(text));
  const auto has = [&](std::string_view id) { return std::count(ids.begin(), ids.end(), id) > 0; };
  if (text == std::to_string(ids.size()) && has("0") && has(std::to_string(ids.size() - 1))) {
    return complaint + fmt::format("; the file looks numbered from 1, but the {}s run from 0 to {}",
                                   word, ids.size() - 1);
  }
  if (text == "-1") return complaint + "; for nothing, write null in JSON or an empty cell in CSV";
  const std::string loose = lower_case(trim(text));
  for (const std::string_view id : ids) {
    if (lower_case(trim(id)) == loose) {
      return complaint + fmt::format(". Did you mean {}?", in_quotes(id));
    }
  }
  return complaint;
}

std::string unknown_number_complaint(std::string_view word, std::int64_t number,
                                     std::int64_t count) {
  return fmt::format("there is no {} {}: the instance has {}, numbered from 0{}", word, number,
                     counted(count, word),
                     number == count ? ", and the file looks numbered from 1" : "");
}

}  // namespace trackbench::formats
