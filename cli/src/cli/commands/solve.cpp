#include <fmt/format.h>

#include <trackbench/export.hpp>
#include <trackbench/files.hpp>
#include <trackbench/formats.hpp>
#include <trackbench/solver.hpp>
#include <trackbench/text.hpp>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/file_roles.hpp"

namespace trackbench::cli {
namespace {

SolveOptions solve_options(const Command& command, const Instance& instance) {
  SolveOptions options;
  options.algorithm = algorithm_named(command.text("--algorithm").value_or(""));
  options.seed = command.unsigned_integer("--seed").value_or(options.seed);
  options.time_limit = command.number("--time-limit", 0, 1e9);
  options.iterations = command.unsigned_integer("--iterations");
  options.threads = static_cast<int>(command.integer("--threads", 1, 256).value_or(1));
  if (const auto word = command.text("--stop-at-bound")) options.stop_at_bound = word == "yes";
  if (options.algorithm == Algorithm::Paper && options.threads > 1) {
    warn("the paper's method uses one thread");
  }
  if (const auto start = command.text("--start")) {
    std::error_code error;
    const std::string output = command.text("--output").value_or("");
    if (std::filesystem::equivalent(*start, output, error)) may_update(output);
    Start read = read_start(*start, instance, warn);
    options.start = std::move(read.schedule);
    options.withdrawn_rooms = std::move(read.withdrawn_rooms);
  }
  options.least_change = command.given("--least-change");
  if (options.least_change && !options.start)
    throw InputError("--least-change needs --start SCHEDULE");
  options.move_cost = command.integer("--move-cost", 1, 1'000'000'000'000);
  for (const SolverParameter& parameter : solver_parameters()) {
    const std::string name(parameter.name);
    if (const auto value = command.number("--" + name, parameter.least, parameter.most)) {
      options.parameters[name] = *value;
    }
  }
  return options;
}

std::string changes_summary(const ScheduleChanges& changes) {
  constexpr std::size_t most_shown = 40;
  const std::string proved =
      changes.move_cost ? "No schedule is better at that cost." : "No valid schedule has fewer.";
  std::string text = fmt::format(
      "\n{} in another block, and {}.{} {}", counted(changes.moved_talks, "talk"),
      counted(changes.other_changes, "other change"),
      changes.move_cost ? fmt::format(" Moving a talk had to save {} (--move-cost).",
                                      counted(*changes.move_cost, "penalty point"))
                        : "",
      changes.is_least ? proved : "The search was cut short, so fewer changes may be possible.");
  for (std::size_t line = 0; line < std::min(most_shown, changes.list.size()); ++line)
    text += "\n  - " + changes.list[line].message;
  if (changes.list.size() > most_shown) text += "\n  --json lists them all";
  return text;
}

std::string solve_summary(const SolveResult& result, const Instance& instance) {
  const std::string effort = fmt::format(
      "{} in {:.3f} s", counted(static_cast<std::int64_t>(result.iterations), "iteration"),
      result.seconds);
  if (result.objective) {
    return fmt::format(
        "{}: {}, lower bound {} ({}); {}", good(std::string(to_string(result.status))),
        objective_in_words(instance.problem(), *result.objective), result.lower_bound,
        to_string(result.evidence),
        result.changes ? fmt::format("{:.3f} s{}", result.seconds, changes_summary(*result.changes))
                       : effort);
  }

  std::string verdict = result.status == Status::Infeasible
                            ? bad("infeasible") + ": no valid schedule exists: " + result.reason
                            : bad("unknown") + ": no valid schedule found; " + effort;
  if (result.schedule.sessions.empty()) return verdict;
  return fmt::format("{}\nThe closest schedule has {}. `trackbench prove` may say more.", verdict,
                     counted(result.violations, "violation"));
}

/// Refuses a folder with numbered files, because they would be mixed up with those of this run.
void prepare_improvements(const std::filesystem::path& folder) {
  make_folder(folder);
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    const std::string stem = entry.path().stem();
    if (entry.path().extension() == ".json" && stem.find_first_not_of("0123456789") == stem.npos) {
      throw InputError(fmt::format(
          "--improvements: {} is there already, and would be replaced or taken for a schedule of "
          "this run. Name a new or an empty folder",
          entry.path().string()));
    }
  }
}

Exit run_solve(const Command& command) {
  check_file_roles(command, {"INSTANCE", "--start"});
  // While the program waits for standard input, it has nothing to save, so Ctrl-C must end it at
  // once.
  if (command["INSTANCE"] != "-" && command.text("--start") != "-") catch_stop_signals();
  const auto started = std::chrono::steady_clock::now();
  const auto output = command.text("--output");
  const auto trace = command.text("--trace");
  const auto folder = command.text("--improvements");
  const bool as_json = command.given("--json");
  if (output) schedule_format_of(*output);
  const Instance instance = read_instance(command["INSTANCE"], warn);
  SolveOptions options = solve_options(command, instance);
  check_file_roles(command, {}, {"--output", "--trace", "--json"});
  catch_stop_signals();
  if (folder) prepare_improvements(*folder);
  if (options.time_limit) {
    const std::chrono::duration<double> reading = std::chrono::steady_clock::now() - started;
    options.time_limit = std::max(0.0, *options.time_limit - reading.count());
  }

  ProgressLine progress;
  std::vector<SolveProgress> improvements;
  options.should_stop = stop_requested;
  options.on_progress = [&](const SolveProgress& now) {
    if (!progress.due()) return;
    progress.show(
        fmt::format("{:.1f} s, {} iterations: best {}, lower bound {}", now.seconds, now.iterations,
                    now.objective ? std::to_string(*now.objective) : "none yet", now.lower_bound));
  };
  if (trace || folder) {
    options.on_improvement = [&](const SolveProgress& now, const Schedule& schedule) {
      improvements.push_back(now);
      if (!folder) return;
      write_file(fmt::format("{}/{}.json", *folder, improvements.size()),
                 format_schedule(schedule, instance, ScheduleFormat::Json), Durability::Unsynced);
    };
  }
  SolveResult result = solve(instance, options);

  if (output) {
    Schedule written = result.schedule;
    if (schedule_format_of(*output) != ScheduleFormat::Json) written = {written.sessions};
    write_schedule(*output, written, instance, warn);
  }
  if (trace) write_trace(*trace, improvements, instance);
  if (as_json) {
    print(report_json(result, instance));
  } else if (output == "-" || trace == "-") {
    note(solve_summary(result, instance));
  } else {
    print(solve_summary(result, instance) + "\n");
  }
  return result.objective ? Exit::Done : Exit::No;
}

}  // namespace

void declare_solve(Command& program) {
  Command& command = program.subcommand("solve", "Find a schedule with the reference solver");
  command.argument("INSTANCE", instance_help).required();
  command.option("-o,--output", "SCHEDULE", "Write the schedule, as .json, .csv or .xlsx");
  command
      .option("--algorithm", "NAME",
              "hybrid, anneal, sat or paper (default: hybrid, or anneal with --iterations)")
      .one_of({"hybrid", "anneal", "sat", "paper"});
  command.option("--seed", "S", "Seed of the search (default 1)");
  command.option("--time-limit", "SECONDS",
                 "Stop after this time, which includes reading the files");
  command.option("--iterations", "N",
                 "Stop after N moves on each thread; gives repeatable results");
  command.option("--threads", "N", "Number of threads (default 1)");
  command
      .option("--stop-at-bound", "WORD", "Stop at the lower bound (default: yes, but no for paper)")
      .one_of({"yes", "no"});
  command.option(
      "--start", "SCHEDULE",
      "Repair and improve this schedule, which may name withdrawn talks, rooms or persons");
  command.flag("--least-change", "Repair --start with few changes, and list them");
  command.option("--move-cost", "POINTS",
                 "With --least-change on preferences: what moving a talk must save");
  command.option("--trace", "FILE", "Record the improvements over time, as .json or .csv");
  command.option("--improvements", "DIR", "Write each better schedule as DIR/<n>.json");
  command.flag("--json", "Print one JSON object");
  command.flag(std::string(tuning_help_flag), "Print this help with the tuning options, and exit");
  for (const SolverParameter& parameter : solver_parameters()) {
    command
        .option(fmt::format("--{}", parameter.name), parameter.is_integer ? "N" : "X",
                fmt::format("{}: {} (default {})", to_string(parameter.algorithm), parameter.help,
                            parameter.default_value))
        .is_for_tuning = true;
  }
  command.details =
      "anneal is simulated annealing, sat is an exact search, and hybrid runs both with a\n"
      "large-neighbourhood search. paper is the method of Riquelme et al. (2022).\n"
      "Without a limit, paper runs for 10^7 iterations and the others for 10 seconds. On SIGINT\n"
      "or SIGTERM, solve stops and writes its best schedule. If it finds no valid schedule,\n"
      "it exits with code 1, and except for sat writes the one that is closest to valid.";
  command.examples = {
      "trackbench solve conference.json -o schedule.json",
      "trackbench solve conference.json --start printed.json --least-change -o schedule.json",
      "trackbench solve conference.cs --algorithm paper --seed 3 -o schedule.csv"};
  command.run = run_solve;
}

}  // namespace trackbench::cli
