#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <trackbench/errors.hpp>

namespace trackbench::inline base {

class Field;

/// Whether decoded text is meant as JSON, well formed or not.
bool looks_like_json(std::string_view text);

/// A parsed JSON or TOML file that remembers where each value stood. It must outlive its fields.
class Document {
 public:
  /// Decode the bytes first. Throw InputError for bad syntax, repeated keys and deep nesting.
  static Document from_json(std::string bytes, const std::string& source, WarningSink warn = {},
                            int first_line = 1);
  static Document from_toml(std::string bytes, const std::string& source, WarningSink warn = {});

  Field root() const&;
  Field root() const&& = delete;
  const std::string& source() const { return source_; }

 private:
  friend class Field;
  friend class DocumentBuilder;

  enum class Kind : std::uint8_t { Null, Boolean, Number, Text, List, Table };

  /// Nodes lie in reading order, and a table's value follows its key.
  struct Node {
    std::uint32_t start;  ///< Of a scalar's spelling.
    std::uint32_t size;   ///< Of a scalar's spelling, or the nodes inside a list or table.
    std::uint32_t line;
    Kind kind;
  };

  std::string source_;
  WarningSink warn_;
  std::deque<Node> nodes_;
  std::string spellings_;
  mutable std::vector<std::string> ignored_keys_;
};

/// One value of a document. A wrong type or range throws InputError with file, line and key path.
class Field {
 public:
  bool is_null() const { return node().kind == Document::Kind::Null; }
  bool is_boolean() const { return node().kind == Document::Kind::Boolean; }
  bool is_number() const { return node().kind == Document::Kind::Number; }
  bool is_text() const { return node().kind == Document::Kind::Text; }
  bool is_list() const { return node().kind == Document::Kind::List; }
  bool is_table() const { return node().kind == Document::Kind::Table; }

  Field at(std::string_view key) const;
  /// A null counts as absent.
  std::optional<Field> find(std::string_view key) const;
  /// A list's items. More than `most` are refused before any is collected.
  std::vector<Field> items(std::int64_t most = 20'000'000) const;
  /// A table's keys and values, in the file's order.
  std::vector<std::pair<std::string_view, Field>> entries() const;

  std::string text() const;
  /// The text at a key, or "" if it is absent.
  std::string text_at(std::string_view key) const;
  /// Non-empty text, or a whole number in its decimal spelling.
  std::string id() const;
  std::int64_t integer(std::int64_t least, std::int64_t most) const;
  std::uint64_t unsigned_integer() const;
  double number(double least, double most) const;
  bool boolean() const;
  /// Which of these words the text is. `noun` says what they name.
  std::size_t position_in(const std::vector<std::string_view>& words, std::string_view noun) const;
  /// Text, a number or a boolean as it was written.
  std::string_view spelling() const;

  /// Refuses any other key, with a suggestion.
  void allow_only(const std::vector<std::string_view>& keys) const;
  /// Refuses a key that looks like a misspelling of an absent one, and warns of other strangers.
  void expect_keys(const std::vector<std::string_view>& keys) const;
  /// Checks "format" and "version" where present, and returns the version, 1 if absent.
  int check_format(std::string_view format, int newest_version) const;

  int line() const { return static_cast<int>(node().line); }
  [[noreturn]] void fail(const std::string& cause) const;
  void warn(const std::string& remark) const;

 private:
  friend class Document;
  Field(const Document* document, std::uint32_t index) : document_(document), index_(index) {}

  const Document::Node& node() const { return document_->nodes_[index_]; }
  Field next_sibling() const;
  Field first_child() const { return {document_, index_ + 1}; }
  bool holds(const Field& other) const { return other.index_ < next_sibling().index_; }
  void require(bool satisfied, std::string_view wanted) const;
  std::string path() const;

  const Document* document_;
  std::uint32_t index_;
};

}  // namespace trackbench::inline base
