// Reads JSON into a Document. nlohmann/json does the parsing, and this file adds line numbers.

#include <algorithm>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "base/document/builder.hpp"
#include "base/document/document.hpp"
#include "base/encoding.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

namespace trackbench::inline base {
namespace {

bool starts_with_comment_or_fence(std::string_view text) {
  return text.starts_with("```") || text.starts_with("// ") || text.starts_with("/*");
}

/// Replaces each comma before ] or } by a blank. Scripts often leave such a comma and its meaning
/// is clear, but nlohmann/json 3.11 has no option to accept it.
void blank_trailing_commas(std::string& text) {
  std::size_t last = 0;
  char before_last = '[';
  for (std::size_t position = 0; position < text.size(); ++position) {
    const char c = text[position];
    if (c == ' ' || c == '\n' || c == '\t') continue;
    if ((c == ']' || c == '}') && text[last] == ',' && before_last != '[' && before_last != '{') {
      text[last] = ' ';
    }
    before_last = text[last];
    last = position;
    if (c != '"') continue;
    for (++position; position < text.size() && text[position] != '"'; ++position) {
      if (text[position] == '\\') ++position;
    }
  }
}

/// Receives the parser's events and adds each value to a document, with its line number. The public
/// members from `null` on are those of nlohmann's SAX interface.
class JsonHandler {
 public:
  JsonHandler(const std::string& text, const std::string& source, int first_line,
              DocumentBuilder& builder)
      : text_(text), source_(source), builder_(builder), line_(first_line) {}

  void parse() {
    nlohmann::json::sax_parse(Cursor{text_.data(), this}, Cursor{text_.data() + text_.size(), this},
                              this);
  }

  bool null() { return add(Kind::Null, "null"); }
  bool boolean(bool value) { return add(Kind::Boolean, value ? "true" : "false"); }
  bool number_integer(std::int64_t value) { return add(Kind::Integer, std::to_string(value)); }
  bool number_unsigned(std::uint64_t value) { return add(Kind::Integer, std::to_string(value)); }
  bool number_float(double /*value*/, const std::string& text) { return add(Kind::Float, text); }
  bool string(const std::string& text) { return add(Kind::Text, text); }
  bool key(const std::string& text) { return add(Kind::Text, text); }
  static bool binary(const nlohmann::json::binary_t& /*bytes*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open(Kind::Table); }
  bool start_array(std::size_t /*size*/) { return open(Kind::List); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const std::exception& error) {
    std::string_view cause = error.what();
    if (cause.ends_with("expected end of input"))
      fail_at(source_, line(), "there is more text after the end of the JSON value");
    if (position > text_.size()) {
      fail_at(source_, line(), "the JSON ends too early; the file may be cut off");
    }
    const std::size_t dash = cause.find(" - ");
    cause.remove_prefix(dash == std::string_view::npos ? cause.find(' ') + 1 : dash + 3);
    fail_at(source_, line(), "not valid JSON: " + printable(cause));
  }

 private:
  using Kind = DocumentBuilder::Kind;

  /// The parser reads the text through this iterator, since its events carry no position.
  struct Cursor {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = const char&;

    reference operator*() const { return *position; }
    Cursor& operator++() {
      handler->last_read_ = position++;
      // The parser keeps several copies of all that it has read since the last string or number, to
      // quote it in an error. The limit bounds that memory.
      if (handler->last_read_ - handler->value_end_ > std::ptrdiff_t{limits::value_bytes})
        handler->fail_too_long();
      return *this;
    }
    bool operator==(const Cursor& other) const { return position == other.position; }

    const char* position;
    JsonHandler* handler;
  };

  [[noreturn]] void fail_too_long() {
    fail_at(source_, line(),
            fmt::format("a value, with the blanks before it, is past the limit of {} MiB",
                        limits::value_bytes >> 20));
  }
  int line() {
    line_ += static_cast<int>(std::count(counted_, last_read_, '\n'));
    counted_ = last_read_;
    return line_;
  }
  bool add(Kind kind, std::string_view spelling) {
    builder_.add(kind, spelling, line());
    if (kind == Kind::Text || kind == Kind::Integer || kind == Kind::Float) value_end_ = last_read_;
    return true;
  }
  bool open(Kind kind) {
    builder_.open(kind, line());
    return true;
  }
  bool close() {
    builder_.close();
    return true;
  }

  const std::string& text_;
  const std::string& source_;
  DocumentBuilder& builder_;
  const char* last_read_ = text_.data();
  const char* counted_ = text_.data();    ///< `line_` counts the line ends up to here.
  const char* value_end_ = text_.data();  ///< The end of the last string or number.
  int line_;
};

}  // namespace

bool looks_like_json(std::string_view text) {
  text = trim(text);
  return text.starts_with('{') || text.starts_with('[') || starts_with_comment_or_fence(text);
}

Document Document::from_json(std::string bytes, const std::string& source, WarningSink warn,
                             int first_line) {
  std::string text = decode_text(std::move(bytes), source);
  if (trim(text).empty()) fail_at(source, 0, "the file is empty");
  if (starts_with_comment_or_fence(trim(text))) {
    fail_at(source, first_line,
            "the file starts with a comment or a code fence, which JSON does not allow");
  }
  blank_trailing_commas(text);
  DocumentBuilder builder(source, std::move(warn));
  JsonHandler(text, source, first_line, builder).parse();
  return builder.finish();
}

}  // namespace trackbench::inline base
