// Checks a leaderboard: scores the runs in its evidence again, validates their schedules and
// certificates, and compares the outcome with leaderboard.json and the pages.
#include <algorithm>

#include <fmt/format.h>

#include "base/document/document.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "harness/results/record_json.hpp"
#include "leaderboard/site/content.hpp"
#include "leaderboard/verify/checker.hpp"
#include "leaderboard/verify/record_support.hpp"
#include "leaderboard/verify/release_1.hpp"
#include "suites/protocol_files.hpp"

namespace trackbench::leaderboard {
namespace {

bool check_schedules(SiteChecker& checker, const Results& results) {
  if (checker.add_objections(recheck_all(results))) return false;
  const auto kept = std::ranges::count_if(
      results.runs, [](const RunRecord& run) { return !run.schedule_digest.empty(); });

  checker.report.confirmed.push_back(
      fmt::format("{} of {} validated again, with the recorded result", counted(kept, "schedule"),
                  counted(std::ssize(results.runs), "run")));
  return true;
}

void check_figures(SiteChecker& checker, std::string figures, const Field& published) {
  const Document recomputed = Document::from_json(std::move(figures), "the recomputed figures");
  if (const auto difference = first_difference(published, recomputed.root())) {
    checker.object("leaderboard.json", *difference);
  } else {
    checker.report.confirmed.emplace_back(
        "every figure in leaderboard.json follows from the evidence");
  }
}

/// A site's baselines and reference values come without schedules, so they are compared with those
/// of the bundled suites.
void check_benchmarks(SiteChecker& checker, const Board& board) {
  const std::vector<Benchmark> bundled = suites::bundled_benchmarks();
  for (const ProtocolReport& report : board.protocols) {
    const Benchmark& shown = *report.benchmark;
    const bool is_bundled = std::ranges::any_of(bundled, [&](const Benchmark& own) {
      return suite_digest(own.entries) == suite_digest(shown.entries) &&
             suites::format_portfolio(own) == suites::format_portfolio(shown) &&
             suites::format_protocol(own.protocol) == suites::format_protocol(shown.protocol);
    });
    (is_bundled ? checker.report.confirmed : checker.report.unchecked)
        .push_back(fmt::format("the protocol, reference values and baselines of {}{}", shown.name,
                               is_bundled ? " are those of the bundled suite"
                                          : ", which no bundled suite of this release has"));
  }
}

/// Reports what the evidence cannot show.
void note_limits(SiteChecker& checker, const Board& board) {
  checker.report.unchecked.emplace_back(
      "times cannot be re-checked, nor memory, speed factors, the steps before a run's last "
      "schedule, or a "
      "failure that left no schedule: these are as the harness recorded them");
  check_benchmarks(checker, board);
  const RecordSupport support = support_of_records(board, bundled_catalogue());
  if (support.in_catalogue > 0) {
    checker.report.confirmed.push_back(fmt::format("the bundled suites bear out the records of {}",
                                                   counted(support.in_catalogue, "instance")));
  }
  if (support.unconfirmed.empty()) return;
  checker.report.unchecked.push_back(
      "records of status, bound or best known value that neither the site's schedules, a fresh "
      "bound nor the bundled suites bear out, for " +
      listed(support.unconfirmed, 5));
}

/// Release 1.1 computed wrong costs for instances whose hours cross midnight. The figures of a site
/// with such an instance cannot be reproduced, so only its evidence is checked.
void check_site_with_midnight_error(SiteChecker& checker, Board& board) {
  for (InstanceEntry& entry : board.instances) {
    if (entry.stored->instance.has_hours_across_midnight()) entry.certificate.reset();
  }
  checker.add_objections(certificate_objections(board));
  checker.report.unchecked.emplace_back(
      "every figure, table and page, beyond its digest: release 1.1 misread hours across midnight "
      "in an instance here, so its scores are not today's. Build a site from its evidence");
  note_limits(checker, board);
  check_schedules(checker, board.results);
}

}  // namespace

void check_leaderboard_site(SiteChecker& checker) {
  const std::filesystem::path file = checker.site / "leaderboard.json";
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
  if (const auto keys = root.find("group_by")) options.group_by = harness::texts_of(*keys);
  Board board(checker.site / "evidence", options);
  const std::string maker = root.at("trackbench").text();
  const bool is_release_1 =
      root.at("version").integer(1, INT32_MAX) == 1 && is_earlier_release(maker, "2.0.0");
  if (is_release_1 && std::ranges::any_of(board.results.runs, &StoredRun::is_rescored))
    return check_site_with_midnight_error(checker, board);
  if (is_release_1) release_1::rescore(board);
  const SiteInfo info = site_info(board, maker, results_digest(checker.files));
  checker.add_objections(certificate_objections(board));
  check_figures(checker,
                is_release_1 ? release_1::figures_json(board) : board_json(board, info.origin),
                root);
  note_limits(checker, board);
  // A timetable cannot be drawn from a schedule that is gone or changed.
  if (!check_schedules(checker, board.results)) return;
  checker.check_pages(
      [&](const auto& emit) {
        is_release_1 ? release_1::emit_tables(board, emit) : emit_content(board, info, emit);
      },
      maker, "leaderboard.json");
}

}  // namespace trackbench::leaderboard
