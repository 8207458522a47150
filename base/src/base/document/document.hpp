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

/// Whether the text starts as JSON does. The rest need not be well formed.
bool looks_like_json(std::string_view text);

/// A parsed JSON or TOML file that knows the line of each value, for use in error messages. A JSON
/// object is called a table here, as in TOML. A Document must outlive its Fields.
class Document {
 public:
  /// These two functions take a file's raw bytes, and name the file as `source` in messages. They
  /// throw InputError for bad syntax, repeated keys and deep nesting.
  static Document from_json(std::string bytes, const std::string& source, WarningSink warn = {},
                            int first_line = 1);
  static Document from_toml(std::string bytes, const std::string& source, WarningSink warn = {});

  Field root() const&;
  Field root() const&& = delete;
  const std::string& source() const { return source_; }

 private:
  friend class Field;
  friend class DocumentBuilder;

  enum class Kind : std::uint8_t { Null, Boolean, Integer, Float, Text, List, Table };

  /// One key or value. Nodes are stored in the order of the file, so that the content of a list or
  /// table directly follows its node, and a value follows its key.
  struct Node {
    std::uint32_t start;  ///< Where the text of a single value starts in `spellings_`.
    std::uint32_t size;   ///< The length of that text, or the number of nodes in a list or table.
    std::uint32_t line;
    Kind kind;
  };

  std::string source_;
  WarningSink warn_;
  std::deque<Node> nodes_;
  /// The texts of all keys and single values, concatenated.
  std::string spellings_;
  /// The unknown keys that have been warned about.
  mutable std::vector<std::string> ignored_keys_;
};

/// One value in a Document. If a value has the wrong type or is out of range, the accessors throw
/// InputError with the file, the line and the key path, such as `talks[3].track`.
class Field {
 public:
  bool is_null() const { return node().kind == Document::Kind::Null; }
  bool is_boolean() const { return node().kind == Document::Kind::Boolean; }
  bool is_number() const { return node().kind == Document::Kind::Integer || is_float(); }
  /// Whether it is a number that was written with a point or an exponent, even if it is whole.
  bool is_float() const { return node().kind == Document::Kind::Float; }
  bool is_text() const { return node().kind == Document::Kind::Text; }
  bool is_list() const { return node().kind == Document::Kind::List; }
  bool is_table() const { return node().kind == Document::Kind::Table; }

  /// A table's value for this key. Throws if the key is absent or null.
  Field at(std::string_view key) const;
  /// A table's value for this key, or nothing if the key is absent or null.
  std::optional<Field> find(std::string_view key) const;
  /// A list's items. Throws, before allocating memory for them, if there are more than `most`.
  std::vector<Field> items(std::int64_t most = 20'000'000) const;
  /// A table's keys and values, in the file's order.
  std::vector<std::pair<std::string_view, Field>> entries() const;

  std::string text() const;
  /// The text at a key, or "" if it is absent.
  std::string text_at(std::string_view key) const;
  /// An id, which is non-empty text or a whole number. A number is returned as its decimal digits.
  std::string id() const;
  std::int64_t integer(std::int64_t least, std::int64_t most) const;
  std::uint64_t unsigned_integer() const;
  double number(double least, double most) const;
  bool boolean() const;
  /// The index of this text in `words`. `noun` is for the error, as in "unknown problem".
  std::size_t position_in(const std::vector<std::string_view>& words, std::string_view noun) const;
  /// Text, a number or a boolean as it was written.
  std::string_view spelling() const;

  /// Throws if the table has any other key, and suggests the key that was probably meant.
  void allow_only(const std::vector<std::string_view>& keys) const;
  /// A lenient `allow_only`. It throws for an unknown key that looks like a misspelling of an
  /// absent one, and only warns about other unknown keys.
  void expect_keys(const std::vector<std::string_view>& keys) const;
  /// Checks the keys "format" and "version" if they are present. Returns the version, or 1 if none
  /// is given.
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
  /// Whether `other` is this value or lies inside it. `other` must not come before this value.
  bool holds(const Field& other) const { return other.index_ < next_sibling().index_; }
  void require(bool satisfied, std::string_view wanted) const;
  std::string path() const;

  const Document* document_;
  std::uint32_t index_;
};

}  // namespace trackbench::inline base
