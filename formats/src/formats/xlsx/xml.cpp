#include "formats/xlsx/xml.hpp"

#include <charconv>
#include <exception>
#include <memory>
#include <optional>
#include <utility>

#include <expat.h>
#include <fmt/format.h>

#include "base/encoding.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"

namespace trackbench::formats {
namespace {

std::string_view without_prefix(std::string_view name) {
  return name.substr(name.find(':') + 1);
}

class XmlParser {
 public:
  XmlParser(const std::string& source, std::string subject, const XmlHandlers& handlers)
      : source_(source), subject_(std::move(subject)), handlers_(handlers) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), guarded<&XmlParser::open>, guarded<&XmlParser::close>);
    XML_SetCharacterDataHandler(parser_.get(), guarded<&XmlParser::text>);
    XML_SetStartDoctypeDeclHandler(parser_.get(), guarded<&XmlParser::document_type>);
  }

  /// An empty piece ends the document.
  void feed(std::string_view piece) {
    // Limit the size of a tag, because Expat scans an unfinished tag again for each new piece.
    bytes_since_event_ += piece.size();
    if (bytes_since_event_ > limits::tag_bytes) fail("has a tag past the limit of 1 MiB");
    const XML_Status status = XML_Parse(parser_.get(), piece.data(), static_cast<int>(piece.size()),
                                        piece.empty() ? 1 : 0);
    if (error_) std::rethrow_exception(error_);
    if (status != XML_STATUS_OK)
      fail(fmt::format("is not XML ({})", XML_ErrorString(XML_GetErrorCode(parser_.get()))));
  }

 private:
  /// Calls a handler, and stores any exception for `feed` to rethrow, because an exception must not
  /// pass through Expat's C code.
  template <auto Handler, typename... Arguments>
  static void guarded(void* data, Arguments... arguments) {
    auto& self = *static_cast<XmlParser*>(data);
    if (self.error_) return;
    self.bytes_since_event_ = 0;
    try {
      (self.*Handler)(arguments...);
    } catch (...) {
      self.error_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  void open(const char* name, const char** attributes) {
    if (++depth_ > limits::nesting)
      fail(fmt::format("is nested past the limit of {} levels", limits::nesting));
    if (handlers_.open)
      handlers_.open({without_prefix(name), attributes,
                      static_cast<int>(XML_GetCurrentLineNumber(parser_.get()))});
  }

  void close(const char* name) {
    --depth_;
    if (handlers_.close) handlers_.close(without_prefix(name));
  }

  void text(const char* piece, int size) const {
    if (handlers_.text) handlers_.text({piece, static_cast<std::size_t>(size)});
  }

  void document_type(const char* /*name*/, const char* /*system_id*/, const char* /*public_id*/,
                     int /*has_subset*/) const {
    fail("declares a document type (DOCTYPE), which is not allowed");
  }

  [[noreturn]] void fail(const std::string& cause) const {
    fail_at(source_, 0, subject_ + " " + cause);
  }

  const std::string& source_;
  std::string subject_;
  const XmlHandlers& handlers_;
  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_{XML_ParserCreate(nullptr),
                                                                       XML_ParserFree};
  std::exception_ptr error_;
  std::size_t depth_ = 0;
  std::size_t bytes_since_event_ = 0;
};

constexpr std::size_t escape_length = 7;

/// The character code of the escape, such as _x0001_, at the start of the text, if there is one.
std::optional<unsigned> leading_escape(std::string_view text) {
  if (text.size() < escape_length || !text.starts_with("_x") || text[6] != '_') return std::nullopt;
  unsigned code = 0;
  if (std::from_chars(&text[2], &text[6], code, 16).ptr != &text[6]) return std::nullopt;
  return code;
}

}  // namespace

std::string_view XmlTag::operator[](std::string_view attribute) const {
  for (const char** pair = attributes; *pair != nullptr; pair += 2) {
    const std::string_view key = pair[0];
    if (without_prefix(key) == attribute && !key.starts_with("xmlns:")) return pair[1];
  }
  return {};
}

void read_xml(ZipArchive& archive, const std::string& part, const XmlHandlers& handlers) {
  XmlParser parser(archive.source(), "the workbook is damaged: its part " + in_quotes(part),
                   handlers);
  archive.unpack(part, [&](std::string_view piece) { parser.feed(piece); });
  parser.feed("");
}

void read_xml(std::string_view text, const std::string& source, const XmlHandlers& handlers) {
  constexpr std::size_t piece = 1 << 16;
  XmlParser parser(source, "the file", handlers);
  for (std::size_t start = 0; start < text.size(); start += piece)
    parser.feed(text.substr(start, piece));
  parser.feed("");
}

std::string with_workbook_escapes(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const auto byte = static_cast<unsigned char>(text[0]);
    const bool is_noncharacter = text.starts_with("\uFFFE") || text.starts_with("\uFFFF");
    // Text such as "_x0041" is escaped whatever follows it. The next character may itself become an
    // escape, whose first underscore would complete "_x0041_".
    const bool starts_like_escape =
        byte == '_' && leading_escape(std::string(text.substr(0, escape_length - 1)) + '_');
    if (is_noncharacter) {
      escaped += text.starts_with("\uFFFE") ? "_xFFFE_" : "_xFFFF_";
    } else if (starts_like_escape || (byte < ' ' && byte != '\t' && byte != '\n')) {
      escaped += fmt::format("_x{:04X}_", byte);
    } else {
      escaped += text[0];
    }
    text.remove_prefix(is_noncharacter ? 3 : 1);
  }
  return escaped;
}

std::string without_workbook_escapes(std::string_view text) {
  if (text.find("_x") == std::string_view::npos) return std::string(text);
  std::string plain;
  while (!text.empty()) {
    const auto code = leading_escape(text);
    if (!code || (*code >= 0xD800 && *code < 0xE000)) {
      plain += text[0];
      text.remove_prefix(1);
      continue;
    }
    append_utf8(plain, *code);
    text.remove_prefix(escape_length);
  }
  return plain;
}

}  // namespace trackbench::formats
