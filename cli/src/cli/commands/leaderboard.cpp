#include <fmt/format.h>
#include <fmt/ranges.h>

#include <trackbench/leaderboard.hpp>
#include <trackbench/text.hpp>

#include "cli/command.hpp"
#include "cli/console.hpp"

#include "cli/suite_commands.hpp"

namespace trackbench::cli {
namespace {

std::string site_report_text(const SiteReport& report) {
  constexpr std::size_t most_objections = 40;
  std::string text;
  for (const std::string& fact : report.confirmed) text += "  confirmed: " + fact + "\n";
  for (const std::string& limit : report.unchecked) text += "  not checked: " + limit + "\n";
  for (std::size_t shown = 0; shown < std::min(report.objections.size(), most_objections);
       ++shown) {
    text += "  objection: " + report.objections[shown] + "\n";
  }
  if (!report.valid()) {
    return text + fmt::format("{}: {}\n", bad("rejected"),
                              counted(std::ssize(report.objections), "objection"));
  }
  return text +
         fmt::format("{}: {}\n",
                     good(report.pages_recomputed ? "verified" : "verified but for its pages"),
                     report.digest);
}

Exit verify_leaderboard(const Command& command) {
  for (const char* other : {"RESULTS", "--output", "--score", "--title", "--suite", "--solvers",
                            "--only", "--where", "--group-by", "--archive"}) {
    if (command.given(other)) throw InputError(fmt::format("--verify does not go with {}", other));
  }
  const SiteReport report = verify_site(command["--verify"]);
  print(command.given("--json") ? report_json(report) : site_report_text(report));
  return report.valid() ? Exit::Done : Exit::No;
}

Exit run_leaderboard(const Command& command) {
  if (command.given("--verify")) return verify_leaderboard(command);
  if (!command.given("RESULTS") || !command.given("--output")) {
    throw InputError("leaderboard needs RESULTS and -o SITE, or --verify SITE");
  }
  SiteOptions options;
  options.title = command.text("--title").value_or(options.title);

  if (command.given("--score"))
    options.rules = scoring_rules_named(fmt::to_string(fmt::join(command.texts("--score"), ",")));
  options.group_by = command.comma_separated("--group-by");
  options.solvers = command.texts("--solvers");
  options.where = command.texts("--where");
  options.archive = command.text("--archive").value_or("");
  options.only = command.texts("--only");
  for (const std::string& name : command.texts("--suite"))
    options.suites.push_back(open_named_suite(name));
  const std::vector<std::string>& folders = command.texts("RESULTS");
  const std::filesystem::path site = command["--output"];
  const BuiltSite built = build_site({folders.begin(), folders.end()}, site, options, warn);
  print(command.given("--json") ? built.json : built.summary);
  note(fmt::format("wrote {}; the site's digest is {}", (site / "index.html").string(),
                   built.digest));
  if (command.given("--archive")) note("packed the site into " + printable(command["--archive"]));
  return Exit::Done;
}

}  // namespace

void declare_leaderboard(Command& program) {
  Command& command = program.subcommand(
      "leaderboard", "Build a web site that compares solvers, or verify such a site");
  command.argument("RESULTS", "Folders that bench or submit wrote; several are merged").repeated();
  command.option("-o,--output", "SITE", "The site's folder: new, empty, or an earlier site");
  command
      .option("--score", "RULE",
              "The scoring rule: mean-rank (the default), borda, borda-incomplete, par2, "
              "primal-integral, solved or all. With several rules, the first decides the ranking")
      .repeated();
  command
      .option("--suite", "SUITE",
              "Compare with this suite's current records, and include their evidence")
      .repeated();
  command.option("--solvers", "A,B", "Show only these solvers, given by name or pattern")
      .repeated();
  command.option("--only", "PATTERN", "Show only the instances whose names match").repeated();
  command
      .option("--where", "KEY=VALUE",
              "Show only the instances with this family, problem, suite or setting. An instance "
              "must match one of the values given for each key")
      .repeated();
  command
      .option("--group-by", "KEY",
              "Group the instances by family, size, suite, problem, or any setting or feature")
      .repeated();
  command.option("--title", "TEXT", "The site's heading");
  command.option("--archive", "FILE.zip", "Also pack the site into one file, as for a referee");
  command.option("--verify", "SITE",
                 "Check a site against the instances, schedules and certificates in it");
  command.flag("--json", "Print one JSON object: leaderboard.json, or the findings of --verify");
  command.details =
      "The site needs no web server. It offers its tables as CSV, Markdown and LaTeX, and its\n"
      "figures as SVG and TikZ. --verify exits with 0 only if every check passes. It cannot check\n"
      "the recorded times.";
  command.examples = {
      "trackbench leaderboard results -o site",
      "trackbench leaderboard results -o site --archive referee.zip",
      "trackbench leaderboard ours theirs -o site --score borda,par2",
      "trackbench leaderboard results -o site --suite challenge --group-by unavailability",
      "trackbench leaderboard results -o site --where family=realistic",
      "trackbench leaderboard --verify site"};
  command.run = run_leaderboard;
}

}  // namespace trackbench::cli
