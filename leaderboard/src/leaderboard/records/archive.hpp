#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "leaderboard/records/record_site.hpp"

/// The zip archive in which a site of records offers a whole suite for download.
namespace trackbench::leaderboard {

/// The content of each file, by its path in the archive.
using Members = std::map<std::string, std::string>;

/// The files of a suite's archive: its instances, best schedules, certificates and records, a
/// README and, if needed, CoSPLib's licence.
Members archive_members(const RecordSite& content, const RecordSite::Section& section,
                        const SiteInfo& info);

/// Writes a zip archive. With the same version of libzip, the same members give the same bytes.
/// Throws OutputError.
void write_zip(const std::filesystem::path& file, const Members& members);

/// Whether the file is a zip archive that holds exactly these members.
bool zip_holds(const std::filesystem::path& file, const Members& members);

}  // namespace trackbench::leaderboard
