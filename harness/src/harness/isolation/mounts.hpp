#pragma once

#include <filesystem>
#include <map>

namespace trackbench::harness {

enum class Mount : char {
  Readable = 'r',
  Writable = 'w',
  Empty = 'e',  ///< An empty, read-only folder, or a file that cannot be read.
  Link = 'l',   ///< A symbolic link, as it is outside.
};

/// The files that an isolated solver sees, by absolute path. A deeper entry overrides those above
/// it, and a path that no entry covers does not exist.
using Mounts = std::map<std::filesystem::path, Mount>;

}  // namespace trackbench::harness
