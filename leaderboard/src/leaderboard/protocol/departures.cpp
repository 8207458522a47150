#include "leaderboard/protocol/departures.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "base/text.hpp"
#include "harness/results/differences.hpp"

namespace trackbench::leaderboard {
namespace {

void add_departures_in_limits(std::vector<std::string>& found, const RunLimits& limits, int talks,
                              const Protocol& protocol) {
  constexpr double rounding = 0.0011;  // Limits are whole milliseconds.
  const double seconds = limits.nominal_seconds();
  const double wanted = protocol.seconds_per_talk * talks;
  if (std::abs(seconds - wanted) > rounding) {
    found.push_back(
        limits.reference_seconds
            ? fmt::format("the time limit was {:.2g} times the protocol's", seconds / wanted)
            : fmt::format("the time limit was {} than the protocol's",
                          seconds < wanted ? "shorter" : "longer"));
  }
  if (!limits.reference_seconds)
    found.emplace_back("the time limit was not scaled by the machine's speed");
  if (limits.grace_seconds > RunLimits::usual_grace(limits.seconds) + rounding)
    found.emplace_back("the grace period was longer than the usual one");
  if (limits.memory_bytes != protocol.memory_bytes) {
    found.push_back(limits.memory_bytes
                        ? "the memory limit was " + harness::size_text(*limits.memory_bytes)
                        : "there was no memory limit");
  }
}

/// Allows for a helper thread that does little, such as a timer or a garbage collector.
bool used_more_threads(const Timing& timing, int threads) {
  constexpr double spare_share = 0.1;
  constexpr double spare_seconds = 0.1;
  return timing.cpu_seconds > (threads + spare_share) * timing.wall_seconds + spare_seconds;
}

}  // namespace

std::vector<std::string> departures_of(const RunRecord& run, int talks, const Protocol& protocol) {
  if (!run.timing) return {"the schedule was submitted, so no limit was enforced"};
  if (run.outcome == RunOutcome::Unsupported) return {"the solver was not started"};
  const Timing& timing = *run.timing;
  std::vector<std::string> found;
  add_departures_in_limits(found, timing.limits, talks, protocol);
  if (used_more_threads(timing, protocol.threads))
    found.push_back("the CPU time shows more than " + counted(protocol.threads, "thread"));
  if (run.seed && std::ranges::count(protocol.seeds, *run.seed) == 0)
    found.emplace_back("the seed is not one of the protocol's");
  if (timing.machine.jobs > timing.machine.cores && timing.machine.executor == "local")
    found.emplace_back("more runs were going at a time than the machine has cores");
  if (!run.earlier_attempts.empty()) found.emplace_back("a failed attempt was repeated");
  return found;
}

}  // namespace trackbench::leaderboard
