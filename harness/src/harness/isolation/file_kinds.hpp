#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <string>

/// Telling by its content what a file is, to decide whether a solver may see it.
namespace trackbench::harness {

/// The program that a script's first line names.
std::optional<std::filesystem::path> interpreter_of(const std::filesystem::path& script,
                                                    const std::string& search_path);

/// Any suite, results folder or site, or a recipe, whose seed gives the hidden schedules.
bool gives_answers(const std::filesystem::path& file);

/// Whether its text is a secret with one of these digests.
bool holds_secret(const std::filesystem::path& file, const std::set<std::string>& digests);

}  // namespace trackbench::harness
