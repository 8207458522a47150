// Runs the reference solver on a copy of the instance in which every valid schedule has the
// objective 0. It then stops at its first valid schedule, which is not optimised.
#include <algorithm>

#include <trackbench/evaluator.hpp>
#include <trackbench/solver.hpp>

namespace trackbench {
namespace {

Instance without_objective(const Instance& instance) {
  InstanceData data = instance.data();
  for (Track& track : data.tracks) track.attendance = 0;
  for (ListedSession& session : data.sessions) session.attendance.reset();
  if (data.preferences) data.preferences->weights = {};
  return Instance(std::move(data));
}

}  // namespace

std::optional<Schedule> first_schedule(const Instance& instance,
                                       const FirstScheduleOptions& options) {
  constexpr std::uint64_t iterations_per_talk = 1000;
  const Instance rules_only = without_objective(instance);
  bool is_stopped = false;
  const auto should_stop = [&] {
    return is_stopped = is_stopped || (options.should_stop && options.should_stop());
  };
  // The annealer goes first, since its result depends only on the seed.
  SolveOptions search{.seed = options.seed,
                      .time_limit = options.time_limit,
                      .iterations = iterations_per_talk * std::max(100, instance.talks().size()),
                      .should_stop = should_stop};
  SolveResult result = solve(rules_only, search);
  if (result.status == Status::Unknown && result.seconds < options.time_limit && !is_stopped) {
    search.iterations.reset();
    search.time_limit = options.time_limit - result.seconds;
    result = solve(rules_only, search);
  }
  if (!result.objective) return std::nullopt;
  return Schedule{std::move(result.schedule.sessions)};
}

}  // namespace trackbench
