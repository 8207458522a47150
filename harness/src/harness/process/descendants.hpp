#pragma once

#include <sys/types.h>

#include <cstdint>
#include <set>
#include <utility>
#include <vector>

namespace trackbench::harness {

/// The processes below this one. As a subreaper it keeps those that detach themselves, too.
/// They are found by their parents in /proc, since many kernels lack the lists of children.
class Descendants {
 public:
  /// These get no signal and are not counted. Their children do, and are.
  void leave_out(std::set<pid_t> processes) { left_out_ = std::move(processes); }

  /// Returns how many living processes got the signal.
  int send(int signal);
  /// Their resident memory together. Pages that several of them share count once.
  std::int64_t memory_bytes();
  /// The part of that which is shared memory.
  std::int64_t mapped_shared_bytes();

 private:
  struct Process {
    pid_t id = 0;
    pid_t parent = 0;
    bool is_zombie = false;
    std::int64_t resident_bytes = 0;
  };

  std::vector<Process> list();

  /// Ids and /proc inodes of processes known to be others', which need not be read again.
  std::set<std::pair<pid_t, ino_t>> strangers_;
  std::set<pid_t> left_out_;
};

}  // namespace trackbench::harness
