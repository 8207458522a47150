#pragma once

#include <filesystem>
#include <string>
#include <string_view>

/// The library's functions for writing files safely, for use in your own program.
namespace trackbench {

/// The extension in lower case, with its dot.
std::string extension_of(const std::filesystem::path& file);

enum class Durability {
  Synced,   ///< Survives a power cut.
  Unsynced  ///< Survives the death of the process; much faster for many small files.
};

/// Writes atomically: after a failure, the old file is unchanged. "-" is standard output. Throws
/// OutputError.
void write_file(const std::filesystem::path& file, std::string_view bytes,
                Durability durability = Durability::Synced);

/// Throws OutputError if the file cannot be written. Call it before a long computation to fail
/// early.
void check_writable(const std::filesystem::path& file);

/// Turns on the input guard: from now on, writing or removing a file that this process has read
/// throws InputError, even under another name or through a link. This suits a program that runs one
/// command and exits.
void guard_inputs();
/// Exempts a file or folder from the input guard, so that it can be read and then changed. Call it
/// before reading: a file that was read earlier stays protected.
void may_update(const std::filesystem::path& place);
/// Makes the input guard protect a file that has not been read, and need not exist yet, or all
/// files in a folder.
void protect_input(const std::filesystem::path& place);

/// Creates a folder and its parents. Throws OutputError.
void make_folder(const std::filesystem::path& folder);

}  // namespace trackbench
