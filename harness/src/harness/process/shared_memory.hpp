#pragma once

#include <cstdint>

#include "harness/process/execution.hpp"

namespace trackbench::harness {

/// A /dev/shm for one run alone, so that what lies there is the solver's, and goes when it ends.
///
/// Only a run with a memory limit gets one, and only where the system grants the supervisor a mount
/// namespace. A launch that names a path there needs the real one.
class PrivateSharedMemory {
 public:
  explicit PrivateSharedMemory(const Launch& launch);
  PrivateSharedMemory(const PrivateSharedMemory&) = delete;
  PrivateSharedMemory& operator=(const PrivateSharedMemory&) = delete;
  ~PrivateSharedMemory();

  /// 0 without one.
  std::int64_t used_bytes() const;

 private:
  bool is_mounted_ = false;
};

}  // namespace trackbench::harness
