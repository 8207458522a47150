#pragma once

#include <atomic>
#include <barrier>
#include <functional>
#include <thread>
#include <vector>

#include "solver/search/control.hpp"

namespace trackbench::solver {

/// The threads of a search. They run in rounds and wait for each other after each round. Thread 0
/// is the caller's own thread.
class ThreadPool {
 public:
  /// Runs that many iterations of the search on that thread.
  using Iterate = std::function<void(int thread, int iterations)>;
  using Job = std::function<void(int thread)>;

  /// Each thread checks whether the search must stop after every `check_interval` iterations.
  ThreadPool(const SearchControl& control, int check_interval);
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool();

  int size() const { return control_.options().threads; }
  /// Under an iteration limit, every thread runs exactly `iterations`, unless the search must stop.
  /// Otherwise the round ends when thread 0 has run that many.
  void run_round(int iterations, const Iterate& iterate);
  /// Returns when all threads have done the job.
  void run_on_each_thread(const Job& job);

 private:
  void run_round_on(int thread, int iterations, const Iterate& iterate) const;

  const SearchControl& control_;
  int check_interval_;
  const Job* job_ = nullptr;
  std::atomic<bool> first_is_done_ = false;  ///< Whether thread 0 has finished this round.
  bool is_closing_ = false;
  std::barrier<> barrier_;
  std::vector<std::jthread> threads_;
};

}  // namespace trackbench::solver
