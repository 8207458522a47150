#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "leaderboard/records/book.hpp"

/// A whole suite as one download.
namespace trackbench::leaderboard {

/// The content of each file, by its path in the archive.
using Members = std::map<std::string, std::string>;

/// The instances, best schedules, certificates and records, with a README and any licence.
Members archive_members(const RecordBook& book, const RecordBook::Chapter& chapter,
                        const Imprint& imprint);

/// The same members give the same bytes, with one version of libzip. Throws OutputError.
void write_zip(const std::filesystem::path& file, const Members& members);

/// Whether the file is a zip archive of these members and no others.
bool zip_holds(const std::filesystem::path& file, const Members& members);

}  // namespace trackbench::leaderboard
