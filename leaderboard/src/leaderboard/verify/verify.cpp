// The digests in a site's manifest reveal accidental changes. Someone who changes a site on purpose
// can also update the digests. So verification also validates every schedule again, and builds
// every file again from the evidence.

#include <trackbench/version.hpp>

#include "base/document/document.hpp"
#include "base/files.hpp"
#include "base/json.hpp"
#include "base/text.hpp"
#include "leaderboard/records/record_site.hpp"
#include "leaderboard/site/content.hpp"
#include "leaderboard/verify/checker.hpp"
#include "suites/collection.hpp"

namespace trackbench {
namespace {

namespace fs = std::filesystem;

/// Throws InputError for a site in a newer format. Such a site cannot be checked, so it must not be
/// reported as wrong.
void refuse_newer_format(const fs::path& file, std::string_view format, int newest) {
  std::optional<Document> document;
  try {
    if (!fs::is_regular_file(file)) return;
    document = Document::from_json(read_file(file), file.string());
    if (document->root().text_at("format") != format) return;
    document->root().at("version").integer(1, INT32_MAX);
  } catch (const InputError&) {
    return;  // Damage is reported with the other objections.
  }
  document->root().check_format(format, newest);
}

void run_checks(leaderboard::SiteChecker& checker) {
  const leaderboard::Listing listing = leaderboard::list_folder(checker.site);
  for (const std::string& path : listing.special_files) checker.object(path, "is no plain file");
  // Stop here, since reading these files could follow a link out of the site, or block on a pipe.
  if (!listing.special_files.empty()) return;
  checker.files = leaderboard::digests_of(checker.site, listing.files);
  checker.files.erase(leaderboard::manifest_name);
  checker.files.erase("CNAME");  // GitHub Pages keeps a site's domain there.
  try {
    if (!checker.check_digests()) return;
  } catch (const InputError& error) {
    checker.add_objections({error.what()});
  }
  try {
    checker.files.contains(leaderboard::records_json_name) ? check_record_site(checker)
                                                           : check_leaderboard_site(checker);
  } catch (const suites::SourceNeeded&) {
    throw;  // The site cannot be checked, which does not make it wrong.
  } catch (const InputError& error) {
    checker.add_objections({error.what()});
  }
}

}  // namespace

SiteReport leaderboard::verify_as_release(const fs::path& site, std::string_view release) {
  std::error_code error;
  if (!fs::is_directory(site, error)) fail_at(site.string(), 0, "there is no such folder");
  if (!fs::exists(site / manifest_name, error) && !fs::exists(site / "leaderboard.json", error)) {
    fail_at(site.string(), 0, "this is no leaderboard: it has no leaderboard.json");
  }
  refuse_newer_format(site / manifest_name, "trackbench-site", 1);
  refuse_newer_format(site / "leaderboard.json", "trackbench-leaderboard", board_format_version);
  refuse_newer_format(site / records_json_name, records_json_format, records_json_version);
  SiteChecker checker{site, release};
  run_checks(checker);
  return checker.report;
}

SiteReport verify_site(const fs::path& site) {
  return leaderboard::verify_as_release(site, version());
}

std::string report_json(const SiteReport& report) {
  return json_file({{"valid", report.valid()},
                    {"digest", report.digest},
                    {"pages_recomputed", report.pages_recomputed},
                    {"confirmed", report.confirmed},
                    {"unchecked", report.unchecked},
                    {"objections", report.objections}});
}

}  // namespace trackbench
