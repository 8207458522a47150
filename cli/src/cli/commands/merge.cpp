#include <trackbench/bench.hpp>

#include "cli/command.hpp"
#include "cli/console.hpp"

namespace trackbench::cli {
namespace {

Exit run_merge(const Command& command) {
  const std::vector<std::string>& sources = command.texts("RESULTS");
  Results results = merge_results({sources.begin(), sources.end()}, command["--output"]);
  for (const std::string& remark : results.remarks) warn(remark);
  print(command.given("--json") ? report_json(std::move(results))
                                : report_text(std::move(results)));
  return Exit::Done;
}

}  // namespace

void declare_merge(Command& program) {
  Command& command = program.subcommand("merge", "Join results folders into one");
  command.argument("RESULTS", "The folders to read").required().repeated();
  command.option("-o,--output", "FOLDER", "A new or existing results folder").required();
  command.flag("--json", "Print one JSON object");
  command.details =
      "Runs with the same solver, instance and seed count once if their set-ups and results "
      "agree.\n"
      "If any of them disagree, nothing is merged.";
  command.examples = {"trackbench merge laptop cluster -o results"};
  command.run = run_merge;
}

}  // namespace trackbench::cli
