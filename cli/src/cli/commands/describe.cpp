#include <trackbench/describe.hpp>
#include <trackbench/files.hpp>
#include <trackbench/formats.hpp>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/suite_commands.hpp"

namespace trackbench::cli {
namespace {

std::vector<InstanceDescription> gather_descriptions(const Command& command) {
  std::vector<InstanceDescription> descriptions;
  for (const std::string& path : command.texts("INSTANCE")) {
    std::error_code error;
    const bool is_folder = std::filesystem::is_directory(path, error);
    for (const auto& file :
         is_folder ? instance_files({path}) : std::vector<std::filesystem::path>{path}) {
      descriptions.push_back(describe(read_instance(file, warn)));
    }
  }
  for (const std::string& name : command.texts("--suite")) {
    const Suite suite = open_named_suite(name);
    for (const SuiteEntry& entry : suite.entries()) descriptions.push_back(describe(suite, entry));
  }
  return descriptions;
}

Exit run_describe(const Command& command) {
  if (!command.given("INSTANCE") && !command.given("--suite")) {
    throw InputError("describe needs an INSTANCE or --suite SUITE");
  }
  const std::string output = command.text("--output").value_or("-");
  const bool as_csv = command.given("--csv") || extension_of(output) == ".csv";
  const bool as_json = command.given("--json") || extension_of(output) == ".json";
  if (as_csv && as_json) throw InputError("choose either CSV or JSON");
  if (output != "-") check_writable(output);
  const std::vector<InstanceDescription> descriptions = gather_descriptions(command);
  write_file(output, as_csv    ? report_csv(descriptions)
                     : as_json ? report_json(descriptions)
                               : report_text(descriptions));
  return Exit::Done;
}

}  // namespace

void declare_describe(Command& program) {
  Command& command =
      program.subcommand("describe", "Print an instance's sizes, features and bounds");
  command.argument("INSTANCE", "Instance files (.json, .cs or .xlsx), or folders of them")
      .repeated();
  command.option("--suite", "SUITE", "Describe every instance of this suite").repeated();
  command.option("-o,--output", "FILE", "Write to a .csv, .json or text file");
  command.flag(
      "--csv",
      "Print a CSV table with one row per instance, in the format of Instance Space Analysis");
  command.flag("--json", "Print one JSON object");
  command.examples = {"trackbench describe conference.json",
                      "trackbench describe --suite published --suite challenge -o metadata.csv"};
  command.run = run_describe;
}

}  // namespace trackbench::cli
