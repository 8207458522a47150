#pragma once

#include <filesystem>
#include <set>
#include <string_view>

namespace trackbench::harness {

/// Starts a module's name among a solver's files.
constexpr std::string_view module_prefix = "module ";

/// By its extension: a script, a library or a model.
bool is_code(const std::filesystem::path& file);

/// The files beside a script that it probably loads: those that it names, and those that they name
/// in turn. `import search` names search.py and all code in the folder search. No language is
/// parsed, so a name that is computed at run time is missed.
std::set<std::filesystem::path> modules_of(const std::filesystem::path& script);

/// The same for the code in a folder that this text names, as `python -m search` does.
std::set<std::filesystem::path> modules_named_in(std::string_view text,
                                                 const std::filesystem::path& folder);

}  // namespace trackbench::harness
