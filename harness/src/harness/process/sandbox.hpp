#pragma once

#include <set>

#include "harness/process/descriptor.hpp"
#include "harness/process/spawn.hpp"

namespace trackbench::harness {

/// Starts a program inside bubblewrap, and separates bubblewrap's own time, memory and processes
/// from the solver's. bubblewrap has two processes: our child, which ends with the solver's first
/// process, and the sandbox's init process, which ends with the solver's last process.
class Sandbox {
 public:
  /// Returns when the sandbox is set up and the solver starts. Throws Error if the set-up fails.
  Child start(const Launch& launch);

  const std::set<pid_t>& own_processes() const { return own_processes_; }
  /// The total size of the files in the run's private /dev/shm.
  std::int64_t shared_memory_bytes() const;
  /// Removes bubblewrap's share from `usage`. Call it after all processes have ended.
  void correct(Usage& usage, const std::string& standard_error) const;

 private:
  Descriptor status_;
  Descriptor shared_memory_;
  std::set<pid_t> own_processes_;
  double own_cpu_seconds_ = 0;
  bool has_exit_code_ = false;
};

}  // namespace trackbench::harness
