#pragma once

#include <filesystem>
#include <map>

namespace trackbench::harness {

enum class Mount : char {
  Readable = 'r',
  Writable = 'w',
  Empty = 'e',  ///< Hidden: the solver sees an empty read-only folder, or an unreadable file.
  Link = 'l',   ///< A symbolic link with the same target as outside the sandbox.
};

/// The files that an isolated solver sees, by absolute path. An entry overrides the entries of its
/// parent folders. A path that no entry covers does not exist in the sandbox.
using Mounts = std::map<std::filesystem::path, Mount>;

}  // namespace trackbench::harness
