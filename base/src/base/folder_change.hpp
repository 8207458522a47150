#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/leftovers.hpp"

namespace trackbench::inline base {

/// A transaction on the files of a folder: a reader that uses `read_if_there` sees all of its
/// changes or none.
///
/// New files are first written to a hidden draft folder. `commit` renames that folder in one atomic
/// step, and then moves its files into place. Until they are all moved, readers look in the renamed
/// folder first. Writers lock the folder, and each starts by finishing any commit that was
/// interrupted. All members throw OutputError.
class FolderChange {
 public:
  explicit FolderChange(std::filesystem::path folder);
  FolderChange(const FolderChange&) = delete;
  FolderChange& operator=(const FolderChange&) = delete;
  ~FolderChange();

  /// Paths are relative to the folder. If a file is both written and removed, it is written.
  void write(const std::string& file, std::string_view bytes);
  void remove(const std::string& file);
  void commit();

 private:
  void finish() const;

  std::filesystem::path folder_;
  FileLock lock_;
  /// Files that were written with the content they already had.
  std::vector<std::string> unchanged_;
};

/// These two functions see the folder as of the last committed FolderChange, even if that change
/// has not yet moved all its files into place.
bool is_there(const std::filesystem::path& folder, const std::string& file);
std::optional<std::string> read_if_there(const std::filesystem::path& folder,
                                         const std::string& file);

}  // namespace trackbench::inline base
