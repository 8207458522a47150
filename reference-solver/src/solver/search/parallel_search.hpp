#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <utility>

#include "solver/search/quality.hpp"
#include "solver/search/thread_pool.hpp"

namespace trackbench::solver {

/// The quality of one worker's best schedule, and its counts of iterations.
struct WorkerProgress {
  Quality best;
  std::uint64_t iterations = 0;
  std::uint64_t iterations_to_best = 0;

  /// Records the quality and returns true if it is better than the best so far.
  bool improve(Quality quality) {
    if (quality >= best) return false;
    best = quality;
    iterations_to_best = iterations;
    return true;
  }
};

/// The part of the main loop that both annealers share. Each thread has one worker, with its own
/// schedule and random numbers. The workers run in rounds, each at a constant temperature. Between
/// rounds, the main thread compares the workers, reports progress and checks the limits. Because
/// workers interact only then, a run under an iteration limit does not depend on timing.
///
/// A Worker needs one member function, `const WorkerProgress& progress() const`.
template <typename Worker>
class ParallelSearch {
 public:
  /// The limits and the stop signal are checked after every `check_interval` iterations. The caller
  /// must then add one worker for each thread.
  ParallelSearch(const SearchControl& control, int check_interval)
      : control_(control), threads_(control, check_interval) {}

  int size() const { return threads_.size(); }

  /// Ties go to the worker that found its best schedule in fewer iterations.
  const Worker& best_worker() const {
    return *std::ranges::min_element(workers, {}, [](const Worker& worker) {
      return std::pair(worker.progress().best, worker.progress().iterations_to_best);
    });
  }

  std::uint64_t iterations_left() const {
    return control_.options().iterations.value_or(UINT64_MAX) - iterations;
  }
  /// Whether the best schedule is good enough, or a limit or a stop signal ends the search.
  bool is_over(Quality best, Objective target) const {
    return iterations_left() == 0 || best.reaches(target) || control_.must_stop();
  }

  /// A round takes a hundredth of a cooling cycle, so that the temperature falls in small steps.
  static int round_length(double cycle_length, int longest) {
    return static_cast<int>(std::clamp<double>(cycle_length / 100, 16, longest));
  }
  /// Runs `length` iterations on each thread, or as many as the limit leaves.
  void run_round(int length, const ThreadPool::Iterate& iterate) {
    threads_.run_round(static_cast<int>(std::min<std::uint64_t>(length, iterations_left())),
                       iterate);
  }
  void run_on_each_thread(const ThreadPool::Job& job) { threads_.run_on_each_thread(job); }

  std::deque<Worker> workers;    ///< By thread.
  std::uint64_t iterations = 0;  ///< Per thread, in the whole run. The caller keeps this count.

 private:
  const SearchControl& control_;
  ThreadPool threads_;
};

}  // namespace trackbench::solver
