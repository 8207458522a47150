// The subcommands that make a suite's folder or change its records.
#include <mutex>

#include <fmt/core.h>

#include <trackbench/detail/files.hpp>
#include <trackbench/detail/json.hpp>
#include <trackbench/detail/parallel.hpp>
#include <trackbench/detail/suite_editor.hpp>
#include <trackbench/detail/text.hpp>
#include <trackbench/formats.hpp>
#include <trackbench/prove.hpp>
#include <trackbench/solver.hpp>

#include "src/console.hpp"
#include "src/suite_commands.hpp"

namespace trackbench::cli {
namespace {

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
  ProgressLine progress;
  std::mutex turn;
  int measured = 0;
  detail::for_each_in_parallel(suite.entries().size(), jobs, [&](std::size_t index) {
    measure_suite_baseline(suite, suite.entries()[index], iterations, seeds);
    const std::scoped_lock lock(turn);
    progress.show(fmt::format("measured {} of {}", ++measured, suite.entries().size()));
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

void declare_suite_upkeep(Command& suite) {
  declare_suite_makers(suite);
  declare_suite_records(suite);
}

}  // namespace trackbench::cli
