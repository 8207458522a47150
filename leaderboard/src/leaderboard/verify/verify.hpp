#pragma once

#include <trackbench/leaderboard.hpp>

namespace trackbench::leaderboard {

/// Like `verify_site`, but acts as if this program had the given release number.
SiteReport verify_as_release(const std::filesystem::path& site, std::string_view release);

}  // namespace trackbench::leaderboard
