#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/leftovers.hpp"

namespace trackbench::inline base {

/// Changes several files of a folder, all or none, for those who read with `read_if_there`.
///
/// New files go to a hidden draft. One rename makes that the *change*, whose files count in place
/// of the folder's while they are moved there. Editors take turns, and each first finishes the
/// change of one that was interrupted. Everything throws OutputError.
class FolderChange {
 public:
  explicit FolderChange(std::filesystem::path folder);
  FolderChange(const FolderChange&) = delete;
  FolderChange& operator=(const FolderChange&) = delete;
  ~FolderChange();

  /// Paths are relative to the folder. Writing a file outweighs removing it.
  void write(const std::string& file, std::string_view bytes);
  void remove(const std::string& file);
  void commit();

 private:
  void finish() const;

  std::filesystem::path folder_;
  FileLock lock_;
  std::vector<std::string> unchanged_;  ///< Written with the bytes that they have.
};

bool is_there(const std::filesystem::path& folder, const std::string& file);
std::optional<std::string> read_if_there(const std::filesystem::path& folder,
                                         const std::string& file);

}  // namespace trackbench::inline base
