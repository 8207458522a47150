#include <sys/ioctl.h>
#include <unistd.h>

#include <trackbench/export.hpp>
#include <trackbench/files.hpp>
#include <trackbench/formats.hpp>
#include <trackbench/text.hpp>
#include <trackbench/timetable.hpp>
#include <trackbench/validator.hpp>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/file_roles.hpp"

namespace trackbench::cli {
namespace {

TerminalStyle timetable_style(const Command& command, bool to_screen) {
  TerminalStyle style;
  winsize window{};
  if (to_screen && ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0) {
    style.width = window.ws_col;
  }
  style.width = static_cast<int>(command.integer("--width", 20, 100'000).value_or(style.width));
  const std::string colour = command.text("--colour").value_or("auto");
  style.colour = colour == "always" || (colour == "auto" && to_screen && use_colour());
  return style;
}

Exit run_show(const Command& command) {
  const std::string output = command.text("--output").value_or("-");
  const std::string extension = extension_of(output);
  const bool as_page = command.given("--html") || extension == ".html" || extension == ".htm";
  if (!as_page && output != "-" && extension != ".txt") {
    throw InputError(output + ": a timetable is written as .html or .txt");
  }
  const TerminalStyle style = timetable_style(command, output == "-");
  check_file_roles(command, {"INSTANCE", "SCHEDULE"}, {"--output"});
  const Instance instance = read_instance(command["INSTANCE"], warn);
  const Schedule schedule = read_answer(command["SCHEDULE"], instance, warn);
  if (command.given("--programme")) {
    write_file(output,
               as_page ? programme_page(instance, schedule) : programme_text(instance, schedule));
    if (const Report report = validate(instance, schedule); !report.valid()) {
      warn("the schedule has " + counted(std::ssize(report.violations), "violation") +
           ", which a programme does not mark; validate lists them");
    }
    return Exit::Done;
  }
  write_file(output, as_page ? timetable_page(instance, schedule)
                             : timetable_text(instance, schedule, style));
  return Exit::Done;
}

}  // namespace

void declare_show(Command& program) {
  Command& command = program.subcommand("show", "Draw a schedule as a timetable");
  command.argument("INSTANCE", instance_help).required();
  command.argument("SCHEDULE", "The schedule, in any format that validate reads").required();
  command.option("-o,--output", "FILE", "Write a page (.html) or text (.txt) instead of printing");
  command.flag("--html", "Write HTML, whatever the file's extension, or to standard output");
  command.flag("--programme",
               "Show the programme for attendees: titles, speakers and times, without costs");
  command.option("--width", "COLUMNS", "Width of the text; by default the terminal's, or 100");
  command.option("--colour", "WHEN", "Colour the text by track; by default on a terminal")
      .one_of({"auto", "always", "never"});
  command.details =
      "The timetable marks violations of hard rules, and the sessions that add to the objective.\n"
      "Exits with 0 even for an invalid schedule. Use validate to get the verdict as an exit code.";
  command.examples = {
      "trackbench show conference.json schedule.json",
      "trackbench show conference.json schedule.json -o timetable.html",
      "trackbench show conference.json schedule.json --programme -o programme.html"};
  command.run = run_show;
}

}  // namespace trackbench::cli
