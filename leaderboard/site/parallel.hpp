#pragma once

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>
#include <vector>

namespace trackbench::board {

/// Calls `task` with each number below `count`, on several cores, and passes on what it throws.
template <typename Task>
void in_parallel(std::size_t count, const Task& task) {
  constexpr unsigned most_threads = 8;
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t number = next++; number < count; number = next++) task(number);
  };
  std::vector<std::future<void>> others;
  for (unsigned core = 1; core < std::min(most_threads, std::thread::hardware_concurrency());
       ++core) {
    others.push_back(std::async(work));
  }
  work();
  for (auto& other : others) other.get();
}

}  // namespace trackbench::board
