#include <algorithm>
#include <future>

#include <trackbench/leaderboard.hpp>
#include <trackbench/version.hpp>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "leaderboard/site/content.hpp"
#include "leaderboard/site/evidence.hpp"
#include "leaderboard/site/site_folder.hpp"
#include "leaderboard/site/tables.hpp"
#include "leaderboard/site/zip.hpp"

namespace trackbench {

BuiltSite build_site(const std::vector<std::filesystem::path>& results,
                     const std::filesystem::path& site, const SiteOptions& options,
                     const WarningSink& warn) {
  if (trim(options.title).empty()) throw InputError("the title is empty");
  if (!options.archive.empty()) leaderboard::check_archive_path(options.archive, site);
  const leaderboard::SiteFolder folder(site);
  const std::filesystem::path evidence = folder.stage() / "evidence";
  std::vector<std::string> remarks = leaderboard::gather_evidence(results, options, evidence);
  auto hashing = std::async([&] { return folder.staged_files(); });

  // Build the site from the copied evidence, exactly as a verifier will, so that the two cannot
  // differ.
  const leaderboard::Board board(evidence,
                                 {to_valid_utf8(options.title), options.rules, options.group_by});
  leaderboard::refuse_objections(certificate_objections(board), "certificate");
  leaderboard::Manifest staged = hashing.get();
  const leaderboard::SiteInfo info =
      site_info(board, std::string(version()), leaderboard::results_digest(staged));
  BuiltSite built;
  for (const leaderboard::ProtocolReport& report : board.protocols) {
    const markup::Sheet sheet = headline_sheet(report, "");
    built.summary += sheet.caption + "\n\n" + sheet_text(sheet) + "\n";
  }
  built.summary += sheet_text(ranking_sheet(board)) + "\n" + lead_sentence(board) + "\n";
  if (!board.subsets.empty()) built.summary += printable(info.origin.subset) + "\n";
  built.digest = folder.publish(std::move(staged), [&](const leaderboard::FileSink& emit) {
    emit_content(board, info, [&](const std::string& path, std::string_view content) {
      if (path == "leaderboard.json") built.json = content;
      emit(path, content);
    });
  });

  if (!options.archive.empty()) leaderboard::archive_site(site, options.archive);

  for (const std::string& notice : notices_of(board)) {
    if (std::count(remarks.begin(), remarks.end(), notice) == 0) remarks.push_back(notice);
  }
  if (warn) std::for_each(remarks.begin(), remarks.end(), warn);
  return built;
}

}  // namespace trackbench
