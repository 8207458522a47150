#pragma once

#include <filesystem>
#include <string>

namespace trackbench::inline base {

/// Tells the input guard that the process reads this file. "-" is standard input.
void note_read(const std::filesystem::path& file);

/// Like `protect_input`, for a file or folder of a suite. Calling `may_update` on the suite removes
/// the protection.
void protect_suite_file(const std::filesystem::path& suite, const std::string& name);

}  // namespace trackbench::inline base
