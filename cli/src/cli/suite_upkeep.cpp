// The subcommands that make a suite's folder or change its records.

#include <algorithm>

#include <fmt/format.h>

#include <trackbench/export.hpp>
#include <trackbench/formats.hpp>
#include <trackbench/suite_upkeep.hpp>
#include <trackbench/text.hpp>

#include "cli/console.hpp"
#include "cli/generator_options.hpp"
#include "cli/suite_commands.hpp"

namespace trackbench::cli {
namespace {

SuiteCreation create_as_asked(const Command& command) {
  const std::string& folder = command["--output"];
  const bool may_drop = command.given("--drop");
  const std::vector<std::string>& words = command.texts("RECIPE");
  const Generator generator = generator_of(command);
  if (command.given("--instances")) {
    if (command.given("--secret") || generator)
      throw InputError("--secret and --generator go with a recipe, not with --instances");
    return create_suite_of_files(folder, given_instance_files(command), may_drop, warn);
  }
  if (words.size() != 1) throw InputError("suite create needs one RECIPE, or --instances PATH...");
  const auto jobs = static_cast<int>(command.integer("--jobs", 1, 1024).value_or(1));
  return command.given("--secret")
             ? create_sealed_suite(folder, words[0], read_secret(command["--secret"]), may_drop,
                                   generator, jobs)
             : create_suite(folder, words[0], may_drop, generator, jobs);
}

Exit run_suite_reveal(const Command& command) {
  const SuiteCreation creation =
      reveal_suite(changeable_folder(open_named_suite(command["SUITE"])),
                   read_secret(command["SECRET"]), generator_of(command));
  print(command.given("--json")
            ? report_json(creation)
            : fmt::format("{}: the secret regenerates all {}, and was added to the recipe\n",
                          good("revealed"), counted(creation.instances, "instance")));
  return Exit::Done;
}

Exit report_creation(const Command& command, const SuiteCreation& creation) {
  if (command.given("--secret")) note(advice_on_sealed(command["--output"]));
  if (!creation.refusals.empty()) {
    note(fmt::format("skipped {} whose settings cannot work, such as {}",
                     counted(std::ssize(creation.refusals), "point"), creation.refusals[0]));
  }
  print(command.given("--json")
            ? report_json(creation)
            : fmt::format("{}: {}, {} of them new\n", printable(command["--output"]),
                          counted(creation.instances, "instance"),
                          creation.instances - creation.kept));
  return Exit::Done;
}

Exit run_suite_create(const Command& command) {
  return report_creation(command, create_as_asked(command));
}

Exit run_suite_draw(const Command& command) {
  if (command.given("--seed") == command.given("--secret"))
    throw InputError("suite draw needs either --seed S or --secret FILE");
  const Suite design = open_named_suite(command["SUITE"]);
  const std::filesystem::path folder = command["--output"];
  const SuiteCreation creation =
      draw_suite(design, folder,
                 {.seed = command.unsigned_integer("--seed").value_or(1),
                  .secret = command.given("--secret") ? read_secret(command["--secret"]) : "",
                  .generator = generator_of(command),
                  .jobs = static_cast<int>(command.integer("--jobs", 1, 1024).value_or(1))});
  if (Suite::open((folder / "").string()).entries()[0].digest == design.entries()[0].digest)
    warn("this is the seed of the suite itself, so the instances are not new");
  note(fmt::format("To run the baselines on it: trackbench bench {} -o RESULTS",
                   printable((folder / "baselines.toml").string())));
  return report_creation(command, creation);
}

Exit run_suite_copy(const Command& command) {
  copy_suite(open_named_suite(command["SUITE"]), command["--output"]);
  return Exit::Done;
}

std::string record_in_words(const SuiteEntry& entry) {
  if (entry.status == Status::Infeasible) return "infeasible";
  return fmt::format("{}, bound {}, best known {}", to_string(entry.status),
                     figure_or_dash(entry.lower_bound), figure_or_dash(entry.best_known));
}

Exit run_suite_record(const Command& command) {
  if (command.given("SCHEDULE") == command.given("--certificate")) {
    throw InputError("suite record needs either a SCHEDULE or --certificate FILE");
  }
  const Suite suite = open_named_suite(command["SUITE"]);
  const std::filesystem::path folder = changeable_folder(suite);
  const SuiteEntry entry = entry_for(suite, command["INSTANCE"], warn);
  const Instance instance = suite.instance(entry);
  const std::string finder = command.text("--by").value_or("");
  const RecordChange change =
      command.given("SCHEDULE")
          ? offer_schedule(folder, entry.name, read_answer(command["SCHEDULE"], instance, warn),
                           finder)
          : offer_certificate(folder, entry.name,
                              read_certificate(command["--certificate"], instance), finder);

  std::string text;
  for (const std::string& objection : change.objections) text += "  objection: " + objection + "\n";
  text +=
      change.improved()
          ? fmt::format("{}: {} (was {})\n", good("new record"), record_in_words(change.after),
                        record_in_words(change.before))
          : fmt::format("{}: the record stays {}\n", bad(text.empty() ? "not better" : "rejected"),
                        record_in_words(change.before));
  print(command.given("--json") ? report_json(change) : text);
  return change.improved() ? Exit::Done : Exit::No;
}

Exit run_suite_baseline(const Command& command) {
  BaselineOptions options;
  options.iterations = command.integer("--iterations", 1, INT64_MAX).value_or(options.iterations);
  options.runs = static_cast<int>(command.integer("--runs", 1, 1000).value_or(options.runs));
  options.jobs = static_cast<int>(command.integer("--jobs", 1, 1024).value_or(options.jobs));
  const Suite suite = open_named_suite(command["SUITE"]);
  ProgressLine progress;
  options.on_progress = [&](std::size_t done) {
    progress.show(fmt::format("measured {} of {}", done, suite.entries().size()));
  };
  measure_baselines(changeable_folder(suite), options);
  return run_suite_list(command);
}

void declare_suite_records(Command& suite) {
  Command& record =
      suite.subcommand("record", "Update one record with a better schedule, bound or proof");
  record.argument("SUITE", "A suite's folder").required();
  record.argument("INSTANCE", "The instance's name in the suite, or its file").required();
  record.argument("SCHEDULE", "The schedule, in any format that validate reads");
  record.option("--certificate", "FILE", "A certificate from prove, instead of a schedule");
  record.option("--by", "NAME",
                "The person or solver that found the schedule; required for a new record");
  record.flag("--json", "Print one JSON object");
  record.details =
      "If the schedule or certificate is invalid or no better than the record, nothing changes "
      "and\n"
      "the exit code is 1.";
  record.examples = {
      "trackbench suite record my-suite crowded-300-s1 schedule.json --by my-solver"};
  record.run = run_suite_record;

  Command& baseline = suite.subcommand(
      "baseline", "Run the reference solver on a suite, and record its objectives");
  baseline.argument("SUITE", "A suite's folder").required();
  baseline.option("--iterations", "N", "Iterations for each run (default: 1000000)");
  baseline.option("--runs", "N", "Runs on each instance, with the seeds 1 to N (default: 3)");
  baseline.option("--jobs", "N", "Instances to solve in parallel; the results do not depend on it");
  baseline.flag("--json", "Print one JSON object");
  baseline.details =
      "Better schedules and bounds also update the records. If it is still unknown whether an\n"
      "instance is feasible, `prove` then runs on it for a minute.";
  baseline.examples = {"trackbench suite baseline my-suite --iterations 1e7 --jobs 2"};
  baseline.run = run_suite_baseline;
}

/// The options that `create` and `draw` share.
void declare_generation_options(Command& command) {
  command.option("--secret", "FILE",
                 "Generate from the secret in this file, and write a sealed suite");
  declare_generator_options(command);
  command.option("--jobs", "N", "With --generator or --secret: instances to generate in parallel");
}

void declare_suite_makers(Command& suite) {
  Command& create =
      suite.subcommand("create", "Make a suite's folder from a recipe, or from files");
  create.argument("RECIPE", "A TOML recipe").repeated();
  create.option("--instances", "PATH", "Instance files, folders or patterns, instead of a recipe")
      .repeated();
  create.option("-o,--output", "DIR", "The suite's folder; an existing suite keeps its records")
      .required();
  declare_generation_options(create);
  create.flag("--drop", "Drop the records of instances that the recipe no longer yields");
  create.flag("--json", "Print one JSON object");
  create.examples = {"trackbench suite create recipe.toml -o my-suite",
                     "trackbench suite create --instances conferences/*.xlsx -o ours"};
  create.run = run_suite_create;

  Command& draw = suite.subcommand("draw", "Make a suite of new instances from a suite's design");
  draw.argument("SUITE", suite_argument_help).required();
  draw.option("--seed", "S", "The seed of the new instances");
  draw.option("-o,--output", "DIR", "The new suite's folder").required();
  declare_generation_options(draw);
  draw.flag("--json", "Print one JSON object");
  draw.details =
      "The new suite has the same settings and the same protocol. Its file baselines.toml is a\n"
      "bench file that runs the reference solver's algorithms on it.";
  draw.examples = {"trackbench suite draw standard-seats --seed 4711 -o unseen"};
  draw.run = run_suite_draw;

  Command& reveal = suite.subcommand(
      "reveal", "Add the secret to a sealed suite, so that anyone can generate it");
  reveal.argument("SUITE", "A suite's folder").required();
  reveal.argument("SECRET", "The file that holds the secret").required();
  declare_generator_options(reveal);
  reveal.flag("--json", "Print one JSON object");
  reveal.examples = {"trackbench suite reveal final secret.txt"};
  reveal.run = run_suite_reveal;

  Command& copy =
      suite.subcommand("copy", "Copy a suite to a folder, where its records can change");
  copy.argument("SUITE", suite_argument_help).required();
  copy.option("-o,--output", "DIR", "The new folder").required();
  copy.examples = {"trackbench suite copy challenge -o my-challenge"};
  copy.run = run_suite_copy;
}

}  // namespace

std::vector<std::filesystem::path> given_instance_files(const Command& command) {
  // If the shell expands a pattern after --instances, only the first path is the option's value.
  // The others arrive as RECIPE arguments.
  std::vector<std::string> paths = command.texts("--instances");
  std::ranges::copy(command.texts("RECIPE"), std::back_inserter(paths));
  return instance_files(paths);
}

std::string advice_on_sealed(const std::filesystem::path& folder) {
  return fmt::format(
      "Publish only {} before the reveal. The rest of the folder holds the instances.",
      (folder / "public").string());
}

void declare_suite_upkeep(Command& suite) {
  declare_suite_makers(suite);
  declare_suite_records(suite);
}

}  // namespace trackbench::cli
