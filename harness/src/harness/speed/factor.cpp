#include "harness/speed/factor.hpp"

#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <ctime>
#include <optional>

#include "base/document/document.hpp"
#include "base/files.hpp"
#include "base/json.hpp"
#include "base/leftovers.hpp"
#include "harness/bench/environment.hpp"
#include "harness/results/writer.hpp"
#include "harness/speed/workload.hpp"

namespace trackbench::harness {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view speed_format = "trackbench-speed";
/// The workload's time on the reference machine, an AMD EPYC 7003 (Milan). It must never change.
constexpr double reference_workload_seconds = 0.00223;
constexpr double least_factor = 0.01;
constexpr double most_factor = 100;

double thread_seconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) / 1e9;
}

/// Other programs can only slow the workload down, so the fastest repetition counts. On a shared
/// machine, only a short repetition is likely to run undisturbed.
double measure_factor() {
  constexpr int repetitions = 1200;
  double fastest = HUGE_VAL;
  for (int repetition = 0; repetition < repetitions; ++repetition) {
    const double start = thread_seconds();
    [[maybe_unused]] const volatile std::uint64_t checksum = run_speed_workload();
    fastest = std::min(fastest, thread_seconds() - start);
  }
  return std::clamp(std::round(100 * reference_workload_seconds / fastest) / 100, least_factor,
                    most_factor);
}

/// The folders that may hold the factor, in the order in which they are asked.
std::vector<fs::path> speed_folders(const fs::path& results) {
  std::vector<fs::path> folders;
  if (!results.empty()) folders.push_back(results / "speeds");
  if (const fs::path cache = user_folder("XDG_CACHE_HOME", ".cache"); !cache.empty())
    folders.push_back(cache / "speeds");
  return folders;
}

fs::path speed_file(const fs::path& folder) {
  return folder / (safe_file_name(processor_kind()) + ".json");
}

double stored_or_measured(const std::vector<fs::path>& folders) {
  for (const fs::path& folder : folders) {
    const fs::path file = speed_file(folder);
    if (std::error_code error; !exists(file, error)) continue;
    const Document document = Document::from_json(read_file(file), file.string());
    document.root().check_format(speed_format, 1);
    return document.root().at("factor").number(least_factor, most_factor);
  }
  return measure_factor();
}

}  // namespace

double speed_factor(const fs::path& results) {
  const std::vector<fs::path> folders = speed_folders(results);
  std::error_code error;
  for (const fs::path& folder : folders) create_directories(folder, error);
  // Slurm's tasks start together. The first one measures, and the others wait for its result.
  const FileLock lock = folders.empty() ? FileLock() : FileLock(folders[0]);
  const double factor = stored_or_measured(folders);
  for (const fs::path& folder : folders) {
    if (exists(speed_file(folder), error)) break;
    // A cache that cannot be written costs only another measurement.
    if (access(folder.c_str(), W_OK) != 0) continue;
    write_file(speed_file(folder), json_file({{"format", speed_format},
                                              {"version", 1},
                                              {"processor", processor_kind()},
                                              {"factor", factor},
                                              {"stored", utc_now()}}));
  }
  return factor;
}

double speed_factor_for_preview(const fs::path& results) {
  return stored_or_measured(speed_folders(results));
}

}  // namespace trackbench::harness
