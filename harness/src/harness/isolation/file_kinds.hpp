#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <string>

/// Recognises files by their content, to decide whether a solver may see them.
namespace trackbench::harness {

/// Returns the interpreter that a script's "#!" line names.
std::optional<std::filesystem::path> interpreter_of(const std::filesystem::path& script,
                                                    const std::string& search_path);

/// Whether a solver could get schedules from this path. That is true of a suite, a results folder
/// and a site, and of a recipe, whose seed gives the hidden schedules.
bool reveals_schedules(const std::filesystem::path& file);

/// Whether the file's text is a secret with one of these digests.
bool holds_secret(const std::filesystem::path& file, const std::set<std::string>& digests);

}  // namespace trackbench::harness
