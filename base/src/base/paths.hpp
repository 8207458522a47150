#pragma once

#include <algorithm>
#include <filesystem>

namespace trackbench::inline base {

/// Whether the path is the folder or lies below it. It compares names, and follows no link.
inline bool lies_in(const std::filesystem::path& path, const std::filesystem::path& folder) {
  return std::mismatch(folder.begin(), folder.end(), path.begin(), path.end()).first ==
         folder.end();
}

}  // namespace trackbench::inline base
