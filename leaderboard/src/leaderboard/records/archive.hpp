#pragma once

#include "leaderboard/records/record_site.hpp"
#include "leaderboard/site/zip.hpp"

/// The zip archive in which a site of records offers a whole suite for download.
namespace trackbench::leaderboard {

/// The files of a suite's archive: its instances, best schedules, certificates and records, a
/// README and, if needed, CoSPLib's licence.
Members archive_members(const RecordSite& content, const RecordSite::Section& section,
                        const SiteInfo& info);

}  // namespace trackbench::leaderboard
