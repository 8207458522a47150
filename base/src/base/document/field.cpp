#include <algorithm>

#include <fmt/format.h>

#include "base/document/document.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

namespace trackbench::inline base {

Field Document::root() const& {
  return {this, 0};
}

Field Field::next_sibling() const {
  return {document_, index_ + 1 + (is_list() || is_table() ? node().size : 0)};
}

/// The key path, such as `talks[3].track`. Only messages need it, so it is not stored but found by
/// walking down from the root.
std::string Field::path() const {
  std::string text;
  for (Field holder = document_->root(); holder.index_ != index_;) {
    Field child = holder.first_child();
    if (holder.is_list()) {
      int position = 0;
      for (; !child.holds(*this); ++position) child = child.next_sibling();
      text += fmt::format("[{}]", position);
      holder = child;
    } else {
      while (!child.next_sibling().holds(*this)) child = child.next_sibling().next_sibling();
      text += (text.empty() ? "" : ".") + printable(child.spelling());
      holder = child.next_sibling();
    }
  }
  return text;
}

void Field::fail(const std::string& cause) const {
  const std::string place = path();
  fail_at(document_->source_, static_cast<int>(node().line),
          place.empty() ? cause : place + ": " + cause);
}

void Field::warn(const std::string& remark) const {
  if (!document_->warn_) return;
  document_->warn_(fmt::format("{}:{}: {}: {}", document_->source_, node().line, path(), remark));
}

void Field::require(bool satisfied, std::string_view wanted) const {
  if (satisfied) return;
  const std::string found = is_table()  ? "a table of keys and values"
                            : is_list() ? "a list"
                            : is_null() ? "null"
                            : is_text() ? "the text " + in_quotes(spelling())
                                        : printable(spelling());
  fail(fmt::format("expected {}, found {}", wanted, found));
}

std::optional<Field> Field::find(std::string_view key) const {
  require(is_table(), "a table of keys and values");
  for (Field name = first_child(); holds(name); name = name.next_sibling().next_sibling()) {
    if (name.spelling() != key) continue;
    const Field value = name.next_sibling();
    return value.is_null() ? std::nullopt : std::optional(value);
  }
  return std::nullopt;
}

Field Field::at(std::string_view key) const {
  if (const auto value = find(key)) return *value;
  fail(fmt::format("the key \"{}\" is missing or null", key));
}

std::vector<Field> Field::items(std::int64_t most) const {
  require(is_list(), "a list");
  std::int64_t count = 0;
  for (Field item = first_child(); holds(item); item = item.next_sibling()) ++count;
  if (count > most) fail(fmt::format("{} items are past the limit of {}", count, most));
  std::vector<Field> all;
  all.reserve(count);
  for (Field item = first_child(); holds(item); item = item.next_sibling()) all.push_back(item);
  return all;
}

std::vector<std::pair<std::string_view, Field>> Field::entries() const {
  require(is_table(), "a table of keys and values");
  std::vector<std::pair<std::string_view, Field>> all;
  for (Field name = first_child(); holds(name); name = name.next_sibling().next_sibling()) {
    all.emplace_back(name.spelling(), name.next_sibling());
  }
  return all;
}

std::string_view Field::spelling() const {
  require(is_text() || is_number() || is_boolean(), "a single value");
  return std::string_view(document_->spellings_).substr(node().start, node().size);
}

std::string Field::text() const {
  require(is_text(), "text");
  return std::string(spelling());
}

std::string Field::text_at(std::string_view key) const {
  const auto value = find(key);
  return value ? value->text() : "";
}

std::string Field::id() const {
  require(is_text() || is_number(), "an id, which is text or a whole number");
  if (is_text()) {
    if (spelling().empty()) fail("an id cannot be empty");
    return text();
  }
  if (const auto large = parse_unsigned(spelling())) return std::to_string(*large);
  return std::to_string(integer(INT64_MIN, INT64_MAX));
}

std::int64_t Field::integer(std::int64_t least, std::int64_t most) const {
  require(is_number(), "a whole number");
  const auto value = parse_typed_integer(spelling());
  if (!value || *value < least || *value > most) fail(integer_complaint(spelling(), least, most));
  return *value;
}

std::uint64_t Field::unsigned_integer() const {
  // TOML's integers stop at 2^63, so a larger one has to come as text.
  const auto value = is_number() || is_text() ? parse_unsigned(spelling()) : std::nullopt;
  require(value.has_value(), "a whole number from 0 to 2^64 - 1");
  return *value;
}

double Field::number(double least, double most) const {
  const auto value = is_number() ? parse_number(spelling()) : std::nullopt;
  require(value.has_value(), "a number");
  if (*value < least || *value > most) {
    fail(fmt::format("{} is outside the range from {} to {}", *value, least, most));
  }
  return *value;
}

std::size_t Field::position_in(const std::vector<std::string_view>& words,
                               std::string_view noun) const {
  const auto found = std::find(words.begin(), words.end(), text());
  if (found != words.end()) return found - words.begin();
  fail(fmt::format("unknown {} {}. {}", noun, in_quotes(text()), suggestion(text(), words)));
}

bool Field::boolean() const {
  require(is_boolean(), "true or false");
  return spelling() == "true";
}

void Field::allow_only(const std::vector<std::string_view>& keys) const {
  for (const auto& [key, value] : entries()) {
    if (std::find(keys.begin(), keys.end(), key) == keys.end()) {
      value.fail("unknown key. " + suggestion(key, keys));
    }
  }
}

void Field::expect_keys(const std::vector<std::string_view>& keys) const {
  constexpr std::size_t most_warnings = 20;
  std::vector<std::string>& ignored = document_->ignored_keys_;
  std::size_t unknown_keys = 0;
  for (const auto& [key, value] : entries()) {
    if (std::find(keys.begin(), keys.end(), key) != keys.end()) continue;
    if (++unknown_keys > limits::unknown_keys) {
      value.fail(
          fmt::format("past the limit of {} unknown keys in one table", limits::unknown_keys));
    }
    if (const auto meant = nearest_word(key, keys); meant && !find(*meant))
      value.fail("unknown key. " + suggestion(key, keys));
    if (ignored.size() < most_warnings && std::count(ignored.begin(), ignored.end(), key) == 0) {
      ignored.emplace_back(key);
      value.warn("unknown key, ignored here and wherever else it appears");
    }
  }
}

int Field::check_format(std::string_view format, int newest_version) const {
  if (const auto name = find("format"); name && name->text() != format) {
    name->fail(fmt::format("expected a {} file, found {}", format, in_quotes(name->text())));
  }
  const auto field = find("version");
  const std::int64_t version = field ? field->integer(1, INT64_MAX) : 1;
  if (version > newest_version) {
    field->fail(
        fmt::format("version {} is newer than this trackbench, which reads {} up to "
                    "version {}; install a later release",
                    version, format, newest_version));
  }
  return static_cast<int>(version);
}

}  // namespace trackbench::inline base
