#pragma once

#include <optional>
#include <string>

#include "base/document/document.hpp"

namespace trackbench::leaderboard {

/// Describes the first value in a published leaderboard.json that differs from the recomputed file.
/// The release number may differ, and the recomputed file may have additional keys.
std::optional<std::string> first_difference(const Field& published, const Field& recomputed,
                                            const std::string& place = "");

/// Whether a published CSV table equals the rebuilt one, apart from columns that a later release
/// has added.
bool is_earlier_table(std::string_view published, std::string_view remade,
                      const std::string& source);

}  // namespace trackbench::leaderboard
