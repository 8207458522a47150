#pragma once

#include <string>
#include <string_view>

/// Checking and normalising text. All text in trackbench is UTF-8, which utf8proc decodes.
namespace trackbench::inline base {

/// Turns a file's bytes into text with LF line ends and no byte order mark. Throws InputError,
/// naming the line, if the bytes are not UTF-8.
std::string decode_text(std::string bytes, const std::string& source);

void append_utf8(std::string& text, char32_t code);
bool is_utf8(std::string_view text);
/// In both functions, each byte that is not part of valid UTF-8 becomes U+FFFD.
std::u32string code_points(std::string_view bytes);
std::string to_valid_utf8(std::string_view bytes);

/// Normalises text so that spreadsheet cells which look the same compare equal. It composes
/// accents, drops invisible characters, turns each run of white space into one blank, and trims
/// both ends.
std::string normalised_text(std::string_view text);
/// Like `normalised_text`, but also removes differences of letter case, in any script.
std::string case_folded(std::string_view text);

}  // namespace trackbench::inline base
