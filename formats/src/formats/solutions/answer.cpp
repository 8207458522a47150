#include "formats/solutions/answer.hpp"

#include <fmt/format.h>

#include <exception>

#include "base/text.hpp"
#include "formats/problem_formats.hpp"

namespace trackbench::formats {
namespace {

Schedule from_named_values(const Solution& solution, const Instance& instance,
                           const ModelKnowledge& knowledge, const WarningSink& warn) {
  Schedule nothing{.claimed_status = solution.is_fractional ? Status::Unknown : solution.status};
  if (nothing.holds_no_schedule()) return nothing;
  solution.report_unknown_variables(warn);
  try {
    Schedule schedule = formats_of(instance.problem()).decode_solution(solution, instance);
    if (solution.status == Status::Optimal && !solution.proves_optimum)
      schedule.claimed_status = Status::Feasible;
    if (!solution.is_tentative || !knowledge.is_valid || knowledge.is_valid({schedule.sessions}))
      return schedule;
    return {.sessions = schedule.sessions, .claimed_status = Status::Unknown};
  } catch (const InputError&) {
    if (!solution.is_tentative || !solution.status) throw;
    return {.claimed_status = Status::Unknown};
  }
}

}  // namespace

/// Some solvers write values without names. MPS and LP files order their columns differently, so
/// this function tries each order, and prefers one that gives a valid schedule.
Schedule schedule_from_solution(const Solution& solution, const Instance& instance,
                                const ModelKnowledge& knowledge, const WarningSink& warn) {
  if (solution.unnamed.empty()) return from_named_values(solution, instance, knowledge, warn);
  if (!knowledge.column_orders)
    fail_at(solution.source, 0,
            "the solution does not name its variables; read_answer can read it");
  std::optional<Schedule> first;
  std::exception_ptr failure;
  for (const std::vector<std::string>& names : knowledge.column_orders(solution.unnamed.size())) {
    try {
      Solution named = solution;
      for (std::size_t column = 0; column < names.size(); ++column)
        named.add(names[column], solution.unnamed[column].first, solution.unnamed[column].second);
      named.finish();
      Schedule schedule = from_named_values(named, instance, knowledge, warn);
      if (knowledge.is_valid({schedule.sessions})) return schedule;
      if (!first) first = std::move(schedule);
    } catch (const InputError&) {
      if (!failure) failure = std::current_exception();
    }
  }
  if (first) return *first;
  if (failure) std::rethrow_exception(failure);
  fail_at(
      solution.source, 0,
      fmt::format(
          "the solution has {} without names, and no exported model of this instance has as many",
          counted(std::ssize(solution.unnamed), "column")));
}

}  // namespace trackbench::formats
