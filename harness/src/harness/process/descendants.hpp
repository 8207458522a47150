#pragma once

#include <sys/types.h>

#include <cstdint>
#include <set>
#include <utility>
#include <vector>

namespace trackbench::harness {

/// All descendants of this process. The process is a subreaper: it adopts orphans, so a process
/// that detaches itself remains a descendant. Descendants are found through the parent ids in
/// /proc, since many kernels provide no lists of children.
class Descendants {
 public:
  /// Excludes these processes, but not their children, from signals and measurements.
  void leave_out(std::set<pid_t> processes) { left_out_ = std::move(processes); }

  /// Returns how many living processes got the signal.
  int send(int signal);
  /// The total resident memory. A page that several processes share counts once.
  std::int64_t memory_bytes();
  /// The part of `memory_bytes` that is mapped shared memory.
  std::int64_t mapped_shared_bytes();

 private:
  struct Process {
    pid_t id = 0;
    pid_t parent = 0;
    bool is_zombie = false;
    std::int64_t resident_bytes = 0;
  };

  std::vector<Process> list();

  /// The ids and /proc inodes of processes that are known not to be descendants, and need not be
  /// read again.
  std::set<std::pair<pid_t, ino_t>> unrelated_;
  std::set<pid_t> left_out_;
};

}  // namespace trackbench::harness
