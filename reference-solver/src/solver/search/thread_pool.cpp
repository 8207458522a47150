#include "solver/search/thread_pool.hpp"

#include <algorithm>

namespace trackbench::solver {

ThreadPool::ThreadPool(const SearchControl& control, int check_interval)
    : control_(control), check_interval_(check_interval), barrier_(size()) {
  try {
    for (int thread = 1; thread < size(); ++thread) {
      threads_.emplace_back([this, thread] {
        for (barrier_.arrive_and_wait(); !is_closing_; barrier_.arrive_and_wait()) {
          (*job_)(thread);
          barrier_.arrive_and_wait();
        }
      });
    }
  } catch (...) {
    // Arrive in place of the threads that could not start, so that the others can exit.
    is_closing_ = true;
    static_cast<void>(barrier_.arrive(size() - std::ssize(threads_)));
    throw;
  }
}

ThreadPool::~ThreadPool() {
  is_closing_ = true;
  barrier_.arrive_and_wait();
}

/// Only a repeatable run needs rounds of equal length. In other runs, the other threads work until
/// thread 0 is done, so that none of them is idle. They stop at twice the length, so that thread 0
/// still gets its turn when there are more threads than cores.
void ThreadPool::run_round_on(int thread, int iterations, const Iterate& iterate) const {
  const bool follows_first = thread != 0 && !control_.options().iterations;
  const auto is_over = [&] { return (follows_first && first_is_done_) || control_.must_stop(); };
  for (int left = iterations * (follows_first ? 2 : 1); left > 0 && !is_over();
       left -= check_interval_) {
    iterate(thread, std::min(left, check_interval_));
  }
}

void ThreadPool::run_round(int iterations, const Iterate& iterate) {
  first_is_done_ = false;
  run_on_each_thread([&](int thread) {
    run_round_on(thread, iterations, iterate);
    if (thread == 0) first_is_done_ = true;
  });
}

void ThreadPool::run_on_each_thread(const Job& job) {
  job_ = &job;
  if (size() > 1) barrier_.arrive_and_wait();
  job(0);
  if (size() > 1) barrier_.arrive_and_wait();
}

}  // namespace trackbench::solver
