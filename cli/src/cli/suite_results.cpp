#include <fmt/format.h>

#include <trackbench/records.hpp>
#include <trackbench/text.hpp>

#include "cli/console.hpp"
#include "cli/suite_commands.hpp"

namespace trackbench::cli {
namespace {

Exit run_suite_harvest(const Command& command) {
  const std::vector<std::string>& results = command.texts("RESULTS");
  const Harvest harvest = harvest_records(
      changeable_folder(open_named_suite(command["SUITE"])), {results.begin(), results.end()},
      {command.text("--by").value_or(""), command.given("--portfolio")});
  std::string text;
  for (const RecordChange& change : harvest.improved) {
    text += fmt::format("  {}: {} by {} (was {})\n", printable(change.after.name),
                        figure_or_dash(change.after.best_known), printable(change.after.found_by),
                        figure_or_dash(change.before.best_known));
  }
  text += fmt::format("{} on {}\n", counted(std::ssize(harvest.improved), "new record"),
                      counted(harvest.instances, "instance"));
  if (command.given("--portfolio"))
    text += counted(harvest.portfolio_runs, "run") +
            " followed the protocol, and entered the portfolio\n";
  print(command.given("--json") ? report_json(harvest) : text);
  return Exit::Done;
}

Exit run_suite_site(const Command& command) {
  std::vector<Suite> suites;
  for (const std::string& name : command.texts("SUITE")) suites.push_back(open_named_suite(name));
  const std::filesystem::path site = command["--output"];
  const BuiltSite built = build_record_site(
      suites, site, command.text("--title").value_or(usual_records_title),
      {command.text("--introduction").value_or(""), command.text("--address").value_or(""),
       command.text("--program-url").value_or("")});
  print(command.given("--json") ? built.json : built.summary);
  note(fmt::format("wrote {}; the site's digest is {}", (site / "index.html").string(),
                   built.digest));
  return Exit::Done;
}

}  // namespace

void declare_suite_results(Command& suite) {
  Command& harvest = suite.subcommand(
      "harvest", "Update a suite's records with the best schedules in results folders");
  harvest.argument("SUITE", "A suite's folder").required();
  harvest.argument("RESULTS", "Folders that bench or submit wrote").required().repeated();
  harvest.option("--by", "NAME", "The holder of the new records (default: each run's solver)");
  harvest.flag("--portfolio",
               "Also keep the runs under the suite's protocol as its baselines, and date its best "
               "known values anew");
  harvest.flag("--json", "Print one JSON object");
  harvest.details =
      "The solver becomes the holder of each new record, and the day of its run the record's date.";
  harvest.examples = {"trackbench suite harvest my-suite results"};
  harvest.run = run_suite_harvest;

  Command& site = suite.subcommand("site", "Build a web site of the best known results of suites");
  site.argument("SUITE", suite_argument_help).required().repeated();
  site.option("-o,--output", "SITE", "The site's folder: new, empty, or an earlier site")
      .required();
  site.option("--title", "TEXT", "The site's heading");
  site.option("--introduction", "TEXT",
              "Plain text under the heading; an empty line starts a paragraph");
  site.option("--address", "ADDRESS",
              "Where readers send results: a URL, an e-mail address or other text");
  site.option("--program-url", "URL", "Where readers can download trackbench");
  site.flag("--json", "Print one JSON object: records.json");
  site.details =
      "The site explains both problems and their file formats, and offers each suite as an "
      "archive.\n"
      "`trackbench leaderboard --verify SITE` verifies it.";
  site.examples = {"trackbench suite site standard-seats standard-preferences -o records"};
  site.run = run_suite_site;
}

}  // namespace trackbench::cli
