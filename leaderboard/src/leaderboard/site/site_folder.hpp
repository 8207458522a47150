#pragma once

#include <filesystem>

#include "leaderboard/site/manifest.hpp"
#include "leaderboard/site/publishing.hpp"

namespace trackbench::leaderboard {

/// Replaces a site by one that was built in a staging folder. Other files in the top folder are
/// left alone.
class SiteFolder {
 public:
  /// Throws InputError if the folder is in use, or if a build would remove files that are not part
  /// of the site.
  explicit SiteFolder(std::filesystem::path folder);
  SiteFolder(const SiteFolder&) = delete;
  SiteFolder& operator=(const SiteFolder&) = delete;
  ~SiteFolder();

  /// An empty folder on the same file system, in which to build.
  std::filesystem::path stage() const { return scratch_ / "new"; }
  Manifest staged_files() const;

  /// Writes the content into the staging folder, and moves everything into place. Returns the
  /// site's digest.
  std::string publish(Manifest staged,
                      const std::function<void(const FileSink&)>& emit_content) const;

 private:
  void release();
  void move_into_place() const;

  std::filesystem::path folder_;
  std::filesystem::path scratch_;
  bool is_new_ = false;
  int lock_ = -1;
};

/// Throws InputError if there are objections. `subject` names what each of them concerns, such as
/// "run".
void refuse_objections(const std::vector<std::string>& objections, std::string_view subject);

}  // namespace trackbench::leaderboard
