#include <algorithm>

#include <fmt/format.h>

#include <trackbench/formats.hpp>
#include <trackbench/protocol.hpp>
#include <trackbench/suite.hpp>
#include <trackbench/suite_upkeep.hpp>
#include <trackbench/text.hpp>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/generator_options.hpp"
#include "cli/suite_commands.hpp"

namespace trackbench::cli {
namespace {

Exit list_bundled_suites(bool as_json) {
  std::vector<Suite> suites;
  std::string text = "suite                 instances  optimal  open  infeasible  description\n";
  std::vector<std::string> names = bundled_suite_names();
  for (const std::string& name : external_suite_names()) names.push_back(name);
  for (const std::string& name : names) {
    const Suite& suite = suites.emplace_back(Suite::open(name));
    text += fmt::format("{:<22}{:>9}{:>9}{:>6}{:>12}  {}\n", name, suite.entries().size(),
                        suite.count(Status::Optimal),
                        suite.count(Status::Feasible) + suite.count(Status::Unknown),
                        suite.count(Status::Infeasible), suite.description());
  }
  print(as_json ? report_json(suites) : text);
  return Exit::Done;
}

std::string baseline_figures(const SuiteEntry& entry) {
  std::string text;
  for (const BaselineRun& run : entry.baseline) text += " " + figure_or_dash(run.objective);
  return text;
}

std::string label_and_design(const Benchmark& benchmark, const SuiteEntry& entry) {
  const std::string_view label = benchmark.label_of(entry);
  std::string text = fmt::format(" {:<6}", label.empty() ? "-" : label);
  for (const auto& [attribute, level] : benchmark.levels_of(entry))
    text += fmt::format(" {}={}", printable(attribute), printable(level));
  return text;
}

std::string protocol_lines(const Benchmark& benchmark) {
  std::string text = fmt::format("\nDigest: {}\nProtocol: {}\n", suite_digest(benchmark.entries),
                                 protocol_text(benchmark.protocol));
  if (!benchmark.protocol.training.empty())
    text += "Tune only on: " + printable(benchmark.protocol.training) + "\n";
  if (!benchmark.portfolio.date.empty())
    text += "Reference values: the best known on " + printable(benchmark.portfolio.date) + "\n";
  return text;
}

Exit run_suite_build(const Command& command) {
  const Suite suite = open_named_suite(command["SUITE"]);
  const std::string format = command.text("--format").value_or("json");
  const SuiteFiles written =
      write_suite(suite, command["--output"], instance_format_named(format),
                  command.text("--evidence"), warn, command.given("--replace"));
  for (const std::string& refusal : written.refusals) note(refusal);
  if (!written.refusals.empty()) {
    throw InputError(fmt::format("wrote only {} of {} instances; .{} cannot store the others' data",
                                 written.files.size(), suite.entries().size(), format));
  }
  print(command.given("--json")
            ? report_json(written)
            : fmt::format("wrote {} to {}\n", counted(std::ssize(written.files), "instance"),
                          printable(command["--output"])));
  return Exit::Done;
}

Exit run_suite_verify(const Command& command) {
  const Suite suite = open_named_suite(command["SUITE"]);
  const std::vector<std::string> faults = verify_suite(suite, generator_of(command));
  std::string text;
  for (const std::string& fault : faults) text += "  " + fault + "\n";
  text += faults.empty()
              ? fmt::format("{}: {}, each with its digest, bound and best known value{}\n",
                            good("verified"), counted(std::ssize(suite.entries()), "instance"),
                            command.given("--generator") ? ", and each given by the generator" : "")
              : fmt::format("{}: {}\n", bad("not verified"), counted(std::ssize(faults), "fault"));
  print(command.given("--json") ? report_json(suite, faults) : text);
  return faults.empty() ? Exit::Done : Exit::No;
}

Exit run_suite_locate(const Command& command) {
  const Suite suite = open_named_suite(command["SUITE"]);
  locate_instances(suite, command["FOLDER"]);
  print(fmt::format("found all {} in {}\n", counted(std::ssize(suite.entries()), "instance"),
                    printable(command["FOLDER"])));
  return Exit::Done;
}

void declare_suite_readers(Command& suite) {
  Command& list = suite.subcommand("list", "List the bundled suites, or one suite's records");
  list.argument("SUITE", suite_argument_help);
  list.flag("--json", "Print one JSON object");
  list.examples = {"trackbench suite list", "trackbench suite list standard-seats"};
  list.run = run_suite_list;

  Command& build = suite.subcommand("build", "Write a suite's instances");
  build.argument("SUITE", suite_argument_help).required();
  build.option("-o,--output", "DIR", "The folder to write the instances to").required();
  build.option("--format", "FORMAT", "The format of the instance files (default: json)")
      .one_of({"json", "cs", "xlsx"});
  build.option("--evidence", "DIR", "Also write the certificates and best known schedules here");
  build.flag("--replace", "Overwrite files of the same names that hold other instances");
  build.flag("--json", "Print one JSON object");
  build.examples = {"trackbench suite build published -o instances --format cs"};
  build.run = run_suite_build;

  Command& verify =
      suite.subcommand("verify", "Generate a suite's instances again, and check every record");
  verify.argument("SUITE", suite_argument_help).required();
  declare_generator_options(verify);
  verify.flag("--json", "Print one JSON object");
  verify.details =
      "The suite of an outside family holds its instances as files, and needs no generator. With\n"
      "--generator, this also checks that the generator gives those instances.";
  verify.examples = {"trackbench suite verify planted"};
  verify.run = run_suite_verify;

  Command& locate =
      suite.subcommand("locate", "Save the location of your copy of a suite's source");
  locate.argument("SUITE", "A suite of third-party files: cosplib or real").required();
  locate.argument("FOLDER", "A folder that holds the source's files, at any depth").required();
  locate.details =
      "The location is saved under ~/.config/trackbench. The environment variables\n"
      "TRACKBENCH_COSPLIB and TRACKBENCH_REAL override it.";
  locate.examples = {"trackbench suite locate cosplib ~/CoSPLib"};
  locate.run = run_suite_locate;
}

}  // namespace

Suite open_named_suite(const std::string& name) {
  Suite suite = Suite::open(name);
  for (const std::string& remark : suite.remarks()) warn(remark);
  return suite;
}

std::string figure_or_dash(std::optional<Objective> figure) {
  return figure ? std::to_string(*figure) : "-";
}

Exit run_suite_list(const Command& command) {
  if (!command.given("SUITE")) return list_bundled_suites(command.given("--json"));
  const Suite suite = open_named_suite(command["SUITE"]);
  std::size_t width = 8;
  for (const SuiteEntry& entry : suite.entries()) width = std::max(width, entry.name.size());
  const std::optional<Benchmark> benchmark = benchmark_of(suite);
  std::string text =
      fmt::format("{:<{}}    talks  status         bound      best  evidence        {}\n",
                  "instance", width, benchmark ? "label  design" : "baseline");
  for (const SuiteEntry& entry : suite.entries()) {
    text += fmt::format("{:<{}}{:>9}  {:<10}{:>10}{:>10}  {:<15}{}\n", entry.name, width,
                        entry.talks, to_string(entry.status), figure_or_dash(entry.lower_bound),
                        figure_or_dash(entry.best_known), to_string(entry.evidence),
                        benchmark ? label_and_design(*benchmark, entry) : baseline_figures(entry));
  }
  for (const SuiteEntry& entry : suite.entries()) {
    if (const auto held = entry.held())
      text += fmt::format("The programme that was held for {} has the objective {}.\n", entry.name,
                          *held);
  }
  if (benchmark) text += protocol_lines(*benchmark);
  print(command.given("--json") ? report_json(suite) : text);
  return Exit::Done;
}

void declare_suite(Command& program) {
  Command& suite = program.subcommand("suite", "List, build, verify and maintain benchmark suites");
  suite.examples = {"trackbench suite list", "trackbench suite build published -o instances"};
  declare_suite_readers(suite);
  declare_suite_upkeep(suite);
  declare_suite_results(suite);
}

}  // namespace trackbench::cli
