#pragma once

#include <sys/types.h>

#include <filesystem>

#include "base/files.hpp"
#include "harness/process/descriptor.hpp"
#include "harness/process/execution.hpp"

namespace trackbench::harness {

/// A helper process that runs one program at a time. If the harness dies, even by SIGKILL, the
/// helper kills the run and removes the scratch folder.
///
/// Create a Supervisor before loading anything large. The kernel starts a process's peak memory at
/// the size of its parent. If a solver uses less than that, its peak is known only from periodic
/// samples.
class Supervisor {
 public:
  Supervisor();
  Supervisor(const Supervisor&) = delete;
  Supervisor& operator=(const Supervisor&) = delete;
  ~Supervisor();

  const std::filesystem::path& scratch() const { return scratch_.path(); }

  void start(const Launch& launch);
  /// A descriptor that becomes readable when the run has ended.
  int descriptor() const { return socket_.get(); }
  Execution finish();
  /// Ends the current run. The supervisor cannot be used afterwards.
  void interrupt() const;

 private:
  TemporaryFolder scratch_;
  Descriptor socket_;
  pid_t process_ = 0;
};

}  // namespace trackbench::harness
