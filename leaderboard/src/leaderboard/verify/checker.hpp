#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <trackbench/leaderboard.hpp>

#include "base/document/document.hpp"
#include "leaderboard/site/manifest.hpp"
#include "leaderboard/site/publishing.hpp"

namespace trackbench::leaderboard {

/// Collects the findings on one site, and does the file checks that leaderboards and sites of
/// records share.
struct SiteChecker {
  std::filesystem::path site;
  std::string_view release;  ///< The release that does the checking.
  Manifest files;            ///< The digests of the files that were found in the site's folder.
  SiteReport report;

  void object(const std::string& path, const std::string& cause);
  /// Adds the objections to the report, and returns whether there are any.
  bool add_objections(const std::vector<std::string>& objections);
  /// Runs a check, and reports the fact as confirmed if the check raised no objection.
  void confirm_by(const std::function<void()>& check, std::string fact);

  /// Compares the files with the manifest. Returns false if their line ends were converted, in
  /// which case further checks would only repeat that objection.
  bool check_digests();
  /// Compares the files with those that `emit_content` builds from the evidence. `maker` is the
  /// release that built the site, according to the file `maker_file`.
  void check_pages(const std::function<void(const FileSink&)>& emit_content,
                   const std::string& maker, const std::string& maker_file);

 private:
  void compare_with(const Manifest& wanted, const std::string& authority, bool with_evidence);
  bool report_converted_line_ends(const Manifest& manifest);
  void remake_table(const std::string& path, std::string_view content, Manifest& remade) const;
};

/// Whether `name` is a version number from 1.0.0 on that is lower than `ours`.
bool is_earlier_release(std::string_view name, std::string_view ours);

/// These check the content of the two kinds of site. They throw InputError for unreadable files.
void check_leaderboard_site(SiteChecker& checker);
void check_record_site(SiteChecker& checker);

/// Describes the first value in a published leaderboard.json that differs from the recomputed file.
/// The release number may differ, and the recomputed file may have additional keys.
std::optional<std::string> first_difference(const Field& published, const Field& recomputed,
                                            const std::string& place = "");

/// Whether a published CSV table equals the rebuilt one, apart from columns that a later release
/// has added.
bool is_earlier_table(std::string_view published, std::string_view remade,
                      const std::string& source);

/// Like `verify_site`, but acts as if this program had the given release number.
SiteReport verify_as_release(const std::filesystem::path& site, std::string_view release);

}  // namespace trackbench::leaderboard
