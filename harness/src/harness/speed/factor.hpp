#pragma once

#include <filesystem>

/// The speed factor of a machine says how many times as fast as the reference machine it is. See
/// docs/reference/protocol.md.
namespace trackbench::harness {

/// Returns the factor of this kind of machine. It is taken from the results folder, or else from
/// the user's cache, or else measured, and is then stored in both. `results` may be empty.
double speed_factor(const std::filesystem::path& results);

/// Like `speed_factor`, but stores nothing.
double speed_factor_for_preview(const std::filesystem::path& results);

}  // namespace trackbench::harness
