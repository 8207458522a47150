#pragma once

#include <optional>
#include <string>

#include "base/document/document.hpp"

namespace trackbench::leaderboard {

/// Names the first value of a published leaderboard.json that is not the recomputed one. The
/// release may differ, and so the recomputed file may have more keys.
std::optional<std::string> first_difference(const Field& published, const Field& recomputed,
                                            const std::string& place = "");

/// Whether a table is the remade one, but for columns that a later release has added.
bool is_earlier_table(std::string_view published, std::string_view remade,
                      const std::string& source);

}  // namespace trackbench::leaderboard
