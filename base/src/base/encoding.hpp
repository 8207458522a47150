#pragma once

#include <string>
#include <string_view>

/// All text is UTF-8. utf8proc does the decoding.
namespace trackbench::inline base {

/// A file's text without a byte order mark, and with LF line ends. Throws InputError, with the
/// line, for bytes that are not UTF-8.
std::string decode_text(std::string bytes, const std::string& source);

void append_utf8(std::string& text, char32_t code);
bool is_utf8(std::string_view text);
/// Each byte that is not part of valid UTF-8 becomes U+FFFD.
std::u32string code_points(std::string_view bytes);
std::string to_valid_utf8(std::string_view bytes);

/// One spelling for all texts that look alike in a cell: accents composed, invisible characters
/// dropped, and each run of white space, no-break spaces included, as one blank. It is trimmed.
std::string as_seen(std::string_view text);
/// The same without letter case, in any script.
std::string folded(std::string_view text);

}  // namespace trackbench::inline base
