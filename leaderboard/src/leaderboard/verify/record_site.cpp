// Checks a site of records: checks each record against its instance and certificate, and compares
// the archives and pages with those that the evidence gives.
#include "leaderboard/records/record_site.hpp"
#include "base/text.hpp"
#include "leaderboard/records/archive.hpp"
#include "leaderboard/verify/checker.hpp"
#include "leaderboard/verify/release_1.hpp"

namespace trackbench::leaderboard {
namespace {

/// Compares the files inside each archive, since the archive's own bytes depend on the zip library.
void check_archives(SiteChecker& checker, const RecordSite& content, const SiteInfo& info) {
  const auto check_each = [&] {
    for (const auto& section : content.sections) {
      const std::string path = section.archive();
      if (checker.files.erase(path) == 0) {
        checker.object(path, "is missing");
      } else if (!zip_holds(checker.site / path, archive_members(content, section, info))) {
        checker.object(path, "does not hold exactly the files built from the evidence");
      }
    }
  };
  checker.confirm_by(
      check_each, counted(std::ssize(content.sections), "archive") + " compared with the evidence");
}

}  // namespace

void check_record_site(SiteChecker& checker) {
  const RecordSite content(checker.site);
  checker.report.unchecked.emplace_back(
      "holders, dates, former records and baselines are as they were entered");
  std::vector<std::string> claimed;
  std::int64_t count = 0;
  for (const auto& section : content.sections) {
    count += std::ssize(section.records);
    for (const auto& record : section.records) {
      if (!record.entry.certified()) claimed.push_back(in_quotes(record.entry.name));
    }
  }
  if (!claimed.empty())
    checker.report.unchecked.push_back("uncertified claims, for " + listed(claimed, 5));
  const bool is_release_1 =
      content.format_version == 1 && is_earlier_release(content.maker, "2.0.0");
  RecordSite checked = content;
  for (auto& section : checked.sections) {
    std::erase_if(section.records, [&](const auto& record) {
      if (!is_release_1 || !record.instance.has_hours_across_midnight()) return false;
      checker.report.unchecked.push_back("the record of " + in_quotes(record.entry.name) +
                                         ", whose hours across midnight release 1.1 misread");
      --count;
      return true;
    });
  }
  if (checker.add_objections(recheck_all(checked))) return;
  checker.report.confirmed.push_back(
      counted(count, "record") +
      " checked again, each with its instance, certificate and schedule");
  checker.files.erase(records_json_name);
  const SiteInfo info = site_info(content, results_digest(checker.files));
  if (!is_earlier_release(content.maker, checker.release)) check_archives(checker, content, info);
  checker.check_pages(
      [&](const auto& emit) {
        is_release_1 ? release_1::emit_tables(content, emit) : emit_content(content, info, emit);
      },
      content.maker, records_json_name);
}

}  // namespace trackbench::leaderboard
