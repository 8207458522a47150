#include "base/encoding.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>
#include <utility>

#include "base/text.hpp"

namespace trackbench::inline base {
namespace {

const utf8proc_uint8_t* bytes_of(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

/// Removes the first character from the text and returns its code point. For invalid UTF-8, it
/// removes one byte and returns -1.
utf8proc_int32_t take_character(std::string_view& text) {
  utf8proc_int32_t code = static_cast<unsigned char>(text[0]);
  const auto length = code < 0x80 ? 1 : utf8proc_iterate(bytes_of(text), std::ssize(text), &code);
  text.remove_prefix(length > 0 ? length : 1);
  return length > 0 ? code : -1;
}

std::size_t valid_prefix(std::string_view text) {
  for (std::string_view rest = text; !rest.empty();) {
    const std::size_t position = text.size() - rest.size();
    if (take_character(rest) < 0) return position;
  }
  return text.size();
}

/// Turns CRLF and CR into LF. In a file whose lines already end with LF, a CR between double quotes
/// is part of a CSV cell and is kept.
void unify_line_ends(std::string& text) {
  const std::size_t first = text.find('\r');
  if (first == std::string::npos) return;
  const bool lines_end_with_lf = text.find('\n') < first;
  bool is_quoted = false;
  std::size_t kept = 0;
  for (std::size_t position = 0; position < text.size(); ++position) {
    if (text[position] == '"') is_quoted = !is_quoted;
    if (text[position] != '\r' || (is_quoted && lines_end_with_lf)) {
      text[kept++] = text[position];
    } else if (text[position + 1] != '\n') {
      text[kept++] = '\n';
    }
  }
  text.resize(kept);
}

void refuse_archives(std::string_view bytes, const std::string& source) {
  if (bytes.starts_with("\xD0\xCF\x11\xE0")) {
    fail_at(source, 0,
            "this is a workbook in the old .xls format, or with a password; save it as .xlsx "
            "without one, or save the sheet as CSV");
  }
  if (bytes.starts_with("PK\x03\x04")) {
    fail_at(source, 0, "this is a workbook or a zip archive; save the sheet as CSV, or unpack it");
  }
  if (bytes.starts_with("\x1F\x8B")) fail_at(source, 0, "this is a gzip archive; unpack it first");
}

std::string normalised(std::string_view text, int options) {
  std::string composed = to_valid_utf8(text);
  if (std::ranges::any_of(composed, [](char byte) { return (byte & 0x80) != 0; })) {
    utf8proc_uint8_t* mapped = nullptr;
    const auto length =
        utf8proc_map(bytes_of(composed), std::ssize(composed), &mapped,
                     static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE |
                                                    UTF8PROC_IGNORE | options));
    if (length < 0) throw std::bad_alloc();
    const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> release(mapped, std::free);
    composed.assign(reinterpret_cast<const char*>(mapped), length);
  }
  std::string seen;
  bool is_after_blank = false;
  for (std::string_view rest = composed; !rest.empty();) {
    const utf8proc_int32_t code = take_character(rest);
    if ((code >= '\t' && code <= '\r') || utf8proc_category(code) == UTF8PROC_CATEGORY_ZS) {
      is_after_blank = !seen.empty();
      continue;
    }
    if (std::exchange(is_after_blank, false)) seen += ' ';
    append_utf8(seen, code);
  }
  return seen;
}

}  // namespace

std::string decode_text(std::string bytes, const std::string& source) {
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  refuse_archives(bytes, source);
  if (bytes.starts_with(byte_order_mark)) bytes.erase(0, byte_order_mark.size());
  unify_line_ends(bytes);
  if (const std::size_t end = std::min(valid_prefix(bytes), bytes.find('\0')); end < bytes.size()) {
    fail_at(
        source, 1 + static_cast<int>(std::count(bytes.data(), bytes.data() + end, '\n')),
        "this is not UTF-8 text. Save the file as UTF-8: in Excel choose the type \"CSV UTF-8\", "
        "and in an editor the encoding \"UTF-8\"");
  }
  return bytes;
}

void append_utf8(std::string& text, char32_t code) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  const auto length = utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes.data());
  text.append(reinterpret_cast<const char*>(bytes.data()), length);
}

bool is_utf8(std::string_view text) {
  return valid_prefix(text) == text.size();
}

std::u32string code_points(std::string_view bytes) {
  std::u32string codes;
  while (!bytes.empty()) {
    const utf8proc_int32_t code = take_character(bytes);
    codes += code < 0 ? U'\uFFFD' : static_cast<char32_t>(code);
  }
  return codes;
}

std::string to_valid_utf8(std::string_view bytes) {
  if (is_utf8(bytes)) return std::string(bytes);
  std::string text;
  for (const char32_t code : code_points(bytes)) append_utf8(text, code);
  return text;
}

std::string normalised_text(std::string_view text) {
  return normalised(text, 0);
}

std::string case_folded(std::string_view text) {
  return normalised(lower_case(text), UTF8PROC_CASEFOLD);
}

}  // namespace trackbench::inline base
