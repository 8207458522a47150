#include "harness/bench/environment.hpp"

#include <sys/stat.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <ctime>
#include <mutex>

#include <fmt/chrono.h>
#include <fmt/format.h>

#include <trackbench/version.hpp>

#include "base/files.hpp"
#include "base/sha256.hpp"
#include "base/text.hpp"

namespace trackbench::harness {
namespace {

std::string processor_name(const std::string& architecture) {
  if (access("/proc/cpuinfo", R_OK) != 0) return architecture;
  const std::string text = read_file("/proc/cpuinfo");
  for (LineReader lines(text); const auto line = lines.next();) {
    if (line->starts_with("model name"))
      return std::string(trim(line->substr(line->find(':') + 1)));
  }
  return architecture;
}

std::string current_digest(const std::string& path) {
  struct Known {
    std::string stamp;
    std::string digest;
  };
  static std::mutex mutex;
  static std::map<std::string, Known> known_files;
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return "absent";
  const std::string stamp = fmt::format("{} {} {}.{}", status.st_ino, status.st_size,
                                        status.st_ctim.tv_sec, status.st_ctim.tv_nsec);
  const std::lock_guard lock(mutex);
  Known& known = known_files[path];
  if (known.stamp == stamp) return known.digest;
  try {
    known = {stamp, sha256_digest(read_file(path))};
  } catch (const InputError&) {
    // The file is too large to read, or is executable but not readable.
    known = {stamp, fmt::format("size:{},changed:{}", status.st_size, status.st_mtim.tv_sec)};
  }
  return known.digest;
}

}  // namespace

Machine this_machine(const std::string& executor, int jobs) {
  utsname names{};
  uname(&names);
  return {"",
          processor_name(names.machine),
          static_cast<int>(sysconf(_SC_NPROCESSORS_ONLN)),
          std::int64_t{sysconf(_SC_PHYS_PAGES)} * sysconf(_SC_PAGESIZE),
          fmt::format("{} {} {}", names.sysname, names.release, names.machine),
          std::string(version()),
          executor,
          jobs};
}

std::string utc_now() {
  return fmt::format("{:%Y-%m-%dT%H:%M:%SZ}", fmt::gmtime(std::time(nullptr)));
}

SolverSetup current_setup(const ResolvedSolver& solver) {
  SolverSetup setup = solver.setup;
  for (const auto* files : {&solver.own_files, &solver.named_files}) {
    for (const auto& [name, path] : *files) setup.files[name] = current_digest(path);
  }
  return setup;
}

}  // namespace trackbench::harness
