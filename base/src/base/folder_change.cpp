#include "base/folder_change.hpp"

#include <utility>

#include <fmt/format.h>

#include <trackbench/errors.hpp>

#include "base/files.hpp"

namespace trackbench::inline base {
namespace {

namespace fs = std::filesystem;

constexpr const char* draft_folder = ".trackbench-draft";
constexpr const char* change_folder = ".trackbench-change";

bool is_absent(const fs::path& file) {
  std::error_code error;
  return !fs::exists(file, error) && !error;
}

/// All files below the folder, as relative paths. Hidden files are temporary, and are left out.
std::vector<fs::path> files_in(const fs::path& folder) {
  std::vector<fs::path> files;
  if (is_absent(folder)) return files;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
    if (entry.is_regular_file() && !entry.path().filename().native().starts_with('.'))
      files.push_back(entry.path().lexically_relative(folder));
  }
  return files;
}

}  // namespace

FolderChange::FolderChange(fs::path folder) : folder_(std::move(folder)) {
  make_folder(folder_);
  may_update(folder_);
  lock_ = FileLock(folder_);
  remove_tree(folder_ / draft_folder);
  if (!is_absent(folder_ / draft_folder))
    throw OutputError(fmt::format("{}: cannot remove it", (folder_ / draft_folder).string()));
  remove_leftovers(folder_);
  finish();
}

FolderChange::~FolderChange() {
  remove_tree(folder_ / draft_folder);
}

void FolderChange::write(const std::string& file, std::string_view bytes) {
  if (std::error_code error; fs::is_regular_file(folder_ / file, error) &&
                             fs::file_size(folder_ / file, error) == bytes.size() &&
                             read_unguarded(folder_ / file) == bytes) {
    remove_file(folder_ / draft_folder / "write" / file);
    return unchanged_.push_back(file);
  }
  const fs::path draft = folder_ / draft_folder / "write" / file;
  make_folder(draft.parent_path());
  try {
    write_file(draft, bytes);
  } catch (const OutputError& error) {
    throw OutputError((folder_ / file).string() +
                      std::string(error.what()).substr(draft.native().size()));
  }
  std::error_code error;
  if (const fs::file_status old = fs::status(folder_ / file, error); fs::exists(old)) {
    check_writable(folder_ / file);
    fs::permissions(draft, old.permissions(), error);
  }
}

void FolderChange::remove(const std::string& file) {
  if (is_absent(folder_ / file)) return;
  const fs::path mark = folder_ / draft_folder / "remove" / file;
  make_folder(mark.parent_path());
  write_file(mark, "");
}

void FolderChange::commit() {
  const fs::path marks = folder_ / draft_folder / "remove";
  for (const fs::path& file : files_in(folder_ / draft_folder / "write")) remove_file(marks / file);
  for (const std::string& file : unchanged_) remove_file(marks / file);
  for (const fs::path& file : files_in(marks)) refuse_if_input(folder_ / file);
  if (is_absent(folder_ / draft_folder)) return;
  move_file(folder_ / draft_folder, folder_ / change_folder);
  finish();
}

void FolderChange::finish() const {
  const fs::path change = folder_ / change_folder;
  for (const fs::path& file : files_in(change / "remove")) remove_file(folder_ / file);
  for (const fs::path& file : files_in(change / "write")) {
    make_folder((folder_ / file).parent_path());
    remove_leftovers_once((folder_ / file).parent_path());
    if (fs::is_symlink(folder_ / file)) {
      write_file(folder_ / file, read_file(change / "write" / file));
    } else {
      move_file(change / "write" / file, folder_ / file);
    }
  }
  remove_tree(change);
  if (!is_absent(change)) throw OutputError(fmt::format("{}: cannot remove it", change.string()));
}

bool is_there(const fs::path& folder, const std::string& file) {
  return !is_absent(folder / change_folder / "write" / file) ||
         (is_absent(folder / change_folder / "remove" / file) && !is_absent(folder / file));
}

std::optional<std::string> read_if_there(const fs::path& folder, const std::string& file) {
  if (const fs::path changed = folder / change_folder / "write" / file; !is_absent(changed)) {
    try {
      return read_unguarded(changed);
    } catch (const InputError&) {
      // If the file is gone, a writer has just moved it into place.
      if (!is_absent(changed)) throw;
    }
  }
  if (!is_there(folder, file)) return std::nullopt;
  return read_unguarded(folder / file);
}

}  // namespace trackbench::inline base
