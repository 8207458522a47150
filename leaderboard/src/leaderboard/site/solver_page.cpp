#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/text.hpp"
#include "harness/results/privacy.hpp"
#include "leaderboard/site/content.hpp"
#include "leaderboard/site/tables.hpp"
#include "markup/escaping.hpp"

namespace trackbench::leaderboard {
namespace {

/// Formats the command as for a shell, preceded by its published environment variables.
std::string command_text(const SolverSetup& setup) {
  std::vector<std::string> words;
  for (const auto& [name, value] : setup.environment) {
    if (!value.starts_with(harness::unpublished))
      words.push_back(fmt::format("{}={}", name, value));
  }
  words.insert(words.end(), setup.command.begin(), setup.command.end());
  std::string text;
  for (const std::string& word : words) {
    const bool needs_quotes = word.empty() || word.find_first_of(" \t\n") != std::string::npos;
    text += (text.empty() ? "" : " ") + (needs_quotes ? '"' + word + '"' : word);
  }
  return text;
}

std::string mebibytes(std::int64_t bytes) {
  return markup::decimal(static_cast<double>(bytes) / (1 << 20), 1) + " MiB";
}

std::string run_limits_text(const RunLimits& limits) {
  return fmt::format(
      "{} s{}, then {} s of grace; {}", markup::decimal(limits.seconds, 3),
      limits.reference_seconds ? fmt::format(" ({} s on the reference machine)",
                                             markup::decimal(*limits.reference_seconds, 3))
                               : "",
      markup::decimal(limits.grace_seconds, 3),
      limits.memory_bytes ? mebibytes(*limits.memory_bytes) + " of memory" : "no limit on memory");
}

std::string machine_text(const Machine& machine) {
  return fmt::format("{}, {}, {}; {} at a time ({}, {})", machine.processor,
                     counted(machine.cores, "core"), machine.system, counted(machine.jobs, "run"),
                     machine.executor, machine.isolated ? "isolated" : "not isolated");
}

/// Describes the conditions that the author of submitted schedules stated: one text for each
/// machine and number of threads, with the range of times.
std::vector<std::string> stated_texts(const RunList& runs) {
  std::map<std::pair<std::string, std::optional<int>>, std::set<double>> times;
  for (const StoredRun* run : runs) {
    if (run->stated == StatedConditions()) continue;
    std::set<double>& own = times[{run->stated.machine, run->stated.threads}];
    if (run->stated.seconds) own.insert(*run->stated.seconds);
  }
  std::vector<std::string> texts;
  for (const auto& [setting, seconds] : times) {
    std::vector<std::string> parts;
    if (!seconds.empty()) {
      parts.push_back(fmt::format(
          "{}{} s", seconds.size() > 1 ? markup::decimal(*seconds.begin(), 3) + "–" : "",
          markup::decimal(*seconds.rbegin(), 3)));
    }
    if (setting.second) parts.push_back(counted(*setting.second, "thread"));
    if (!setting.first.empty()) parts.push_back(setting.first);
    texts.push_back(fmt::format("{}", fmt::join(parts, "; ")));
  }
  return texts;
}

/// Returns the distinct descriptions among the timed runs. Merged folders may hold several set-ups.
template <typename Describe>
std::vector<std::string> distinct_texts(const RunList& runs, const Describe& describe) {
  std::set<std::string> texts;
  for (const StoredRun* run : runs) {
    if (run->timing) texts.insert(describe(*run->timing));
  }
  return {texts.begin(), texts.end()};
}

/// Limits that grow with the instance give many texts, so only the two extremes are shown.
std::vector<std::string> limit_texts(RunList runs) {
  constexpr std::size_t most_listed = 3;
  std::erase_if(runs, [](const StoredRun* run) { return !run->timing; });
  std::vector<std::string> texts =
      distinct_texts(runs, [](const Timing& timing) { return run_limits_text(timing.limits); });
  if (texts.size() <= most_listed) return texts;
  const auto [shortest, longest] = std::ranges::minmax(
      runs, {}, [](const StoredRun* run) { return run->timing->limits.seconds; });
  return {"Shortest: " + run_limits_text(shortest->timing->limits),
          "Longest: " + run_limits_text(longest->timing->limits)};
}

}  // namespace

void emit_solver_page(const Board& board, int position, const Publisher& publisher) {
  const SolverEntry& solver = board.solvers[position];
  const auto commands =
      distinct_texts(solver.runs, [](const auto& timing) { return command_text(timing.setup); });
  const std::vector<std::string> stated = stated_texts(solver.runs);
  const markup::View view = {
      {"name", solver.name},
      {"rank", board.ranking().placings[position].rank},
      {"solvers", board.solvers.size()},
      {"run_count", solver.runs.size()},
      {"valid_runs", solver.valid_runs},
      {"missing_runs", solver.missing_runs > 0 ? std::to_string(solver.missing_runs) : ""},
      {"unit", board.objective_unit()},
      {"best_runs", solver.best_runs},
      {"gap", solver.mean_gap ? markup::decimal(*solver.mean_gap, 2) : "–"},
      {"is_timed", solver.is_timed},
      {"has_setup", !commands.empty() || !stated.empty()},
      {"stated", stated},
      {"commands", commands},
      {"limits", limit_texts(solver.runs)},
      {"machines", distinct_texts(solver.runs,
                                  [](const auto& timing) { return machine_text(timing.machine); })},
      {"runs", markup::sheet_html(runs_sheet(board, solver.runs, false))},
      {"rejections", markup::sheet_html(rejections_sheet(board, solver.runs, false))}};
  publisher.page("solvers/" + solver.file_name + ".html", solver.name, "solver.html", view);
}

}  // namespace trackbench::leaderboard
