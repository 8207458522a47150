#include <algorithm>

#include <fmt/core.h>

#include <trackbench/detail/files.hpp>
#include <trackbench/detail/json.hpp>
#include <trackbench/detail/parallel.hpp>
#include <trackbench/detail/suite_editor.hpp>
#include <trackbench/detail/text.hpp>
#include <trackbench/formats.hpp>
#include <trackbench/prove.hpp>
#include <trackbench/solver.hpp>
#include <trackbench/suite.hpp>

#include "src/command.hpp"
#include "src/console.hpp"

namespace trackbench::cli {
namespace {

constexpr const char* suite_argument_help = "A bundled suite's name, or a suite's folder";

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

Exit run_suite_create(const Command& command) {
  const detail::SuiteCreation creation =
      detail::create_suite(command["--output"], detail::read_file(command["RECIPE"]),
                           detail::source_name(command["RECIPE"]), command.given("--drop"));
  if (!creation.refusals.empty()) {
    note(fmt::format("skipped {} that cannot work, such as {}",
                     detail::counted(std::ssize(creation.refusals), "point"),
                     creation.refusals[0]));
  }
  print(command.given("--json")
            ? detail::json_file({{"instances", creation.instances},
                                 {"kept", creation.kept},
                                 {"skipped", creation.refusals}})
            : fmt::format("{}: {}, {} of them new\n", detail::printable(command["--output"]),
                          detail::counted(creation.instances, "instance"),
                          creation.instances - creation.kept));
  return Exit::Done;
}

Exit run_suite_copy(const Command& command) {
  detail::copy_suite(open_named_suite(command["SUITE"]), command["--output"]);
  return Exit::Done;
}

Suite open_changeable_suite(const std::string& name) {
  Suite suite = open_named_suite(name);
  if (suite.folder()) return suite;
  throw InputError(fmt::format(
      "the bundled suite {0} is part of the program; `trackbench suite copy {0} -o DIR` makes a "
      "copy whose records can change",
      name));
}

/// By its name, or by the digest of the instance in that file.
const SuiteEntry& suite_entry_for(const Suite& suite, const std::string& name_or_file) {
  if (const SuiteEntry* entry = suite.find(name_or_file)) return *entry;
  std::error_code error;
  const std::string digest = std::filesystem::is_regular_file(name_or_file, error)
                                 ? read_instance(name_or_file, warn).digest()
                                 : "";
  std::vector<std::string_view> names;
  for (const SuiteEntry& entry : suite.entries()) {
    if (entry.digest == digest) return entry;
    names.emplace_back(entry.name);
  }
  throw InputError(fmt::format("the suite has no instance {}. {}", detail::in_quotes(name_or_file),
                               detail::suggestion(name_or_file, names)));
}

std::string record_in_words(const SuiteEntry& entry) {
  if (entry.status == Status::Infeasible) return "infeasible";
  return fmt::format("{}, bound {}, best known {}", to_string(entry.status),
                     seats_or_dash(entry.lower_bound), seats_or_dash(entry.best_known));
}

Exit run_suite_record(const Command& command) {
  if (command.given("SCHEDULE") == command.given("--certificate")) {
    throw InputError("suite record needs either a SCHEDULE or --certificate FILE");
  }
  const Suite suite = open_changeable_suite(command["SUITE"]);
  const SuiteEntry& entry = suite_entry_for(suite, command["INSTANCE"]);
  const Instance instance = suite.instance(entry);
  const std::string finder = command.text("--by").value_or("");
  const detail::RecordChange change =
      command.given("SCHEDULE")
          ? detail::offer_schedule(*suite.folder(), entry.name,
                                   read_schedule(command["SCHEDULE"], instance, warn), finder)
          : detail::offer_certificate(*suite.folder(), entry.name,
                                      read_certificate(command["--certificate"], instance), finder);
  const bool improved = change.after != change.before;
  std::string text;
  for (const std::string& objection : change.objections) text += "  objection: " + objection + "\n";
  text += improved ? fmt::format("{}: {} (was {})\n", good("new record"),
                                 record_in_words(change.after), record_in_words(change.before))
                   : fmt::format("{}: the record stays {}\n",
                                 bad(text.empty() ? "not better" : "rejected"),
                                 record_in_words(change.before));
  print(command.given("--json")
            ? detail::json_file(
                  {{"valid", change.objections.empty()},
                   {"improved", improved},
                   {"objections", change.objections},
                   {"record", detail::Json::parse(detail::suite_entry_json(change.after))}})
            : text);
  return improved ? Exit::Done : Exit::No;
}

/// Whatever the solver finds on the way also enters the record.
void measure_suite_baseline(const Suite& suite, const SuiteEntry& entry, std::uint64_t iterations,
                            std::uint64_t seeds) {
  const std::filesystem::path& folder = *suite.folder();
  const std::string finder = "reference solver";
  const Instance instance = suite.instance(entry);
  Status status = detail::offer_certificate(folder, entry.name, bound_certificate(instance), finder)
                      .after.status;
  std::vector<BaselineRun> runs;
  SolveOptions options;
  options.iterations = iterations;
  for (options.seed = 1; options.seed <= seeds; ++options.seed) {
    const SolveResult result = solve(instance, options);
    runs.push_back({options.seed, iterations, result.missing_seats,
                    result.missing_seats ? result.iterations_to_best : 0});
    if (result.missing_seats)
      status = detail::offer_schedule(folder, entry.name, result.schedule, finder).after.status;
  }
  if (status == Status::Unknown)
    detail::offer_certificate(folder, entry.name, prove(instance).certificate, finder);
  detail::record_baseline(folder, entry.name, std::move(runs));
}

Exit run_suite_baseline(const Command& command) {
  const auto iterations = command.integer("--iterations", 1, INT64_MAX).value_or(1'000'000);
  const auto seeds = command.integer("--runs", 1, 1000).value_or(3);
  const auto jobs = static_cast<int>(command.integer("--jobs", 1, 1024).value_or(1));
  const Suite suite = open_changeable_suite(command["SUITE"]);
  detail::for_each_in_parallel(suite.entries().size(), jobs, [&](std::size_t index) {
    measure_suite_baseline(suite, suite.entries()[index], iterations, seeds);
    note("measured " + suite.entries()[index].name);
  });
  return run_suite_list(command);
}

void declare_suite_records(Command& suite) {
  Command& record = suite.subcommand("record", "Enter a better schedule, bound or proof");
  record.argument("SUITE", "A suite's folder").required();
  record.argument("INSTANCE", "The instance's name in the suite, or its file").required();
  record.argument("SCHEDULE", "In any format that validate reads");
  record.option("--certificate", "FILE", "What prove wrote, in place of a schedule");
  record.option("--by", "NAME", "Who or what found the schedule");
  record.flag("--json", "Print one JSON object");
  record.details = "Exits with 1, and changes nothing, if it is invalid or not better.";
  record.examples = {
      "trackbench suite record my-suite crowded-300-s1 schedule.json --by my-solver"};
  record.run = run_suite_record;

  Command& baseline =
      suite.subcommand("baseline", "Measure the reference solver on a suite, and record it");
  baseline.argument("SUITE", "A suite's folder").required();
  baseline.option("--iterations", "N", "For each run; the default is 1000000");
  baseline.option("--runs", "N", "Seeds for each instance; the default is 3");
  baseline.option("--jobs", "N", "Instances at a time; the scores do not depend on it");
  baseline.flag("--json", "Print one JSON object");
  baseline.details =
      "Better schedules and bounds enter the records too. An instance whose status is still\n"
      "unknown then gets a minute of `prove`.";
  baseline.examples = {"trackbench suite baseline my-suite --iterations 1e7 --jobs 2"};
  baseline.run = run_suite_baseline;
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

void declare_suite_makers(Command& suite) {
  Command& create = suite.subcommand("create", "Make a suite's folder from a recipe");
  create.argument("RECIPE", "A TOML recipe").required();
  create.option("-o,--output", "DIR", "A suite that is there keeps its records").required();
  create.flag("--drop", "Drop the records of instances that the recipe no longer yields");
  create.flag("--json", "Print one JSON object");
  create.examples = {"trackbench suite create recipe.toml -o my-suite"};
  create.run = run_suite_create;

  Command& copy =
      suite.subcommand("copy", "Copy a suite to a folder, where its records can change");
  copy.argument("SUITE", suite_argument_help).required();
  copy.option("-o,--output", "DIR", "The new folder").required();
  copy.examples = {"trackbench suite copy challenge -o my-challenge"};
  copy.run = run_suite_copy;
}

}  // namespace

void declare_suite(Command& program) {
  Command& suite = program.subcommand("suite", "List, build, verify and maintain benchmark suites");
  suite.examples = {"trackbench suite list", "trackbench suite build published -o instances"};
  declare_suite_readers(suite);
  declare_suite_makers(suite);
  declare_suite_records(suite);
}

}  // namespace trackbench::cli
