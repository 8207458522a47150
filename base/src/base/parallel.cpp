#include "base/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <mutex>
#include <thread>
#include <vector>

namespace trackbench::inline base {

int usual_jobs() {
  return static_cast<int>(std::clamp(std::thread::hardware_concurrency(), 1U, 8U));
}

void for_each_in_parallel(std::size_t count, int jobs, const std::function<void(std::size_t)>& work,
                          const std::function<void(std::size_t)>& on_progress) {
  std::mutex mutex;
  std::size_t done = 0;
  std::atomic<std::size_t> next = 0;
  const auto run_worker = [&] {
    try {
      for (std::size_t index = next++; index < count; index = next++) {
        work(index);
        const std::scoped_lock lock(mutex);
        if (on_progress) on_progress(++done);
      }
    } catch (...) {
      next = count;
      throw;
    }
  };
  std::vector<std::future<void>> others;
  for (int job = 1; job < jobs && static_cast<std::size_t>(job) < count; ++job) {
    others.push_back(std::async(std::launch::async, run_worker));
  }
  run_worker();
  for (std::future<void>& other : others) other.get();
}

}  // namespace trackbench::inline base
