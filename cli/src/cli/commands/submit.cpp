#include <trackbench/bench.hpp>
#include <trackbench/formats.hpp>

#include "cli/command.hpp"
#include "cli/console.hpp"

namespace trackbench::cli {
namespace {

Exit run_submit(const Command& command) {
  if (!command.given("--suite") && !command.given("--instances")) {
    throw InputError("submit needs --suite SUITE or --instances PATH");
  }
  Submission submission{
      .solver = command["--solver"],
      .schedules = command["DIR"],
      .replace = command.given("--replace"),
      .stated = {command.number("--time", 0, 3e7), command.integer("--threads", 1, 1'000'000),
                 command.text("--machine").value_or("")}};
  for (const std::string& suite : command.texts("--suite")) {
    submission.instances.suites.push_back(Suite::open(suite));
  }
  submission.instances.files = instance_files(command.texts("--instances"));
  submission.instances.only = command.texts("--only");
  Results results = submit(submission, command["RESULTS"], warn);
  for (const std::string& remark : results.remarks) warn(remark);
  print(command.given("--json") ? report_json(std::move(results))
                                : report_text(std::move(results)));
  return Exit::Done;
}

}  // namespace

void declare_submit(Command& program) {
  Command& command = program.subcommand("submit", "Record schedules that were computed elsewhere");
  command.argument("RESULTS", "A new or existing results folder").required();
  command.argument("DIR", "A folder of schedules, each named after its instance").required();
  command.option("--solver", "NAME", "The solver's name in the results").required();
  command.option("--suite", "SUITE", "A bundled suite, or a suite's folder").repeated();
  command.option("--instances", "PATH", "An instance file, a folder or a quoted pattern")
      .repeated();
  command.option("--only", "PATTERN", "Use only the instances whose names match").repeated();
  command.option("--time", "SECONDS", "The time that each run took; recorded but not checked");
  command.option("--threads", "N", "The threads that each run used; recorded but not checked");
  command.option("--machine", "TEXT", "The machine that the runs used; recorded but not checked");
  command.flag("--replace", "Replace this solver's earlier schedules");
  command.flag("--json", "Print one JSON object");
  command.details =
      "Each schedule is validated, and recorded as a run without a measured time. An instance\n"
      "without a file gets the outcome no-output. To submit several runs on one instance, put "
      "their\n"
      "seeds in the paths, as in NAME.seed-2.json.\n"
      "Exits with 0 once every run is recorded, whatever the outcomes.";
  command.examples = {"trackbench submit results --solver gurobi --suite published schedules/"};
  command.run = run_submit;
}

}  // namespace trackbench::cli
