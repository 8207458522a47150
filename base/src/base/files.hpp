#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include <trackbench/files.hpp>

#include "base/leftovers.hpp"

namespace trackbench::inline base {

/// The name of a file in messages: its path, or "standard input" for "-".
std::string source_name(const std::filesystem::path& file);

/// Whether the text is a portable file name that is also safe as a command-line argument.
bool is_fit_for_a_file(std::string_view name);

/// Follows a chain of symbolic links to its end, which need not exist.
std::filesystem::path link_target(std::filesystem::path file);

/// trackbench's subfolder of the XDG base directory that `variable` names, or of its default
/// `in_home`, such as ".cache". The path is empty if the user has no home folder.
std::filesystem::path user_folder(const char* variable, std::string_view in_home);

/// Reads a whole file, or standard input for "-". Throws InputError if it cannot be read or is past
/// the size limit.
std::string read_file(const std::filesystem::path& file);
/// Like `read_file`, but the input guard (see `guard_inputs`) does not then protect the file.
std::string read_unguarded(const std::filesystem::path& file);

/// Throws InputError if `guard_inputs` protects this file, or any file in this folder.
void refuse_if_input(const std::filesystem::path& place);

/// Writes to a temporary file, which `commit` renames into place. A reader therefore sees either
/// the old file or the complete new one. "-", devices and pipes are written directly. Throws
/// OutputError.
class AtomicFile {
 public:
  explicit AtomicFile(std::filesystem::path file, Durability durability = Durability::Synced);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  void write(std::string_view bytes);
  /// Passes the buffered bytes to the system, so that a full disk is noticed now.
  void flush();
  void commit();

 private:
  [[noreturn]] void fail(int error) const;

  std::filesystem::path file_;
  std::filesystem::path target_;
  std::filesystem::path temporary_;
  Durability durability_;
  std::string buffer_;
  int descriptor_ = -1;
  FileLock lock_;
};

/// Renames a file within one file system. Throws OutputError.
void move_file(const std::filesystem::path& from, const std::filesystem::path& to);
/// Removes a file if it exists. Throws OutputError.
void remove_file(const std::filesystem::path& file);
/// Removes a folder with its content, including read-only subfolders. Ignores failures.
void remove_tree(const std::filesystem::path& folder);

/// A fresh folder, removed with its content on destruction. Throws OutputError.
class TemporaryFolder {
 public:
  explicit TemporaryFolder(
      const std::filesystem::path& parent = std::filesystem::temp_directory_path());
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  const std::filesystem::path& path() const { return path_; }
  std::filesystem::path operator/(const std::filesystem::path& name) const { return path_ / name; }

 private:
  std::filesystem::path path_;
  FileLock lock_;
};

/// Tells the input guard that the process reads this file. "-" is standard input.
void note_read(const std::filesystem::path& file);

/// Like `protect_input`, for a file or folder of a suite. Calling `may_update` on the suite removes
/// the protection.
void protect_suite_file(const std::filesystem::path& suite, const std::string& name);

}  // namespace trackbench::inline base
