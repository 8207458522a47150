#pragma once

#include <cstdlib>

#include <fmt/format.h>

#include "base/files.hpp"
#include "harness/bench/environment.hpp"
#include "harness/results/writer.hpp"

namespace trackbench::testing {

/// While it lives, the user's cache says that this machine has the given speed factor.
struct PretendedSpeed {
  TemporaryFolder folder;

  explicit PretendedSpeed(double factor) {
    setenv("XDG_CACHE_HOME", folder.path().c_str(), 1);
    make_folder(folder / "trackbench/speeds");
    write_file(folder / "trackbench/speeds" /
                   (harness::safe_file_name(harness::processor_kind()) + ".json"),
               fmt::format(R"({{"factor": {}}})", factor));
  }
  PretendedSpeed(const PretendedSpeed&) = delete;
  PretendedSpeed& operator=(const PretendedSpeed&) = delete;
  ~PretendedSpeed() { unsetenv("XDG_CACHE_HOME"); }
};

}  // namespace trackbench::testing
