#include <algorithm>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "formats/extra_data.hpp"
#include "formats/seats/tables/layout.hpp"

namespace trackbench::formats::seats {
namespace {

/// The length of the quoted id at the start of the text, or 0 if there is none.
std::size_t quoted_length(std::string_view text) {
  if (!text.starts_with('"')) return 0;
  for (std::size_t place = 1; place < text.size(); ++place) {
    if (text[place] != '"') continue;
    if (place + 1 == text.size() || text[place + 1] != '"') return place + 1;
    ++place;
  }
  return 0;
}

}  // namespace

std::string id_in_cell(std::string_view id, bool is_in_list) {
  const bool would_split = is_in_list && id.find_first_of(",;\n") != std::string_view::npos;
  const bool would_change = id.starts_with('"') || single_id(id) != id ||
                            normalised_text(id) != id || is_totals_label(id);
  return would_split || would_change ? quoted_id(id) : std::string(id);
}

std::string quoted_id(std::string_view id) {
  std::string quoted = "\"";
  for (const char character : id) quoted.append(character == '"' ? 2 : 1, character);
  return quoted + '"';
}

std::string single_id(std::string_view text) {
  text = trim(text);
  // A data frame or a spreadsheet may have written the number 3 as 3.0 or 3E+00.
  const bool is_respelled = text.ends_with(".0") || text.find("E+") != std::string_view::npos;
  if (const auto number = is_respelled ? parse_integer(text) : std::nullopt)
    return std::to_string(*number);
  if (text.empty() || quoted_length(text) != text.size()) return std::string(text);
  std::string id;
  for (std::size_t place = 1; place + 1 < text.size(); place += text[place] == '"' ? 2 : 1)
    id += text[place];
  return id;
}

std::vector<std::string_view> list_items(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> found;
  while (!(text = trim(text)).empty()) {
    const std::size_t end =
        std::min(text.find_first_of(separators, quoted_length(text)), text.size());
    if (end > 0) found.push_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return found;
}

}  // namespace trackbench::formats::seats
