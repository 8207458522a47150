#pragma once

#include <trackbench/leaderboard.hpp>

namespace trackbench::leaderboard {

/// `verify_site` as the release of that name would do it.
SiteReport verify_as_release(const std::filesystem::path& site, std::string_view release);

}  // namespace trackbench::leaderboard
