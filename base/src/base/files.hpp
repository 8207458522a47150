#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include <trackbench/files.hpp>

#include "base/leftovers.hpp"

namespace trackbench::inline base {

/// What messages call a file: its path, or "standard input" for "-".
std::string source_name(const std::filesystem::path& file);

/// Whether the text can name a file on every system, and be given to a program as it is.
bool is_fit_for_a_file(std::string_view name);

/// Where a chain of symbolic links ends, even at a file that is not there.
std::filesystem::path link_target(std::filesystem::path file);

/// All bytes of a file, or of standard input for "-". Throws InputError, also past the size limit.
std::string read_file(const std::filesystem::path& file);
/// The same, for a file that does not count as an input of the command.
std::string read_unguarded(const std::filesystem::path& file);

/// Throws InputError if `guard_inputs` protects this file, or any file in this folder.
void refuse_if_input(const std::filesystem::path& place);

/// Streams into a temporary file that `commit` renames into place, so a reader sees the old file or
/// the whole new one. "-", devices and pipes are written directly. Throws OutputError.
class AtomicFile {
 public:
  explicit AtomicFile(std::filesystem::path file, Durability durability = Durability::Synced);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  void write(std::string_view bytes);
  /// Hands what is buffered to the system, where a full disk shows.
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

/// Within one file system. Throws OutputError.
void move_file(const std::filesystem::path& from, const std::filesystem::path& to);
/// If it is there. Throws OutputError.
void remove_file(const std::filesystem::path& file);
/// As far as it can, also where a folder in it is read-only.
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

}  // namespace trackbench::inline base
