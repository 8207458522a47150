#include <trackbench/export.hpp>
#include <trackbench/formats.hpp>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/file_roles.hpp"

namespace trackbench::cli {
namespace {

Exit run_convert(const Command& command) {
  if (const auto instance_file = command.text("--instance")) {
    check_file_roles(command, {"--instance", "IN"});
    const Instance instance = read_instance(*instance_file, warn);
    write_schedule(command["--output"], read_answer(command["IN"], instance, warn), instance, warn);
  } else {
    write_instance(command["--output"], read_instance(command["IN"], warn), warn);
  }
  return Exit::Done;
}

}  // namespace

void declare_convert(Command& program) {
  Command& command =
      program.subcommand("convert", "Convert an instance or a schedule to another format");
  command.argument("IN", "An instance, or with --instance a schedule").required();
  command
      .option("-o,--output", "OUT",
              ".json, .cs, .xlsx or FOLDER/ for an instance; .json, .csv or .xlsx for a schedule")
      .required();
  command.option("--instance", "INSTANCE", "The instance that the schedule IN is for");
  command.examples = {"trackbench convert conference.cs -o conference.json",
                      "trackbench convert conference.xlsx -o conference.json",
                      "trackbench convert conference.json -o tables/",
                      "trackbench convert run.heu.sol --instance conference.cs -o schedule.csv"};
  command.run = run_convert;
}

}  // namespace trackbench::cli
