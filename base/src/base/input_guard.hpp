#pragma once

#include <filesystem>
#include <string>

namespace trackbench::inline base {

/// Tells `guard_inputs` of a file that the process reads. "-" is standard input.
void note_read(const std::filesystem::path& file);

/// Like `protect_input`, for a file or folder of a suite. `may_update` on the suite lifts it.
void protect_suite_file(const std::filesystem::path& suite, const std::string& name);

}  // namespace trackbench::inline base
