#pragma once

#include <set>

#include "harness/process/descriptor.hpp"
#include "harness/process/spawn.hpp"

namespace trackbench::harness {

/// Starts a launch inside bubblewrap, and tells bubblewrap's time, memory and processes from the
/// solver's. bubblewrap has two processes: our child, which ends with the solver's first process,
/// and the sandbox's init, which ends with the last.
class Sandbox {
 public:
  /// Returns once the sandbox stands and the solver starts. Throws Error if it cannot be built.
  Child start(const Launch& launch);

  const std::set<pid_t>& own_processes() const { return own_processes_; }
  /// What the files in the run's own /dev/shm take.
  std::int64_t shared_memory_bytes() const;
  /// Once all has ended: makes the usage that of the solver alone.
  void correct(Usage& usage, const std::string& standard_error) const;

 private:
  Descriptor status_;
  Descriptor shared_memory_;
  std::set<pid_t> own_processes_;
  double own_cpu_seconds_ = 0;
  bool has_exit_code_ = false;
};

}  // namespace trackbench::harness
