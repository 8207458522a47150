#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <utility>

#include "solver/search/control.hpp"

namespace trackbench::solver {

/// How much time a method gets, relative to the others.
struct Share {
  double full = 1;      ///< While the method makes progress.
  double least = 1;     ///< However long ago its last progress was.
  double patience = 2;  ///< The seconds at the start of the run for which it gets its full share.
};

/// Shares a number of processor cores among methods that each have a thread of their own.
class TimeShares {
 public:
  /// Returns a factor from 0 to 1 on a method's full share.
  using Promise = std::function<double()>;

  /// One method's claim to the cores. Only that method's thread may call its functions.
  class Member {
   public:
    Member(TimeShares& shares, Share share, Promise promise)
        : shares_(shares),
          share_(share),
          promise_(std::move(promise)),
          last_progress_(share.patience) {}

    /// Returns when the method may run, which is at once during its turn. Until then it calls
    /// `while_waiting` about every 10 ms.
    void await_turn(const std::function<void()>& while_waiting = {});
    /// Gives up the core for about 10 ms, because the method has nothing to do.
    void rest();
    void note_progress() { last_progress_ = std::max(last_progress_, shares_.clock_.seconds()); }

   private:
    void end_turn();
    bool is_next() const;

    TimeShares& shares_;
    Share share_;
    Promise promise_;
    double last_progress_;  ///< In seconds since the start.
    double used_ = 0;  ///< The sum of its turns' seconds, each divided by its share at that time.
    double turn_began_ = 0;
    bool is_waiting_ = true;
    bool is_running_ = false;
  };

  explicit TimeShares(int cores) : free_cores_(cores) {}

  Member& join(
      Share share, Promise promise = [] { return 1.0; });
  /// From now on no method has to wait, so that all can end.
  void release_all();

 private:
  Stopwatch clock_;
  std::mutex mutex_;
  std::condition_variable has_changed_;
  std::deque<Member> members_;
  int free_cores_;
  bool are_all_released_ = false;
  double used_by_latest_ = 0;
};

}  // namespace trackbench::solver
