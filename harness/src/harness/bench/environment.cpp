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

/// The first value of a key in /proc/cpuinfo, or "".
std::string processor_field(std::string_view key) {
  static const std::string text =
      access("/proc/cpuinfo", R_OK) == 0 ? read_file("/proc/cpuinfo") : "";
  for (LineReader lines(text); const auto line = lines.next();) {
    const std::size_t colon = line->find(':');
    if (colon != line->npos && trim(line->substr(0, colon)) == key)
      return std::string(trim(line->substr(colon + 1)));
  }
  return "";
}

std::string processor_name(const std::string& architecture) {
  const std::string name = processor_field("model name");
  return name.empty() ? architecture : name;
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

std::string processor_kind() {
  std::string kind = this_machine("", 1).processor;
  // A virtual machine often has a name as vague as "AMD EPYC", and an Arm processor has none.
  for (const char* key : {"cpu family", "model", "CPU implementer", "CPU part"}) {
    if (const std::string value = processor_field(key); !value.empty())
      kind += fmt::format(", {} {}", key, value);
  }
  return kind;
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
