#pragma once

#include <algorithm>
#include <filesystem>

#include "base/files.hpp"

namespace trackbench::inline base {

/// Whether the path is the folder or lies inside it. Only names are compared; links are not
/// followed.
inline bool lies_in(const std::filesystem::path& path, const std::filesystem::path& folder) {
  return std::mismatch(folder.begin(), folder.end(), path.begin(), path.end()).first ==
         folder.end();
}

/// The absolute path with all symbolic links resolved, and without a trailing slash. The file need
/// not exist.
inline std::filesystem::path real_path(const std::filesystem::path& path) {
  std::error_code error;
  const std::filesystem::path whole = weakly_canonical(link_target(absolute(path, error)), error);
  return whole.has_filename() ? whole : whole.parent_path();
}

}  // namespace trackbench::inline base
