#pragma once

#include <cstddef>
#include <functional>

namespace trackbench::inline base {

/// The default number of threads: one for each core, up to 8.
int usual_jobs();

/// Calls `work` for each index below `count`, on up to `jobs` threads. If a call throws, no more
/// calls start, and the exception is rethrown here. `on_progress` receives the number of finished
/// calls, and is never called concurrently.
void for_each_in_parallel(std::size_t count, int jobs, const std::function<void(std::size_t)>& work,
                          const std::function<void(std::size_t)>& on_progress = {});

}  // namespace trackbench::inline base
