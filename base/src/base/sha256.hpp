#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace trackbench::inline base {

/// "sha256:" and 64 hexadecimal digits.
std::string sha256_digest(std::string_view bytes);

/// Undoes a conversion of line ends to CRLF, as Git can make on Windows. Returns the text with LF
/// line ends if the bytes had CRLF and that text has this digest.
std::optional<std::string> with_line_ends_restored(std::string_view bytes, std::string_view digest);

}  // namespace trackbench::inline base
