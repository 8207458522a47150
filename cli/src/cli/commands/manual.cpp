#include <sstream>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <trackbench/files.hpp>
#include <trackbench/version.hpp>

#include "cli/command.hpp"

namespace trackbench::cli {
namespace {

/// Escapes text for roff, the markup of manual pages. The result is one line, which roff cannot
/// mistake for a command.
std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char c : text) {
    constexpr std::string_view special = "\\-'`\"^~\n";
    constexpr const char* spellings[] = {"\\e",   "\\-",   "\\(aq", "\\(ga",
                                         "\\(dq", "\\(ha", "\\(ti", " "};
    const std::size_t place = special.find(c);
    escaped += place == std::string_view::npos ? std::string(1, c) : spellings[place];
  }
  return escaped;
}

std::string value_in_manual(const Parameter& parameter) {
  if (!parameter.choices.empty()) return fmt::to_string(fmt::join(parameter.choices, "|"));
  return parameter.kind == Parameter::Kind::Argument ? parameter.names : parameter.value_name;
}

std::string synopsis_of(const Command& command, const std::string& words) {
  std::string text = fmt::format("\\fB{}\\fR", roff(words));
  bool has_optional = false;
  for (const Parameter& parameter : command.parameters) {
    const std::string value = value_in_manual(parameter) + (parameter.is_repeated ? "..." : "");
    if (parameter.kind == Parameter::Kind::Argument) {
      text += roff(parameter.is_required ? " " + value : " [" + value + "]");
    } else if (parameter.is_required) {
      text += roff(fmt::format(" {} {}", parameter.spellings().front(), value));
    } else {
      has_optional = true;
    }
  }
  return text + (has_optional ? " [OPTIONS]" : "");
}

std::string manual_entry(const Parameter& parameter) {
  std::string names;
  if (parameter.kind != Parameter::Kind::Argument) {
    for (const std::string_view name : parameter.spellings()) {
      names += fmt::format("{}\\fB{}\\fR", names.empty() ? "" : ", ", roff(name));
    }
    names += ' ';
  }
  return fmt::format(".TP\n{}\\fI{}\\fR\n{}\n", names, roff(value_in_manual(parameter)),
                     roff(parameter.help));
}

std::string manual_examples(const Command& command) {
  std::string text;
  for (const std::string& example : command.examples) text += roff(example) + "\n";
  return text.empty() ? "" : ".PP\n.EX\n" + text + ".EE\n";
}

/// Formats a command's details. Indented lines, such as the rows of a table, keep their line
/// breaks.
std::string manual_details(const Command& command) {
  std::string text;
  std::istringstream details(command.details);
  for (std::string line; std::getline(details, line);) {
    text += line.empty() ? ".PP\n" : (line.starts_with(' ') ? ".br\n" : "") + roff(line) + "\n";
  }
  return command.details.empty() ? "" : ".PP\n" + text;
}

std::string manual_of_commands(const Command& parent, const std::string& parent_words) {
  std::string text;
  for (const Command& command : parent.subcommands) {
    const std::string words = parent_words + " " + command.name;
    text += fmt::format(".SS {}\n{}.\n", roff(words), roff(command.summary));
    if (command.run) text += ".PP\n" + synopsis_of(command, words) + "\n";
    for (const Parameter& parameter : command.parameters) text += manual_entry(parameter);
    text += manual_details(command) + manual_examples(command) + manual_of_commands(command, words);
  }
  return text;
}

constexpr std::string_view manual_frame = R"(.\" -*- coding: utf-8 -*-
.TH TRACKBENCH 1 "" "trackbench {}" "User Commands"
.nh
.ad l
.SH NAME
trackbench \- {}
.SH SYNOPSIS
\fBtrackbench\fR \fICOMMAND\fR [\fIARGUMENTS\fR] [\fB\-\-help\fR]
.br
\fBtrackbench \-\-version\fR
.SH DESCRIPTION
Talks are grouped into sessions of their track, and each session gets a room and a block of time.
In the problem \fBseats\fR it also gets a chair and an organizer, and as few seats as possible
should be missing.
In the problem \fBpreferences\fR, which is CoSPLib's, weighted wishes should be met.
An instance's file says which problem it is.
.PP
Input formats are recognised by content, and output formats follow the file's extension.
The name \- is standard input or output.
Results go to standard output; progress and warnings go to standard error.
{}.SH COMMANDS
{}.SH EXIT STATUS
.TP
0
Done. For \fBvalidate\fR, every check has passed.
.TP
1
The answer is no: a broken rule, a false claim, no valid schedule found, or nothing proved.
.TP
2
Bad usage, or an instance, recipe or setting that cannot be read.
.TP
3
A schedule or certificate that cannot be read, or that names unknown ids.
.TP
4
A failure of trackbench's own, such as a full disk.
.SH ENVIRONMENT
.TP
.B NO_COLOR
If set and not empty, output has no colour.
.TP
.B TRACKBENCH_COSPLIB
The folder with your copy of CoSPLib, in place of the one that \fBsuite locate\fR has kept.
.SH SEE ALSO
The rules, formats and guides are in \fIshare/doc/trackbench\fR under the installation's prefix.
.PP
Riquelme, Montero, P\['e]rez-C\['a]ceres and Rojas-Morales,
\fIA Track-Based Conference Scheduling Problem\fR,
Mathematics 10(21):3976, 2022, doi:10.3390/math10213976.
)";

Exit run_manual(const Command& command) {
  const Command program = declare_program();
  write_file(command.text("--output").value_or("-"),
             fmt::format(manual_frame, version(), roff(program.summary), manual_examples(program),
                         manual_of_commands(program, program.name)));
  return Exit::Done;
}

}  // namespace

void declare_manual(Command& program) {
  Command& command = program.subcommand("manual", "Print the manual page");
  command.option("-o,--output", "FILE", "Write it to a file");
  command.examples = {"trackbench manual | man -l -"};
  command.run = run_manual;
}

}  // namespace trackbench::cli
