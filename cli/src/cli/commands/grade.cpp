#include <algorithm>

#include <fmt/format.h>

#include <trackbench/bench_grading.hpp>
#include <trackbench/generator.hpp>
#include <trackbench/grading.hpp>
#include <trackbench/suite_upkeep.hpp>

#include "cli/bench_options.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/generator_options.hpp"
#include "cli/suite_commands.hpp"

namespace trackbench::cli {
namespace {

GradingOptions grading_options(const Command& command) {
  if (!command.given("--least") && !command.given("--most")) {
    throw InputError(
        "grade needs a band of effort: --least ITERATIONS, --most ITERATIONS or both; or else "
        "--bench BENCH");
  }
  GradingOptions options;
  options.least_effort =
      command.integer("--least", command.given("--most") ? 0 : 1, INT64_MAX).value_or(0);
  options.most_effort = command.integer(
      "--most", std::max<std::int64_t>(1, static_cast<std::int64_t>(options.least_effort)),
      INT64_MAX);
  options.runs = static_cast<int>(command.integer("--runs", 1, 1000).value_or(options.runs));
  options.keep = static_cast<int>(command.integer("--keep", 1, 10'000).value_or(options.keep));
  options.jobs = static_cast<int>(command.integer("--jobs", 1, 1024).value_or(1));

  return options;
}

void refuse_options(const Command& command, std::initializer_list<const char*> names,
                    std::string_view reason) {
  for (const char* name : names) {
    if (command.given(name)) throw InputError(fmt::format("{} {}", name, reason));
  }
}

Recipe candidates_of(const Command& command) {
  if (command.given("--instances")) {
    refuse_options(command, {"--sample", "--secret", "--generator", "--generator-time-limit"},
                   "goes with a recipe, not with --instances");
    return recipe_of_files(given_instance_files(command), warn);
  }
  if (command.texts("RECIPE").size() != 1)
    throw InputError("grade needs one RECIPE, or --instances PATH...");
  const auto count = command.integer("--sample", 1, 100'000);
  const Generator generator = generator_of(command);
  RecipeOverrides overrides;
  if (command.given("--secret")) overrides["secret"] = read_secret(command["--secret"]);
  return count ? sample_recipe(command["RECIPE"], static_cast<int>(*count), overrides, generator)
               : read_recipe(command["RECIPE"], overrides, generator);
}

template <typename Result>
Exit conclude(const Command& command, const Result& grading, int wanted) {
  print(command.given("--json") ? report_json(grading) : report_text(grading));
  const auto kept = std::ssize(grading.kept.requests);
  for (const auto& candidate : grading.candidates) {
    if (candidate.grade == Grade::Failed)
      throw GeneratorFailure(candidate.refusal + "\nOnly the candidates until then were graded.");
  }
  if (kept > 0 && command.given("--secret") && command.given("--output"))
    note(advice_on_sealed(command["--output"]));
  const std::string advice = advice_on(grading);
  if (kept == 0) {
    note("No instance was kept: " + advice);
  } else if (command.given("--keep") && kept < wanted) {
    warn("too few candidates for --keep; " + (advice.empty() ? "add more" : advice));
  }
  return kept == 0 ? Exit::No : Exit::Done;
}

Exit run_grade_with_bench(const Command& command) {
  refuse_options(command, {"--least", "--most", "--runs"},
                 "does not go with --bench, whose file sets the limit and the seeds");
  if (command.given("--prefer")) {
    refuse_options(command, {"--least-gap", "--above-bound"}, "does not go with --prefer");
  } else {
    refuse_options(command, {"--over", "--least-lead"}, "needs --prefer SOLVER");
  }
  if (!command.given("--output"))
    throw InputError("--bench needs -o DIR, for the runs and the suite");
  ProgressLine line;
  BenchGradingOptions options{.prefer = command.text("--prefer").value_or(""),
                              .over = command.texts("--over"),
                              .budget = command.number("--budget", 0, 1e9),
                              .running = bench_options(command, line),
                              .may_drop = command.given("--drop")};
  options.least_lead = command.number("--least-lead", 1, 1e6).value_or(options.least_lead);
  options.least_gap = command.number("--least-gap", 0, 100).value_or(options.least_gap);
  options.above_bound = command.number("--above-bound", 0, 1e6).value_or(options.above_bound);
  options.keep = static_cast<int>(command.integer("--keep", 1, 10'000).value_or(options.keep));
  const Recipe recipe = candidates_of(command);
  Bench bench = read_bench_solvers(command["--bench"], warn, this_program());
  if (command.given("--instances")) {
    std::ranges::copy(given_instance_files(command), std::back_inserter(bench.hidden));
  } else {
    bench.hidden.emplace_back(command["RECIPE"]);
  }
  catch_stop_signals();
  const BenchGrading grading = grade_with_bench(recipe, bench, command["--output"], options);
  if (!grading.is_complete) {
    if (command.given("--json")) print(report_json(BenchGrading()));
    note("Interrupted. The same command resumes.");
    return Exit::No;
  }
  const Exit outcome = conclude(command, grading, options.keep);
  if (grading.candidates.size() < recipe.requests.size())
    note(fmt::format("The budget covered {} of {} candidates. Use a larger --budget to go on.",
                     grading.candidates.size(), recipe.requests.size()));
  return outcome;
}

Exit run_grade(const Command& command) {
  if (command.given("--bench")) return run_grade_with_bench(command);
  refuse_options(command,
                 {"--prefer", "--over", "--least-lead", "--least-gap", "--above-bound", "--budget",
                  "--drop", "--pin", "--executor", "--rerun-changed", "--retry"},
                 "needs --bench BENCH");
  GradingOptions options = grading_options(command);
  const Recipe recipe = candidates_of(command);
  ProgressLine progress;
  options.on_progress = [&](std::size_t done) {
    progress.show(fmt::format("graded {} of {}", done, recipe.requests.size()));
  };
  const Grading grading = command.given("--output")
                              ? grade_into_suite(recipe, options, command["--output"])
                              : grade_recipe(recipe, options);
  return conclude(command, grading, options.keep);
}

}  // namespace

void declare_grade(Command& program) {
  Command& command = program.subcommand("grade", "Select instances by their difficulty");
  command.argument("RECIPE", "A TOML recipe; each of its instances is a candidate").repeated();
  command.option("--instances", "PATH", "Instance files, folders or patterns, instead of a recipe")
      .repeated();
  declare_generator_options(command);
  command.option("-o,--output", "DIR", "Write the kept instances as a suite, with grades.csv");
  command.option("--secret", "FILE",
                 "Generate from the secret in this file, and write a sealed suite");
  command.option("--least", "ITERATIONS", "Keep candidates with at least this median effort");
  command.option("--most", "ITERATIONS", "Keep candidates with at most this median effort");
  command.option("--keep", "N", "Keep at most N instances (default: 20)");
  command.option("--runs", "N", "Runs of the reference solver on each candidate (default: 3)");
  command.option("--jobs", "N", "Candidates to measure in parallel; with --bench, parallel runs");
  command.option("--sample", "N", "Use N random points of the recipe's grid instead of all");
  command.option("--bench", "BENCH",
                 "Measure with the solvers, seeds and limits of this bench file");
  command.option("--prefer", "SOLVER",
                 "Keep the instances on which this solver has the greatest lead");
  command.option("--over", "SOLVER", "A solver that --prefer must beat (default: all others)")
      .repeated();
  command.option("--least-lead", "X", "The least speed-up of the --prefer solver (default: 3)");
  command.option("--least-gap", "PERCENT",
                 "Every solver must end at least this far from the best known value");
  command.option("--above-bound", "PERCENT",
                 "Every solver must end at least this far above the certified bound");
  command.option("--budget", "SECONDS", "Limit the total time of the screening runs");
  command.flag("--drop", "Allow dropping instances that an earlier call kept in DIR");
  declare_bench_options(command);
  command.flag("--json", "Print one JSON object");
  command.details =
      "Without --bench, difficulty is effort: the iterations that the reference solver needs to\n"
      "reach the lower bound, or else the best known value if at least two runs end at it.\n"
      "With --bench, instances that are hard for all solvers are kept, unless --prefer is given.\n"
      "The candidates are first screened, and the selected ones are confirmed with fresh seeds.\n"
      "The runs go to DIR/results, and the same command resumes after an interruption.\n"
      "Exits with 1 if no instance is kept.";
  command.examples = {
      "trackbench grade recipe.toml --least 1e5 --most 1e7 --keep 10 -o graded",
      "trackbench grade --instances mine/ --least 1e5 -o graded",
      "trackbench grade recipe.toml --bench bench.toml --sample 200 --budget 3600 -o hard",
      "trackbench grade recipe.toml --bench bench.toml --prefer CP-SAT --over anneal -o theirs"};
  command.run = run_grade;
}

}  // namespace trackbench::cli
