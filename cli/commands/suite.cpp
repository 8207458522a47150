#include <algorithm>

#include <fmt/core.h>

#include <trackbench/detail/files.hpp>
#include <trackbench/detail/json.hpp>
#include <trackbench/detail/suite_editor.hpp>
#include <trackbench/detail/text.hpp>
#include <trackbench/formats.hpp>
#include <trackbench/suite.hpp>

#include "src/command.hpp"
#include "src/console.hpp"
#include "src/suite_commands.hpp"

namespace trackbench::cli {
namespace {

std::int64_t entries_with(const Suite& suite, Status status) {
  return std::count_if(suite.entries().begin(), suite.entries().end(),
                       [&](const SuiteEntry& entry) { return entry.status == status; });
}

Exit list_bundled_suites(bool as_json) {
  detail::Json rows = detail::Json::array();
  std::string text = "suite       instances  optimal  open  infeasible  description\n";
  for (const std::string& name : bundled_suite_names()) {
    const Suite suite = Suite::open(name);
    const std::int64_t optimal = entries_with(suite, Status::Optimal);
    const std::int64_t infeasible = entries_with(suite, Status::Infeasible);
    const std::int64_t open = std::ssize(suite.entries()) - optimal - infeasible;
    rows.push_back({{"name", name},
                    {"instances", suite.entries().size()},
                    {"optimal", optimal},
                    {"open", open},
                    {"infeasible", infeasible},
                    {"description", suite.description()}});
    text += fmt::format("{:<12}{:>9}{:>9}{:>6}{:>12}  {}\n", name, suite.entries().size(), optimal,
                        open, infeasible, suite.description());
  }
  print(as_json ? detail::json_file({{"suites", rows}}) : text);
  return Exit::Done;
}

void write_suite_evidence(const Generated& known, const std::filesystem::path& folder) {
  const std::string stem = (folder / known.instance.name()).string();
  write_certificate(stem + ".certificate.json", known.certificate, known.instance);
  if (const auto& best = known.certificate.schedule) {
    write_schedule(stem + ".best.json", *best, known.instance, warn);
  }
}

Exit run_suite_build(const Command& command) {
  const Suite suite = open_named_suite(command["SUITE"]);
  const std::filesystem::path folder = command["--output"];
  const std::string extension = "." + command.text("--format").value_or("json");
  const auto evidence = command.text("--evidence");
  detail::make_folder(folder);
  if (evidence) detail::make_folder(*evidence);
  detail::Json files = detail::Json::array();
  for (const SuiteEntry& entry : suite.entries()) {
    const std::filesystem::path file = folder / (entry.name + extension);
    const Instance instance = suite.instance(entry);
    try {
      write_instance(file, instance, warn);
      files.push_back(file.string());
    } catch (const InputError& error) {
      note(error.what());
    }
    if (evidence) write_suite_evidence(suite.with_evidence(entry), *evidence);
  }
  if (files.size() < suite.entries().size()) {
    throw InputError(fmt::format("wrote only {} of {} instances; {} cannot hold the others' rules",
                                 files.size(), suite.entries().size(), extension));
  }
  print(command.given("--json")
            ? detail::json_file({{"files", files}})
            : fmt::format("wrote {} to {}\n", detail::counted(std::ssize(files), "instance"),
                          detail::printable(folder.string())));
  return Exit::Done;
}

Exit run_suite_verify(const Command& command) {
  const Suite suite = open_named_suite(command["SUITE"]);
  const std::vector<std::string> faults = verify_suite(suite);
  std::string text;
  for (const std::string& fault : faults) text += "  " + fault + "\n";
  text += faults.empty() ? fmt::format("{}: {}, each with its digest, bound and best known value\n",
                                       good("verified"),
                                       detail::counted(std::ssize(suite.entries()), "instance"))
                         : fmt::format("{}: {}\n", bad("not verified"),
                                       detail::counted(std::ssize(faults), "fault"));
  print(command.given("--json") ? detail::json_file({{"valid", faults.empty()},
                                                     {"instances", suite.entries().size()},
                                                     {"faults", faults}})
                                : text);
  return faults.empty() ? Exit::Done : Exit::No;
}

void declare_suite_readers(Command& suite) {
  Command& list = suite.subcommand("list", "List the bundled suites, or one suite's records");
  list.argument("SUITE", suite_argument_help);
  list.flag("--json", "Print one JSON object");
  list.examples = {"trackbench suite list", "trackbench suite list challenge"};
  list.run = run_suite_list;

  Command& build = suite.subcommand("build", "Write a suite's instances");
  build.argument("SUITE", suite_argument_help).required();
  build.option("-o,--output", "DIR", "The folder for the instances").required();
  build.option("--format", "FORMAT", "The default is json").one_of({"json", "cs"});
  build.option("--evidence", "DIR", "Also write the certificates and best known schedules here");
  build.flag("--json", "Print one JSON object");
  build.examples = {"trackbench suite build published -o instances --format cs"};
  build.run = run_suite_build;

  Command& verify = suite.subcommand("verify", "Regenerate a suite and re-check every record");
  verify.argument("SUITE", suite_argument_help).required();
  verify.flag("--json", "Print one JSON object");
  verify.examples = {"trackbench suite verify planted"};
  verify.run = run_suite_verify;
}

}  // namespace

Suite open_named_suite(const std::string& name) {
  Suite suite = Suite::open(name);
  std::error_code error;
  if (!suite.folder() && std::filesystem::exists(name + "/suite.json", error)) {
    warn(fmt::format("{0} is the bundled suite; write ./{0} for the folder", name));
  }
  return suite;
}

std::string seats_or_dash(std::optional<Seats> seats) {
  return seats ? std::to_string(*seats) : "-";
}

Exit run_suite_list(const Command& command) {
  if (!command.given("SUITE")) return list_bundled_suites(command.given("--json"));
  const Suite suite = open_named_suite(command["SUITE"]);
  detail::Json rows = detail::Json::array();
  std::size_t width = 8;
  for (const SuiteEntry& entry : suite.entries()) width = std::max(width, entry.name.size());
  std::string text =
      fmt::format("{:<{}}    talks  status         bound      best  evidence       baseline\n",
                  "instance", width);
  for (const SuiteEntry& entry : suite.entries()) {
    rows.push_back(detail::Json::parse(detail::suite_entry_json(entry)));
    std::string baseline;
    for (const BaselineRun& run : entry.baseline)
      baseline += " " + seats_or_dash(run.missing_seats);
    text += fmt::format("{:<{}}{:>9}  {:<10}{:>10}{:>10}  {:<14}{}\n", entry.name, width,
                        entry.talks, to_string(entry.status), seats_or_dash(entry.lower_bound),
                        seats_or_dash(entry.best_known), to_string(entry.evidence), baseline);
  }
  print(command.given("--json") ? detail::json_file({{"name", suite.name()},
                                                     {"description", suite.description()},
                                                     {"instances", rows}})
                                : text);
  return Exit::Done;
}

void declare_suite(Command& program) {
  Command& suite = program.subcommand("suite", "List, build, verify and maintain benchmark suites");
  suite.examples = {"trackbench suite list", "trackbench suite build published -o instances"};
  declare_suite_readers(suite);
  declare_suite_upkeep(suite);
}

}  // namespace trackbench::cli
