#pragma once

#include <atomic>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>

#include "solver/exact/findings.hpp"
#include "solver/exact/method.hpp"
#include "solver/exact/model.hpp"
#include "solver/hybrid/time_shares.hpp"

namespace trackbench::solver {

/// Runs the algorithms `sat` and `hybrid`: several methods that share the time and the cores of one
/// run, and exchange schedules and bounds through its Findings.
class Portfolio {
 public:
  using Annealer = std::function<SearchResult(SearchControl&)>;

  /// Starts from the control's lower bound.
  Portfolio(SearchControl& control, Preparation prepare);

  Findings& findings() { return findings_; }
  /// Adds a method that raises a bound which the validator can check.
  void add_bound_method(std::unique_ptr<Method> method);
  /// Adds a second heuristic. While its promise is 1, it gets most of the time.
  void add_heuristic(std::unique_ptr<Method> method);
  /// `sat` does not call the annealer.
  SearchResult run(const Annealer& anneal);

 private:
  void add_exact_methods();
  void start_methods();
  void run_method(Method& method, TimeShares::Member& member);
  SearchResult run_annealer(const Annealer& anneal);
  bool is_over() const;
  void report();
  void fail();
  void end();

  SearchControl& control_;
  Preparation prepare_;
  bool anneals_;
  int cores_;  ///< For the methods other than the annealer.
  Findings findings_;
  TimeShares shares_;
  std::unique_ptr<ExactProblem> problem_;
  std::vector<std::pair<std::unique_ptr<Method>, Share>> methods_;
  std::vector<std::jthread> threads_;
  bool has_started_ = false;
  std::atomic<bool> has_ended_ = false;
  std::mutex failure_mutex_;
  std::exception_ptr failure_;
  std::uint64_t iterations_ = 0;
  std::uint64_t iterations_to_best_ = 0;
  std::optional<Objective> last_objective_;
};

}  // namespace trackbench::solver
