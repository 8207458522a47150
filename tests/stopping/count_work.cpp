// Runs a search until it has done so much work, and prints the most work between two looks at the
// stop flag, and the work after the look that ended it. The solver and the validator are compiled
// to call the function below in each of their basic blocks, so no loop escapes the count.
#include <algorithm>
#include <cstdint>
#include <functional>
#include <iostream>
#include <string>
#include <utility>
#include <vector>

#include <trackbench/formats.hpp>
#include <trackbench/prove.hpp>
#include <trackbench/solver.hpp>

namespace {

/// The work of all threads. They take turns, so that hardly a count is lost without a lock.
std::int64_t work = 0;
/// Only the caller's thread looks at the flag. How often it does so while another thread has its
/// turn depends on the clock, so that work counts only after the last look.
thread_local std::int64_t own_work = 0;

/// Whether the result has a valid schedule.
bool run_search(const std::string& name, const std::string& folder,
                const std::function<bool()>& stop) {
  using namespace trackbench;
  constexpr double never = 1e6;
  const Instance instance = read_instance(folder + "/instance.json");
  if (name == "prove")
    return prove(instance, {.time_limit = never, .should_stop = stop}).objective.has_value();
  SolveOptions options{.time_limit = never, .stop_at_bound = false, .should_stop = stop};
  if (name == "paper") options.algorithm = Algorithm::Paper;
  options.least_change = name == "least-change";
  if (options.least_change) options.start = read_schedule(folder + "/late.json", instance);
  return solve(instance, options).objective.has_value();
}

}  // namespace

// NOLINTNEXTLINE(bugprone-reserved-identifier,readability-identifier-naming)
extern "C" void __sanitizer_cov_trace_pc() {
  ++work;
  ++own_work;
}

int main(int count, char** words) try {
  const std::vector<std::string> arguments(words + 1, words + count);
  const std::int64_t allowed = std::stoll(arguments.at(2));
  std::int64_t last_look = 0;
  std::int64_t own_work_at_look = 0;
  std::int64_t longest = 0;
  const bool is_valid = run_search(arguments.at(0), arguments.at(1), [&] {
    if (last_look > allowed) return true;
    longest = std::max(longest, own_work - std::exchange(own_work_at_look, own_work));
    last_look = work;
    return last_look > allowed;
  });
  std::cout << longest << ' ' << work - last_look << ' ' << is_valid << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
