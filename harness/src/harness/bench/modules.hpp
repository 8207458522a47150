#pragma once

#include <filesystem>
#include <set>
#include <string_view>

namespace trackbench::harness {

/// In `SolverSetup::files`, the name of a file that a script loads starts with this prefix.
constexpr std::string_view module_prefix = "module ";

/// Whether the extension is that of a script, a library or a model.
bool is_code(const std::filesystem::path& file);

/// Guesses which files in a script's folder the script loads: the files whose names appear in it,
/// and so on recursively. `import search` matches search.py and all code in the folder search. This
/// is a plain text search, so it misses names that are computed at run time.
std::set<std::filesystem::path> modules_of(const std::filesystem::path& script);

/// Like `modules_of`, but starts from a command such as `python -m search`.
std::set<std::filesystem::path> modules_named_in(std::string_view text,
                                                 const std::filesystem::path& folder);

}  // namespace trackbench::harness
