#include "leaderboard/site/site_folder.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>

#include <fmt/format.h>

#include <trackbench/errors.hpp>

#include "base/files.hpp"
#include "base/sha256.hpp"
#include "base/text.hpp"

namespace trackbench::leaderboard {
namespace {

namespace fs = std::filesystem;

/// The top-level entries of a site, in the order in which they are moved into place. The front page
/// comes last, so it never appears before the rest.
constexpr std::array<std::string_view, 14> own_entries = {
    "assets",           "evidence",  "figures",  "instances", "solvers", "tables",
    "timetables",       "pairs",     "licences", "downloads", "guide",   "records.json",
    "leaderboard.json", "index.html"};

bool is_present(const fs::path& path) {
  std::error_code error;
  return fs::exists(fs::symlink_status(path, error));
}

bool is_in_own_entry(const std::string& path) {
  return std::count(own_entries.begin(), own_entries.end(), path.substr(0, path.find('/'))) > 0;
}

/// Whether the file may be deleted: a helper file of a results folder, or a file manager's
/// leftover.
bool is_expendable(const std::string& path) {
  return path == "evidence/.gitignore" || path == "evidence/.gitattributes" ||
         path == "evidence/.lock" || path.ends_with("/.DS_Store");
}

Manifest manifest_of_own_site(const fs::path& folder) {
  const fs::path file = folder / manifest_name;
  std::string cause = fmt::format("it has no {}", manifest_name);
  try {
    if (fs::is_regular_file(file)) return parse_manifest(read_file(file), file.string());
  } catch (const InputError& error) {
    cause = error.what();
  }
  fail_at(folder.string(), 0,
          "the folder holds files but is not a trackbench site, so it stays as it is (" + cause +
              "). Name a new or empty folder.");
}

void check_nothing_is_lost(const fs::path& folder) {
  const auto is_visible = [](const auto& entry) {
    return !entry.path().filename().native().starts_with('.');
  };
  std::error_code error;
  if (std::none_of(fs::directory_iterator(folder, error), {}, is_visible)) return;
  const Manifest manifest = manifest_of_own_site(folder);
  const Listing listing = list_folder(folder);
  for (const auto* paths : {&listing.files, &listing.special_files, &listing.hidden}) {
    for (const std::string& path : *paths) {
      if (manifest.contains(path) || !is_in_own_entry(path) || is_expendable(path)) continue;
      fail_at((folder / path).string(), 0,
              "this is not part of the site, and building it anew would remove it. Move it "
              "away, or name another folder.");
    }
  }
}

void move_if_present(const fs::path& from, const fs::path& to) {
  std::error_code error;
  if (is_present(from)) fs::rename(from, to, error);
  if (error) throw OutputError(fmt::format("{}: cannot move: {}", from.string(), error.message()));
}

}  // namespace

SiteFolder::SiteFolder(fs::path folder)
    : folder_(std::move(folder)), is_new_(!is_present(folder_)) {
  std::error_code error;
  if (folder_.empty() || folder_ == "-" || (!is_new_ && !fs::is_directory(folder_, error))) {
    fail_at(folder_.string(), 0, "a site must be a folder");
  }
  make_folder(folder_);
  try {
    lock_ = open(folder_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (lock_ < 0) fail_at(folder_.string(), 0, "cannot read the folder");
    // Some network file systems cannot lock folders. In that case, go on without a lock.
    if (flock(lock_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
      fail_at(folder_.string(), 0, "another trackbench process is building this site");
    }
    // Exempt only the manifest from `guard_inputs`, and not the whole folder. The folder may also
    // contain results or a suite, which are inputs and must stay protected.
    may_update(folder_ / manifest_name);
    check_nothing_is_lost(folder_);
    scratch_ = folder_ / ".trackbench-staging";
    may_update(scratch_);
    fs::remove_all(scratch_, error);
    make_folder(stage());
  } catch (...) {
    release();
    throw;
  }
}

SiteFolder::~SiteFolder() {
  release();
}

void SiteFolder::release() {
  std::error_code ignored;
  if (!scratch_.empty()) fs::remove_all(scratch_, ignored);
  if (is_new_) rmdir(folder_.c_str());  // Succeeds only if nothing was published.
  if (lock_ >= 0) close(lock_);
}

Manifest SiteFolder::staged_files() const {
  return digests_of(stage(), list_folder(stage()).files);
}

std::string SiteFolder::publish(Manifest staged,
                                const std::function<void(const FileSink&)>& emit_content) const {
  emit_content([&](const std::string& path, std::string_view content) {
    make_folder((stage() / path).parent_path());
    write_file(stage() / path, content, Durability::Unsynced);
    staged[path] = sha256_digest(content);
  });
  const std::string listing = format_manifest(staged);
  write_file(stage() / manifest_name, listing);
  move_into_place();
  return sha256_digest(listing);
}

void refuse_objections(const std::vector<std::string>& objections, std::string_view subject) {
  constexpr std::size_t most_shown = 10;
  if (objections.empty()) return;
  std::string message = fmt::format("nothing is published, because {} failed a fresh validation:",
                                    counted(std::ssize(objections), subject));
  for (std::size_t shown = 0; shown < std::min(objections.size(), most_shown); ++shown)
    message += "\n  " + objections[shown];
  throw InputError(message);
}

void SiteFolder::move_into_place() const {
  for (const std::string_view name : own_entries) refuse_if_input(folder_ / name);
  // Move the old files out, then replace the manifest, then move the new files in. The folder's
  // manifest thus always lists the site's files that are present, so even after an interruption the
  // next build recognises them as part of the site.
  for (auto name = own_entries.rbegin(); name != own_entries.rend(); ++name) {
    move_if_present(folder_ / *name, scratch_ / *name);
  }
  move_if_present(stage() / manifest_name, folder_ / manifest_name);
  for (const std::string_view name : own_entries) move_if_present(stage() / name, folder_ / name);
  // Git must not change line ends, and GitHub Pages must not drop names that start with "_".
  if (!is_present(folder_ / ".gitattributes")) {
    write_file(folder_ / ".gitattributes", "* -text\n");
  }
  if (!is_present(folder_ / ".nojekyll")) write_file(folder_ / ".nojekyll", "");
}

}  // namespace trackbench::leaderboard
