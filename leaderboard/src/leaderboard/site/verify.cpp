// Digests catch accidents. Whoever changes a site on purpose can renew them, so every schedule is
// validated again and every file is made again from the evidence.
#include "leaderboard/site/verify.hpp"

#include <algorithm>
#include <array>
#include <functional>

#include <fmt/format.h>

#include <trackbench/version.hpp>

#include "base/document/document.hpp"
#include "base/files.hpp"
#include "base/json.hpp"
#include "base/sha256.hpp"
#include "base/text.hpp"
#include "leaderboard/records/archive.hpp"
#include "leaderboard/records/book.hpp"
#include "leaderboard/site/content.hpp"
#include "leaderboard/site/difference.hpp"
#include "leaderboard/site/manifest.hpp"
#include "leaderboard/site/records.hpp"
#include "leaderboard/site/release_1.hpp"

namespace trackbench {
namespace {

namespace fs = std::filesystem;

/// A site in a newer format is not wrong: we cannot judge it.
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

/// Whether a release of that name can have come before ours. The first one is 1.0.0.
bool is_earlier_release(std::string_view name, std::string_view ours) {
  const auto numbers = [](std::string_view text) {
    std::vector<std::int64_t> parts;
    for (const std::string_view part : split(text, '.'))
      parts.push_back(parse_integer(part).value_or(-1));
    return parts;
  };
  const std::vector<std::int64_t> theirs = numbers(name);
  return theirs.size() == 3 && theirs[0] >= 1 && theirs[1] >= 0 && theirs[2] >= 0 &&
         theirs < numbers(ours);
}

class SiteChecker {
 public:
  SiteChecker(fs::path site, std::string_view release)
      : site_(std::move(site)), release_(release) {}

  SiteReport check() {
    const leaderboard::Listing listing = leaderboard::list_folder(site_);
    for (const std::string& path : listing.oddities) object(path, "is no plain file");
    // Reading on would follow a link out of the site, or wait on a pipe.
    if (!listing.oddities.empty()) return report_;
    found_ = leaderboard::digests_of(site_, listing.files);
    found_.erase(leaderboard::manifest_name);
    found_.erase("CNAME");  // GitHub Pages keeps a site's domain there.
    for (const auto step : {&SiteChecker::check_digests, &SiteChecker::check_content}) {
      if (has_converted_line_ends_) break;
      try {
        (this->*step)();
      } catch (const InputError& error) {
        report_.objections.emplace_back(error.what());
      }
    }
    return report_;
  }

 private:
  void object(const std::string& path, const std::string& cause) {
    report_.objections.push_back(fmt::format("{}: {}", printable(path), cause));
  }

  /// Runs a check, and states the fact if it raised no objection.
  template <typename Check>
  void confirm_by(const Check& check, std::string fact) {
    const std::size_t before = report_.objections.size();
    check();
    if (report_.objections.size() == before) report_.confirmed.push_back(std::move(fact));
  }

  void compare_with(const leaderboard::Manifest& wanted, const std::string& authority,
                    bool with_evidence) {
    for (const auto& [path, digest] : wanted) {
      const auto found = found_.find(path);
      if (found == found_.end()) {
        object(path, "is missing, but " + authority + " has it");
      } else if (found->second != digest) {
        object(path, "is not the file that " + authority + " has");
      }
    }
    for (const auto& [path, digest] : found_) {
      if (wanted.contains(path) || (!with_evidence && path.starts_with("evidence/"))) continue;
      object(path, "was added: " + authority + " does not have it");
    }
  }

  /// Objects once for all files that differ in nothing else, and takes them as they were.
  bool excuse_line_ends(const leaderboard::Manifest& manifest) {
    std::int64_t converted = 0;
    for (const auto& [path, digest] : manifest) {
      const auto found = found_.find(path);
      if (found == found_.end() || found->second == digest ||
          !with_line_ends_restored(read_file(site_ / path), digest))
        continue;
      found->second = digest;
      ++converted;
    }
    has_converted_line_ends_ = converted > 0;
    if (has_converted_line_ends_) {
      report_.objections.push_back(
          fmt::format("the line ends of {} were converted to CRLF, as git's core.autocrlf does "
                      "where the site's .gitattributes is missing. Convert them back to LF, or "
                      "fetch the site as it was published",
                      counted(converted, "file")));
    }
    return has_converted_line_ends_;
  }

  void check_digests() {
    const fs::path file = site_ / leaderboard::manifest_name;
    const std::string bytes = read_file(file);
    report_.digest = sha256_digest(bytes);
    const leaderboard::Manifest manifest = leaderboard::parse_manifest(bytes, file.string());
    if (excuse_line_ends(manifest)) return compare_with(manifest, "the manifest", true);
    confirm_by([&] { compare_with(manifest, "the manifest", true); },
               fmt::format("{} match the manifest, and there are no others",
                           counted(std::ssize(manifest), "file")));
  }

  void check_content() {
    if (found_.contains(leaderboard::book_name)) return check_records();
    const fs::path file = site_ / "leaderboard.json";
    const Document published = Document::from_json(read_file(file), file.string());
    const Field root = published.root();
    for (const char* key : {"format", "version", "ranking", "comparisons", "instances", "runs"}) {
      root.at(key);
    }
    std::string rules;
    for (const Field& rule : root.at("rules").items()) {
      rules += (rules.empty() ? "" : ",") + rule.text();
    }
    SiteOptions options{root.at("title").text(), scoring_rules_named(rules)};
    if (const auto keys = root.find("group_by")) {
      for (const Field& key : keys->items()) options.group_by.push_back(key.text());
    }
    leaderboard::Board board(site_ / "evidence", options);
    const std::string maker = root.at("trackbench").text();
    const bool is_release_1 =
        root.at("version").integer(1, INT32_MAX) == 1 && made_by_release_1(maker);
    if (is_release_1 && std::ranges::any_of(board.results.runs, &StoredRun::is_rescored))
      return check_misread_site(board);
    if (is_release_1) leaderboard::release_1::rescore(board);
    const leaderboard::Imprint imprint =
        imprint_of(board, maker, leaderboard::results_digest(found_));
    add_objections(recheck_certificates(board));
    check_figures(is_release_1 ? leaderboard::release_1::figures_json(board)
                               : board_json(board, imprint.origin),
                  root);
    note_limits(board);
    // A timetable cannot be drawn from a schedule that is gone or changed.
    if (!check_schedules(board.results)) return;
    check_pages(
        [&](const auto& emit) {
          is_release_1 ? leaderboard::release_1::emit_tables(board, emit)
                       : emit_content(board, imprint, emit);
        },
        maker, "leaderboard.json");
  }

  void check_misread_site(leaderboard::Board& board) {
    for (leaderboard::InstanceEntry& entry : board.instances) {
      if (entry.stored->instance.has_hours_across_midnight()) entry.certificate.reset();
    }
    add_objections(recheck_certificates(board));
    report_.unchecked.emplace_back(
        "every figure, table and page, beyond its digest: release 1.1 misread hours across "
        "midnight "
        "in an instance here, so its scores are not today's. Build a site from its evidence");
    note_limits(board);
    check_schedules(board.results);
  }

  static bool made_by_release_1(const std::string& maker) {
    return is_earlier_release(maker, "2.0.0");
  }

  void check_records() {
    const leaderboard::RecordBook book(site_);
    report_.unchecked.emplace_back("holders, dates and former records are as they were entered");
    std::vector<std::string> claimed;
    std::int64_t count = 0;
    for (const auto& chapter : book.chapters) {
      count += std::ssize(chapter.records);
      for (const auto& record : chapter.records) {
        if (!record.entry.certified()) claimed.push_back(in_quotes(record.entry.name));
      }
    }
    if (!claimed.empty())
      report_.unchecked.push_back("what rests on a search, for " + listed(claimed, 5));
    const bool is_release_1 = book.format_version == 1 && made_by_release_1(book.maker);
    leaderboard::RecordBook checked = book;
    for (auto& chapter : checked.chapters) {
      std::erase_if(chapter.records, [&](const auto& record) {
        if (!is_release_1 || !record.instance.has_hours_across_midnight()) return false;
        report_.unchecked.push_back("the record of " + in_quotes(record.entry.name) +
                                    ", whose hours across midnight release 1.1 misread");
        --count;
        return true;
      });
    }
    if (add_objections(recheck_all(checked))) return;
    report_.confirmed.push_back(counted(count, "record") +
                                " checked again, each with its instance, certificate and schedule");
    found_.erase(leaderboard::book_name);
    const leaderboard::Imprint imprint = imprint_of(book, leaderboard::results_digest(found_));
    if (!is_earlier_release(book.maker, release_)) check_archives(book, imprint);
    check_pages(
        [&](const auto& emit) {
          is_release_1 ? leaderboard::release_1::emit_tables(book, emit)
                       : emit_content(book, imprint, emit);
        },
        book.maker, leaderboard::book_name);
  }

  /// By their members, since the bytes of a zip archive depend on the library that packs it.
  void check_archives(const leaderboard::RecordBook& book, const leaderboard::Imprint& imprint) {
    const auto check_each = [&] {
      for (const auto& chapter : book.chapters) {
        const std::string path = chapter.archive();
        if (found_.erase(path) == 0) {
          object(path, "is missing");
        } else if (!leaderboard::zip_holds(site_ / path, archive_members(book, chapter, imprint))) {
          object(path, "does not hold just the files that the evidence gives");
        }
      }
    };
    confirm_by(check_each,
               counted(std::ssize(book.chapters), "archive") + " compared with the evidence");
  }

  /// Whether there are any.
  bool add_objections(const std::vector<std::string>& objections) {
    report_.objections.insert(report_.objections.end(), objections.begin(), objections.end());
    return !objections.empty();
  }

  bool check_schedules(const Results& results) {
    if (add_objections(leaderboard::recheck_all(results))) return false;
    const auto kept =
        std::count_if(results.runs.begin(), results.runs.end(),
                      [](const RunRecord& run) { return !run.schedule_digest.empty(); });

    report_.confirmed.push_back(fmt::format("{} of {} validated again, with the recorded result",
                                            counted(kept, "schedule"),
                                            counted(std::ssize(results.runs), "run")));
    return true;
  }

  void check_figures(std::string figures, const Field& published) {
    const Document recomputed = Document::from_json(std::move(figures), "the recomputed figures");
    if (const auto difference = leaderboard::first_difference(published, recomputed.root())) {
      object("leaderboard.json", *difference);
    } else {
      report_.confirmed.emplace_back("every figure in leaderboard.json follows from the evidence");
    }
  }

  /// Of an earlier release's site, only the tables in CSV can be made again.
  void remake_table(const std::string& path, std::string_view content,
                    leaderboard::Manifest& remade) const {
    constexpr std::array<std::string_view, 5> in_every_release = {
        "tables/comparisons.csv", "tables/outcomes.csv", "tables/ranking.csv", "tables/results.csv",
        "tables/runs.csv"};
    const auto found = found_.find(path);
    if (found == found_.end()) {
      if (std::ranges::count(in_every_release, path) > 0) remade[path] = "";
    } else if (path.ends_with(".csv")) {
      remade[path] = leaderboard::is_earlier_table(read_file(site_ / path), content, path)
                         ? found->second
                         : "";
    }
  }

  void check_pages(const std::function<void(const leaderboard::FileSink&)>& emit_content,
                   const std::string& maker, const std::string& maker_file) {
    report_.pages_recomputed = !is_earlier_release(maker, release_);
    leaderboard::Manifest remade;
    emit_content([&](const std::string& path, std::string_view content) {
      if (!report_.pages_recomputed) return remake_table(path, content, remade);
      remade[path] = sha256_digest(content);
    });
    if (!report_.pages_recomputed) {
      report_.unchecked.push_back(fmt::format(
          "the pages, plots, archives, Markdown and LaTeX, beyond their digests: the site names "
          "trackbench "
          "{} as its "
          "maker, and this is {}. For pages that you can trust, build a site from its evidence",
          printable(maker), release_));
      std::erase_if(found_, [](const auto& file) { return !file.first.ends_with(".csv"); });
    } else if (maker != release_) {
      object(maker_file, fmt::format("its maker, trackbench {}, is unknown to this release "
                                     "({}); if it is a later one, verify with that",
                                     printable(maker), release_));
    }
    confirm_by(
        [&] { compare_with(remade, "a build from the evidence", false); },
        fmt::format("{} of {}", counted(std::ssize(remade), "file"),
                    report_.pages_recomputed ? "pages, tables and plots made again, byte for byte"
                                             : "CSV made again, cell for cell"));
  }

  void note_limits(const leaderboard::Board& board) {
    report_.unchecked.emplace_back(
        "times cannot be re-checked, nor memory, the steps before a run's last schedule, or a "
        "failure that left no schedule: these are as the harness recorded them");
    const leaderboard::RecordSupport support =
        leaderboard::support_of_records(board, leaderboard::bundled_catalogue());
    if (support.in_catalogue > 0) {
      report_.confirmed.push_back(fmt::format("the bundled suites bear out the records of {}",
                                              counted(support.in_catalogue, "instance")));
    }
    if (support.on_trust.empty()) return;
    report_.unchecked.push_back(
        "records of status, bound or best known value that neither the site's schedules, a fresh "
        "bound nor the "
        "bundled suites bear out, for " +
        listed(support.on_trust, 5));
  }

  fs::path site_;
  std::string_view release_;
  leaderboard::Manifest found_;
  SiteReport report_;
  bool has_converted_line_ends_ = false;
};

}  // namespace

SiteReport leaderboard::verify_as_release(const fs::path& site, std::string_view release) {
  std::error_code error;
  if (!fs::is_directory(site, error)) fail_at(site.string(), 0, "there is no such folder");
  if (!fs::exists(site / leaderboard::manifest_name, error) &&
      !fs::exists(site / "leaderboard.json", error)) {
    fail_at(site.string(), 0, "this is no leaderboard: it has no leaderboard.json");
  }
  refuse_newer_format(site / leaderboard::manifest_name, "trackbench-site", 1);
  refuse_newer_format(site / "leaderboard.json", "trackbench-leaderboard",
                      leaderboard::board_format_version);
  refuse_newer_format(site / leaderboard::book_name, leaderboard::book_format,
                      leaderboard::book_format_version);
  return SiteChecker(site, release).check();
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
