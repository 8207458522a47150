#pragma once

#include <optional>
#include <string>

#include <trackbench/detail/document.hpp>

namespace trackbench::board {

/// Names the first value of a published leaderboard.json that is not the recomputed one. The
/// release may differ, and so the recomputed file may have more keys.
std::optional<std::string> first_difference(const detail::Field& published,
                                            const detail::Field& recomputed,
                                            const std::string& place = "");

}  // namespace trackbench::board
