#include <map>
#include <mutex>

#include <fmt/core.h>

#include <trackbench/detail/csv.hpp>
#include <trackbench/detail/files.hpp>
#include <trackbench/detail/grading.hpp>
#include <trackbench/detail/json.hpp>
#include <trackbench/detail/suite_editor.hpp>
#include <trackbench/detail/text.hpp>
#include <trackbench/prove.hpp>
#include <trackbench/solver.hpp>

#include "src/command.hpp"
#include "src/console.hpp"

namespace trackbench::cli {
namespace {

using GradedCandidates = std::vector<detail::GradedCandidate>;

detail::GradingRun solve_for_grading(const Instance& instance, std::uint64_t seed,
                                     std::uint64_t iterations) {
  SolveOptions options;
  options.seed = seed;
  options.iterations = iterations;
  SolveResult result = solve(instance, options);
  detail::GradingRun run{result.status == Status::Infeasible, std::nullopt, result.lower_bound,
                         result.iterations_to_best};
  if (result.missing_seats) run.schedule = std::move(result.schedule);
  return run;
}

detail::GradingOptions grading_options(const Command& command) {
  if (!command.given("--least") && !command.given("--most")) {
    throw InputError("grade needs a band of effort: --least ITERATIONS, --most ITERATIONS or both");
  }
  detail::GradingOptions options;
  options.least_effort =
      command.integer("--least", command.given("--most") ? 0 : 1, INT64_MAX).value_or(0);
  options.most_effort = command.integer(
      "--most", std::max<std::int64_t>(1, static_cast<std::int64_t>(options.least_effort)),
      INT64_MAX);
  options.runs = static_cast<int>(command.integer("--runs", 1, 1000).value_or(options.runs));
  options.keep = static_cast<int>(command.integer("--keep", 1, 10'000).value_or(options.keep));
  options.jobs = static_cast<int>(command.integer("--jobs", 1, 1024).value_or(1));
  options.solve = solve_for_grading;
  return options;
}

std::string effort_text(const std::optional<std::uint64_t>& effort, std::uint64_t limit) {
  return effort ? std::to_string(*effort) : fmt::format(">{}", limit);
}

std::string grades_csv(const GradedCandidates& candidates, std::uint64_t limit) {
  std::string text = detail::csv_line({"instance", "grade", "median_effort", "efforts", "refusal"});
  for (const detail::GradedCandidate& candidate : candidates) {
    std::string efforts;
    for (const auto& effort : candidate.efforts)
      efforts += (efforts.empty() ? "" : " ") + effort_text(effort, limit);
    text += detail::csv_line({candidate.request.name, std::string(to_string(candidate.grade)),
                              efforts.empty() ? "" : effort_text(candidate.median_effort, limit),
                              efforts, candidate.refusal});
  }
  return text;
}

std::string grades_json(const GradedCandidates& candidates, std::uint64_t limit) {
  detail::Json rows = detail::Json::array();
  for (const detail::GradedCandidate& candidate : candidates) {
    detail::Json efforts = detail::Json::array();
    for (const auto& effort : candidate.efforts) efforts.push_back(detail::or_null(effort));
    rows.push_back({{"name", candidate.request.name},
                    {"grade", to_string(candidate.grade)},
                    {"median_effort", detail::or_null(candidate.median_effort)},
                    {"efforts", efforts},
                    {"settings", candidate.request.settings}});
    if (!candidate.refusal.empty()) rows.back()["refusal"] = candidate.refusal;
  }
  return detail::json_file({{"iteration_limit", limit}, {"candidates", rows}});
}

std::string grades_text(const GradedCandidates& candidates, std::uint64_t limit) {
  std::string text;
  std::map<detail::Grade, int> counts = {{detail::Grade::Kept, 0}};
  for (const detail::GradedCandidate& candidate : candidates) {
    ++counts[candidate.grade];
    text +=
        fmt::format("{:<12}{:>12}  {}\n", to_string(candidate.grade),
                    candidate.efforts.empty() ? "" : effort_text(candidate.median_effort, limit),
                    candidate.request.name);
  }
  std::vector<std::string> tally;
  tally.reserve(counts.size());
  for (const auto& [grade, count] : counts)
    tally.push_back(fmt::format("{} {}", count, to_string(grade)));
  return text + fmt::format("{}: {}\n", detail::counted(std::ssize(candidates), "candidate"),
                            detail::listed(tally));
}

void write_graded_suite(const std::filesystem::path& folder, const Recipe& kept,
                        const GradedCandidates& candidates) {
  detail::create_suite(folder, format_recipe(kept), "the graded recipe");
  for (const detail::GradedCandidate& candidate : candidates) {
    if (candidate.grade != detail::Grade::Kept) continue;
    const std::string& name = candidate.request.name;
    detail::offer_certificate(folder, name, bound_certificate(generate(candidate.request).instance),
                              "");
    if (candidate.better_schedule) {
      detail::offer_schedule(folder, name, *candidate.better_schedule, "reference solver");
    }
  }
}

/// Finds out before the long work that its result has a place.
void prepare_grading_folder(const std::filesystem::path& folder) {
  std::error_code error;
  if (exists(folder / "suite.json", error) || exists(folder / "recipe.toml", error)) {
    detail::fail_at(folder.string(), 0,
                    "a suite or a recipe is there already; choose another folder");
  }
  detail::make_folder(folder);
  detail::check_writable(folder / "grades.csv");
}

Exit run_grade(const Command& command) {
  detail::GradingOptions options = grading_options(command);
  const Recipe recipe = read_recipe(command["RECIPE"]);
  const std::optional<std::filesystem::path> folder = command.text("--output");
  if (folder) prepare_grading_folder(*folder);

  GradedCandidates candidates;
  {
    ProgressLine progress;
    std::mutex turn;
    int graded = 0;
    options.on_graded = [&] {
      const std::scoped_lock lock(turn);
      progress.show(fmt::format("graded {} of {}", ++graded, recipe.requests.size()));
    };
    candidates = detail::grade_recipe(recipe, options);
  }
  Recipe kept{recipe.description};
  for (const detail::GradedCandidate& candidate : candidates) {
    if (candidate.grade == detail::Grade::Kept) kept.requests.push_back(candidate.request);
  }
  const std::uint64_t limit = options.iteration_limit();
  if (folder) detail::write_file(*folder / "grades.csv", grades_csv(candidates, limit));
  if (folder && !kept.requests.empty()) write_graded_suite(*folder, kept, candidates);
  print(command.given("--json") ? grades_json(candidates, limit) : grades_text(candidates, limit));
  if (command.given("--keep") && std::ssize(kept.requests) < options.keep) {
    warn("fewer than --keep lie within the band; widen it, or add replicates to the recipe");
  }
  return kept.requests.empty() ? Exit::No : Exit::Done;
}

}  // namespace

void declare_grade(Command& program) {
  Command& command =
      program.subcommand("grade", "Keep a diverse set of instances within a band of difficulty");
  command.argument("RECIPE", "A TOML recipe; its grid gives the candidates").required();
  command.option("-o,--output", "DIR", "Write the kept instances as a suite, with grades.csv");
  command.option("--least", "ITERATIONS", "The least median effort to keep");
  command.option("--most", "ITERATIONS", "The most; without it, the band is open above");
  command.option("--keep", "N", "How many to keep at most; the default is 20");
  command.option("--runs", "N", "Seeds of the solver for each candidate; the default is 3");
  command.option("--jobs", "N", "Candidates at a time; the result does not depend on it");
  command.flag("--json", "Print one JSON object");
  command.details =
      "Effort is the number of iterations that the reference solver needs to reach a lower bound,\n"
      "or else a best known value on which two seeds end.\n"
      "Exits with 1 if no candidate lies within the band.";
  command.examples = {"trackbench grade recipe.toml --least 1e5 --most 1e7 --keep 10 -o graded"};
  command.run = run_grade;
}

}  // namespace trackbench::cli
