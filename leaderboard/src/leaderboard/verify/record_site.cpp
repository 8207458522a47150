// Checks a site of records: checks each record against its instance and certificate, and compares
// the archives and pages with those that the evidence gives.
#include "base/text.hpp"
#include "leaderboard/records/archive.hpp"
#include "leaderboard/records/book.hpp"
#include "leaderboard/verify/checker.hpp"
#include "leaderboard/verify/release_1.hpp"

namespace trackbench::leaderboard {
namespace {

/// Compares the files inside each archive, since the archive's own bytes depend on the zip library.
void check_archives(SiteChecker& checker, const RecordBook& book, const Imprint& imprint) {
  const auto check_each = [&] {
    for (const auto& chapter : book.chapters) {
      const std::string path = chapter.archive();
      if (checker.files.erase(path) == 0) {
        checker.object(path, "is missing");
      } else if (!zip_holds(checker.site / path, archive_members(book, chapter, imprint))) {
        checker.object(path, "does not hold just the files that the evidence gives");
      }
    }
  };
  checker.confirm_by(check_each,
                     counted(std::ssize(book.chapters), "archive") + " compared with the evidence");
}

}  // namespace

void check_record_site(SiteChecker& checker) {
  const RecordBook book(checker.site);
  checker.report.unchecked.emplace_back(
      "holders, dates and former records are as they were entered");
  std::vector<std::string> claimed;
  std::int64_t count = 0;
  for (const auto& chapter : book.chapters) {
    count += std::ssize(chapter.records);
    for (const auto& record : chapter.records) {
      if (!record.entry.certified()) claimed.push_back(in_quotes(record.entry.name));
    }
  }
  if (!claimed.empty())
    checker.report.unchecked.push_back("what rests on a search, for " + listed(claimed, 5));
  const bool is_release_1 = book.format_version == 1 && is_earlier_release(book.maker, "2.0.0");
  RecordBook checked = book;
  for (auto& chapter : checked.chapters) {
    std::erase_if(chapter.records, [&](const auto& record) {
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
  checker.files.erase(book_name);
  const Imprint imprint = imprint_of(book, results_digest(checker.files));
  if (!is_earlier_release(book.maker, checker.release)) check_archives(checker, book, imprint);
  checker.check_pages(
      [&](const auto& emit) {
        is_release_1 ? release_1::emit_tables(book, emit) : emit_content(book, imprint, emit);
      },
      book.maker, book_name);
}

}  // namespace trackbench::leaderboard
