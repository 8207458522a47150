#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "harness/bench/judge.hpp"
#include "harness/process/descriptor.hpp"

namespace trackbench::harness {

/// Watches a solver's {improvements} folder. Each finished file is moved out and read, and only
/// then gets its time stamp, so a solver cannot backdate a schedule. Validation is put off until
/// the run ends, unless the files take much memory, so that validating takes no processor time from
/// the solver.
class ReportWatch {
 public:
  /// Starts watching. `given` must stay alive until `end` is called.
  void begin(const std::filesystem::path& folder, const GivenInstance& given);
  /// A descriptor that becomes readable when `take_new` has work. Valid between `begin` and `end`.
  int descriptor() const { return events_.get(); }
  void take_new();
  /// Stops watching, and validates the files. The times in the result are on `clock_seconds`.
  ReportedSchedules end();

 private:
  struct Taken {
    std::string name;
    std::string bytes;
    double moment = 0;
  };

  void take(const std::string& name);
  void take_all();
  void judge_taken();

  /// The inotify descriptor. It is reused for all runs, since closing it takes milliseconds.
  Descriptor events_;
  std::filesystem::path folder_;
  const GivenInstance* given_ = nullptr;
  int watch_ = -1;
  std::vector<Taken> taken_;
  std::size_t taken_bytes_ = 0;
  ReportedSchedules reports_;
};

}  // namespace trackbench::harness
