#pragma once

#include <filesystem>
#include <string>
#include <string_view>

/// Writing files as the library does, for a program around it.
namespace trackbench {

/// The extension in lower case, with its dot.
std::string extension_of(const std::filesystem::path& file);

enum class Durability {
  Synced,   ///< Survives a power cut.
  Unsynced  ///< Survives the death of the process; much faster for many small files.
};

/// Writes the whole file or leaves the old one. "-" is standard output. Throws OutputError.
void write_file(const std::filesystem::path& file, std::string_view bytes,
                Durability durability = Durability::Synced);

/// Throws now the OutputError that writing would throw after a long computation.
void check_writable(const std::filesystem::path& file);

/// From now on, this process refuses with an InputError to replace or remove a file that it has
/// read, under any name or link. It suits a program that runs one command and ends.
void guard_inputs();
/// Exempts from that guard what is read from this file or folder from now on.
void may_update(const std::filesystem::path& place);
/// Counts a file as read, also one that is not there yet, or all that a folder holds.
void protect_input(const std::filesystem::path& place);

/// Creates a folder and its parents. Throws OutputError.
void make_folder(const std::filesystem::path& folder);

}  // namespace trackbench
