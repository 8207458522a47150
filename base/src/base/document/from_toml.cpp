#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <toml++/toml.h>

#include "base/document/builder.hpp"
#include "base/document/document.hpp"
#include "base/encoding.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

namespace trackbench::inline base {
namespace {

/// The position of the closing quote of the TOML string that opens at `start`.
std::size_t end_of_string(std::string_view text, std::size_t start) {
  const char quote = text[start];
  const bool multiline = text.substr(start).starts_with(std::string(3, quote));
  const std::string closing(multiline ? 3 : 1, quote);
  for (std::size_t position = start + closing.size(); position < text.size(); ++position) {
    if (text[position] == '\\' && quote == '"') {
      ++position;
    } else if (text.substr(position).starts_with(closing)) {
      return multiline ? std::min(text.find_first_not_of(quote, position), text.size()) - 1
                       : position;
    }
  }
  return text.size();
}

/// Refuses input that toml++ cannot handle. That library recurses once for each part of a dotted
/// key, so a very long key would overflow the stack. It also takes quadratic time in the number of
/// tables.
void refuse_costly_keys(std::string_view text, const std::string& source) {
  std::size_t dots = 0;
  std::size_t tables = 0;
  for (std::size_t position = 0; position < text.size(); ++position) {
    const char c = text[position];
    if (c == '"' || c == '\'') position = end_of_string(text, position);
    if (c == '#') position = std::min(text.find('\n', position), text.size()) - 1;
    if (c == '=' || c == ']') tables += dots + (c == ']' ? 1 : 0);
    if (c == '\n' || c == ',' || c == '=' || c == ']') dots = 0;
    if (c == '.') ++dots;
    if (dots <= limits::nesting && tables <= limits::toml_tables) continue;
    fail_at(source, static_cast<int>(1 + std::count(text.begin(), text.begin() + position, '\n')),
            dots > limits::nesting
                ? fmt::format("nested deeper than the limit of {} levels", limits::nesting)
                : fmt::format("past the limit of {} tables and lists", limits::toml_tables));
  }
}

/// The text of a floating-point value. A number such as 1.000 is kept as it was typed, so that a
/// reader of whole numbers can refuse it: the author may have meant one thousand.
std::string spelling_of(const toml::value<double>& real,
                        const std::vector<std::string_view>& lines) {
  const auto& [begin, end, path] = real.source();
  if (std::abs(*real) >= 1 && *real == std::floor(*real) && end.column - begin.column >= 5) {
    const std::u32string line = code_points(lines.at(begin.line - 1));
    std::string typed;
    for (const char32_t code : line.substr(begin.column - 1, end.column - begin.column))
      append_utf8(typed, code);
    if (may_group_thousands(typed)) return typed;
  }
  return fmt::to_string(*real);
}

void add_toml(const toml::node& node, const std::string& source,
              const std::vector<std::string_view>& lines, DocumentBuilder& builder) {
  using Kind = DocumentBuilder::Kind;
  const int line = static_cast<int>(node.source().begin.line);
  if (const toml::table* table = node.as_table()) {
    std::vector<std::pair<const toml::key*, const toml::node*>> entries;
    for (const auto& [key, value] : *table) entries.emplace_back(&key, &value);
    std::stable_sort(entries.begin(), entries.end(), [](const auto& a, const auto& b) {
      return a.first->source().begin < b.first->source().begin;
    });
    builder.open(Kind::Table, line);
    for (const auto& [key, value] : entries) {
      builder.add(Kind::Text, key->str(), static_cast<int>(key->source().begin.line));
      add_toml(*value, source, lines, builder);
    }
    builder.close();
  } else if (const toml::array* array = node.as_array()) {
    builder.open(Kind::List, line);
    for (const toml::node& item : *array) add_toml(item, source, lines, builder);
    builder.close();
  } else if (const auto* text = node.as_string()) {
    builder.add(Kind::Text, text->get(), line);
  } else if (const auto* integer = node.as_integer()) {
    builder.add(Kind::Integer, std::to_string(integer->get()), line);
  } else if (const auto* real = node.as_floating_point()) {
    builder.add(Kind::Float, spelling_of(*real, lines), line);
  } else if (const auto* boolean = node.as_boolean()) {
    builder.add(Kind::Boolean, boolean->get() ? "true" : "false", line);
  } else {
    fail_at(source, line, "a date or time is not expected here; put it in quotes to make it text");
  }
}

}  // namespace

Document Document::from_toml(std::string bytes, const std::string& source, WarningSink warn) {
  if (bytes.size() > limits::toml_bytes) {
    fail_at(source, 0,
            fmt::format("the file is past the limit of {} MiB for TOML", limits::toml_bytes >> 20));
  }
  const std::string text = decode_text(std::move(bytes), source);
  refuse_costly_keys(text, source);
  DocumentBuilder builder(source, std::move(warn));
  try {
    add_toml(toml::parse(text), source, split(text, '\n'), builder);
  } catch (const toml::parse_error& error) {
    fail_at(source, static_cast<int>(error.source().begin.line),
            "not valid TOML: " + printable(error.description()));
  }
  return builder.finish();
}

}  // namespace trackbench::inline base
