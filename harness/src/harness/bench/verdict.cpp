#include <sys/wait.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <system_error>

#include <fmt/format.h>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "harness/bench/judge.hpp"
#include "harness/results/differences.hpp"

namespace trackbench::harness {
namespace {

bool passed_output_limit(const Usage& usage) {
  const int status = usage.wait_status;
  // If a signal kills a shell's child, the shell exits with 128 plus the signal's number.
  return usage.stopped_for == StoppedFor::Output ||
         (WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status) - 128) == SIGXFSZ;
}

std::string ending_of(const Usage& usage, const RunLimits& limits) {
  if (usage.start_error != 0) {
    return "could not be started: " + std::generic_category().message(usage.start_error) +
           (usage.start_error == ENOENT ? " (the program, or its interpreter)" : "");
  }
  if (usage.stopped_for == StoppedFor::Memory) {
    return "passed the memory limit of " + size_text(*limits.memory_bytes);
  }
  if (passed_output_limit(usage)) {
    return "passed the output limit of " + size_text(limits.output_bytes);
  }
  if (usage.stopped_for == StoppedFor::Time) {
    return fmt::format("got SIGTERM at the time limit of {} s", limits.seconds) +
           (usage.outlasted_grace
                ? fmt::format(", and SIGKILL after the grace period of {} s", limits.grace_seconds)
                : "");
  }
  const int status = usage.wait_status;
  std::string ending = WIFSIGNALED(status)
                           ? fmt::format("was ended by signal {} ({})", WTERMSIG(status),
                                         strsignal(WTERMSIG(status)))
                           : fmt::format("exited with code {}", WEXITSTATUS(status));
  if (usage.processes_left_behind > 0) {
    ending += fmt::format("; processes left behind and killed: {}", usage.processes_left_behind);
  }
  return ending;
}

std::string stderr_tail(std::string_view standard_error) {
  const std::string_view text = trim(standard_error);
  if (text.empty()) return "";
  return "; its last error line: " + printable(to_valid_utf8(text.substr(text.rfind('\n') + 1)));
}

bool lacks_answer(const JudgedOutput& answer) {
  return answer.outcome == RunOutcome::NoOutput || answer.outcome == RunOutcome::Unreadable;
}

/// Chooses the schedule that counts. That is the output file, unless the file is missing, cut off
/// or worse than the best intermediate schedule.
JudgedOutput final_answer(JudgedOutput output, ReportedSchedules& reports, double end,
                          ProblemKind problem) {
  if (!reports.best) {
    if (output.outcome == RunOutcome::Valid) reports.trace.push_back({end, *output.objective});
    const bool is_absent = output.outcome == RunOutcome::NoOutput && !output.schedule;
    return is_absent && reports.last_other ? *reports.last_other : output;
  }
  const Objective reported = *reports.best->objective;
  const auto status = output.schedule ? output.schedule->claimed_status : std::nullopt;
  const bool is_worse = output.outcome == RunOutcome::Valid && *output.objective > reported;
  if (output.outcome == RunOutcome::ClaimedInfeasible || (is_worse && status == Status::Optimal)) {
    reports.best->outcome = RunOutcome::FalseClaim;
    reports.best->reason = fmt::format(
        "it claims that {}, but had itself reported a valid schedule with {}",
        is_worse ? fmt::format("{} is optimal", *output.objective) : "no schedule exists",
        objective_in_words(problem, reported));
    return *reports.best;
  }
  if (output.outcome == RunOutcome::Valid && !is_worse) {
    reports.add(output, end);
    return output;
  }
  if (!is_worse && !lacks_answer(output)) return output;
  reports.best->reason += fmt::format(", as reported on the way ({})",
                                      is_worse ? "the output was worse" : output.reason);
  reports.best->rejected_bytes = output.rejected_bytes;
  return *reports.best;
}

/// The way in which the process ended decides the outcome only if the solver left no answer, or
/// exceeded the memory limit.
RunOutcome outcome_of(const JudgedOutput& answer, const Usage& usage) {
  if (usage.stopped_for == StoppedFor::Memory) return RunOutcome::Memory;
  const bool has_attempt = answer.schedule && !answer.schedule->sessions.empty();
  if (!lacks_answer(answer) || has_attempt) return answer.outcome;
  if (passed_output_limit(usage)) return RunOutcome::Crash;
  if (usage.stopped_for == StoppedFor::Time) return RunOutcome::TimeOut;
  const bool gave_up = answer.schedule && WIFEXITED(usage.wait_status);
  return usage.wait_status != 0 && !gave_up ? RunOutcome::Crash : answer.outcome;
}

}  // namespace

Verdict verdict_on(JudgedOutput answer) {
  Verdict verdict;
  verdict.run.outcome = answer.outcome;
  verdict.run.reason = to_valid_utf8(answer.reason);
  verdict.run.objective = answer.objective;
  if (answer.schedule) {
    verdict.run.claimed_status = answer.schedule->claimed_status;
    verdict.run.claimed_objective = answer.schedule->claimed_objective;
  }
  verdict.files.schedule = std::move(answer.schedule);
  verdict.files.rejected_output = std::move(answer.rejected_bytes);
  return verdict;
}

Verdict verdict_on(JudgedOutput output, ReportedSchedules reports, Execution execution,
                   const RunLimits& limits, ProblemKind problem) {
  const Usage& usage = execution.usage;
  for (Improvement& step : reports.trace) {
    step.seconds = std::clamp(step.seconds - usage.started, 0.0, usage.wall_seconds);
  }
  // If SIGKILL cuts off a CSV file, the rows written so far may still parse and then violate rules.
  // Count such a file as unreadable, and not as breaking a rule.
  if (usage.outlasted_grace && output.outcome == RunOutcome::RuleBroken)
    output = {RunOutcome::Unreadable, "its output was unfinished, with " + output.reason};
  JudgedOutput answer = final_answer(std::move(output), reports, usage.wall_seconds, problem);
  const std::string ending = ending_of(usage, limits);
  const RunOutcome outcome = outcome_of(answer, usage);
  const bool ended_badly = usage.stopped_for != StoppedFor::Nothing ||
                           (usage.wait_status != 0 && outcome == RunOutcome::Valid);
  if (outcome == RunOutcome::Memory) {
    answer.reason = "it " + ending;
  } else if (outcome != answer.outcome) {
    answer.reason =
        fmt::format("it {}; {}{}", ending, answer.reason,
                    outcome == RunOutcome::Crash ? stderr_tail(execution.standard_error) : "");
  } else if (ended_badly) {
    answer.reason += "; it " + ending;
  }
  if (reports.rejected > 0) {
    answer.reason += fmt::format("; {} rejected", counted(reports.rejected, "reported schedule"));
    if (outcome == RunOutcome::Valid) answer.reason += " (" + reports.last_other->reason + ")";
  }
  answer.outcome = outcome;
  Verdict verdict = verdict_on(std::move(answer));
  Timing& timing = verdict.run.timing.emplace();
  timing.wall_seconds = usage.wall_seconds;
  timing.cpu_seconds = usage.cpu_seconds;
  timing.peak_memory_bytes = usage.peak_memory_bytes;
  timing.ending = ending;
  timing.limits = limits;
  if (outcome == RunOutcome::Valid) timing.trace = std::move(reports.trace);
  verdict.files.standard_output = std::move(execution.standard_output);
  verdict.files.standard_error = std::move(execution.standard_error);
  return verdict;
}

}  // namespace trackbench::harness
