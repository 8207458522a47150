#pragma once

#include <filesystem>
#include <map>
#include <string>

namespace trackbench::leaderboard {

/// The content of each file, by its path in the archive.
using Members = std::map<std::string, std::string>;

/// Writes a zip archive. With the same version of libzip, the same members give the same bytes.
/// Throws OutputError.
void write_zip(const std::filesystem::path& file, const Members& members);

/// Whether the file is a zip archive that holds exactly these members.
bool zip_holds(const std::filesystem::path& file, const Members& members);

/// Throws InputError if `archive_site` could not or should not write this file.
void check_archive_path(const std::filesystem::path& archive, const std::filesystem::path& site);
/// Packs the files of a site's manifest into one folder that is named after the archive.
void archive_site(const std::filesystem::path& site, const std::filesystem::path& archive);

}  // namespace trackbench::leaderboard
