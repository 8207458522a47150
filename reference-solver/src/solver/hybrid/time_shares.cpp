// Stride scheduling: the next turn goes to the method that is furthest behind its share. Shares
// follow progress. A method that last improved the schedule or the bound at time t has, at time T,
// t / T of its full share. So its share halves whenever the run doubles in length without it
// helping, and one improvement restores it.
//
// A method waits for its turn inside its own thread. It thus loses nothing between two turns,
// whereas a SAT solver that is stopped and called again is several times slower.
#include "solver/hybrid/time_shares.hpp"

#include <algorithm>
#include <utility>

namespace trackbench::solver {
namespace {

constexpr auto poll_interval = std::chrono::milliseconds(10);

/// The first turns are short, so that every method gets to try a tiny instance at once.
double turn_length(double began) {
  return std::clamp(began / 10, 0.001, 0.05);
}

}  // namespace

TimeShares::Member& TimeShares::join(Share share, Promise promise) {
  const std::scoped_lock lock(mutex_);
  return members_.emplace_back(*this, share, std::move(promise));
}

void TimeShares::release_all() {
  const std::scoped_lock lock(mutex_);
  are_all_released_ = true;
  has_changed_.notify_all();
}

void TimeShares::Member::await_turn(const std::function<void()>& while_waiting) {
  if (is_running_ && shares_.clock_.seconds() < turn_began_ + turn_length(turn_began_)) return;
  std::unique_lock lock(shares_.mutex_);
  if (is_running_) {
    end_turn();
  } else {
    used_ = std::max(used_, shares_.used_by_latest_);  // Resting saves up no time.
  }
  is_waiting_ = true;
  while (!shares_.has_changed_.wait_for(lock, poll_interval, [&] { return is_next(); })) {
    if (!while_waiting) continue;
    lock.unlock();
    while_waiting();
    lock.lock();
  }
  is_waiting_ = false;
  is_running_ = true;
  --shares_.free_cores_;
  shares_.used_by_latest_ = used_;
  turn_began_ = shares_.clock_.seconds();
}

void TimeShares::Member::rest() {
  std::unique_lock lock(shares_.mutex_);
  if (is_running_) end_turn();
  if (std::exchange(is_waiting_, false)) shares_.has_changed_.notify_all();
  shares_.has_changed_.wait_for(lock, poll_interval, [&] { return shares_.are_all_released_; });
}

void TimeShares::Member::end_turn() {
  const double now = shares_.clock_.seconds();
  const double full = share_.full * promise_();
  used_ += (now - turn_began_) / std::max(share_.least, full * std::min(1.0, last_progress_ / now));
  is_running_ = false;
  ++shares_.free_cores_;
  shares_.has_changed_.notify_all();
}

bool TimeShares::Member::is_next() const {
  const auto is_ahead = [&](const Member& other) {
    return other.is_waiting_ && other.used_ < used_;
  };
  return shares_.are_all_released_ ||
         std::ranges::count_if(shares_.members_, is_ahead) < shares_.free_cores_;
}

}  // namespace trackbench::solver
