#include "harness/results/best_runs.hpp"

#include <tuple>

namespace trackbench::harness {

std::vector<const StoredRun*> best_runs(const Results& results) {
  const auto sort_key = [](const StoredRun& run) {
    return std::tuple(run.objective, !run.valid(), !run.timing,
                      run.timing ? std::string_view(run.timing->started) : "");
  };
  std::vector<const StoredRun*> runs(results.instances.size());
  for (const StoredRun& run : results.runs) {
    const StoredRun*& best = runs[run.instance];
    if (run.objective && (best == nullptr || sort_key(run) < sort_key(*best))) best = &run;
  }
  return runs;
}

}  // namespace trackbench::harness
