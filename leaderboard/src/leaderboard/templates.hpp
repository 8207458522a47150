#pragma once

#include <span>

#include "base/resource.hpp"

namespace trackbench::leaderboard {

/// The embedded files of the folder `web`.
std::span<const Resource> web_files();
/// One embedded file: trackbench's own MIT licence.
std::span<const Resource> own_licence();

}  // namespace trackbench::leaderboard
