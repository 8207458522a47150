#include <trackbench/bench.hpp>
#include <trackbench/formats.hpp>
#include <trackbench/text.hpp>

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
  Command& command = program.subcommand("submit", "Enter schedules that were computed elsewhere");
  command.argument("RESULTS", "The results folder, new or not").required();
  command.argument("DIR", "A folder of schedules, each named after its instance").required();
  command.option("--solver", "NAME", "The name to enter them under").required();
  command.option("--suite", "SUITE", "A bundled suite, or a suite's folder").repeated();
  command.option("--instances", "PATH", "An instance file, a folder or a quoted pattern")
      .repeated();
  command.option("--only", "PATTERN", "Take only the instances with such names").repeated();
  command.option("--time", "SECONDS", "The time of each run, as its author states it");
  command.option("--threads", "N", "The threads of each run, as stated");
  command.option("--machine", "TEXT", "The machine, as stated");
  command.flag("--replace", "Replace this solver's earlier schedules");
  command.flag("--json", "Print one JSON object");
  command.details =
      "Each schedule is validated and kept, as an untimed run. An instance without a file is\n"
      "entered as no-output. Several runs need seeds in their paths, as in NAME.seed-2.json.\n"
      "It exits with 0 once all is recorded, whatever the outcomes.";
  command.examples = {"trackbench submit results --solver gurobi --suite published schedules/"};
  command.run = run_submit;
}

}  // namespace trackbench::cli
