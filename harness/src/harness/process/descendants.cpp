#include "harness/process/descendants.hpp"

#include <dirent.h>
#include <fcntl.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>
#include <map>
#include <memory>

#include <fmt/format.h>

#include "base/text.hpp"
#include "harness/process/descriptor.hpp"

namespace trackbench::harness {
namespace {

/// Reads the start of a file in /proc/ID. Returns "" if the process has ended.
std::string process_file(pid_t id, std::string_view name) {
  const Descriptor file(open(fmt::format("/proc/{}/{}", id, name).c_str(), O_RDONLY | O_CLOEXEC));
  std::array<char, 2048> buffer;
  const ssize_t count = file ? read(file.get(), buffer.data(), buffer.size()) : 0;
  return {buffer.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0))};
}

/// Returns a process's proportional set size (PSS): its memory, with each shared page divided among
/// the processes that share it.
std::optional<std::int64_t> proportional_bytes(pid_t id, std::string_view label = "\nPss:") {
  const std::string text = process_file(id, "smaps_rollup");
  const std::size_t place = text.find(label);
  if (place == std::string::npos) return std::nullopt;
  return std::strtoll(text.c_str() + place + label.size(), nullptr, 10) * 1024;
}

}  // namespace

std::vector<Descendants::Process> Descendants::list() {
  const std::unique_ptr<DIR, int (*)(DIR*)> folder(opendir("/proc"), closedir);
  if (!folder) fail_to("list the processes in /proc");
  std::set<std::pair<pid_t, ino_t>> unrelated;
  std::set<pid_t> unrelated_ids = {0};
  std::multimap<pid_t, std::pair<Process, ino_t>> by_parent;
  const pid_t self = getpid();
  while (const dirent* entry = readdir(folder.get())) {
    const auto id = static_cast<pid_t>(std::strtol(entry->d_name, nullptr, 10));
    if (id <= 0 || id == self) continue;
    if (unrelated_.contains({id, entry->d_ino})) {
      unrelated.emplace(id, entry->d_ino);
      unrelated_ids.insert(id);
      continue;
    }
    // The fields follow the program's name, which may itself contain spaces and brackets.
    const std::string status = process_file(id, "stat");
    const auto fields = split_words(std::string_view(status).substr(status.rfind(')') + 1));
    if (fields.size() < 22) continue;
    const Process process{id, static_cast<pid_t>(parse_integer(fields[1]).value_or(0)),
                          fields[0] == "Z",
                          parse_integer(fields[21]).value_or(0) * sysconf(_SC_PAGESIZE)};
    by_parent.insert({process.parent, {process, entry->d_ino}});
  }
  const auto for_each_below = [&](std::vector<pid_t> roots, const auto& visit) {
    while (!roots.empty()) {
      auto child = by_parent.extract(roots.back());
      if (child.empty()) {
        roots.pop_back();
      } else {
        roots.push_back(child.mapped().first.id);
        visit(child.mapped().first, child.mapped().second);
      }
    }
  };
  std::vector<Process> ours;
  for_each_below({self}, [&](const Process& process, ino_t) {
    if (!left_out_.contains(process.id)) ours.push_back(process);
  });
  // Remember the unrelated processes. A process whose parent has just ended is in neither group,
  // and is read again on the next call.
  for_each_below(
      {unrelated_ids.begin(), unrelated_ids.end()},
      [&](const Process& process, ino_t inode) { unrelated.emplace(process.id, inode); });
  unrelated_ = std::move(unrelated);
  return ours;
}

int Descendants::send(int signal) {
  unrelated_.clear();
  int reached = 0;
  for (const Process& process : list()) {
    // Signal zombies too, since a process that shows as a zombie may still have running threads.
    if (kill(process.id, signal) == 0 && !process.is_zombie) ++reached;
  }
  return reached;
}

std::int64_t Descendants::mapped_shared_bytes() {
  std::int64_t total = 0;
  for (const Process& process : list())
    total += proportional_bytes(process.id, "\nPss_Shmem:").value_or(0);
  return total;
}

std::int64_t Descendants::memory_bytes() {
  const std::vector<Process> processes = list();
  std::int64_t total = 0;
  std::int64_t largest = 0;
  for (const Process& process : processes) {
    total += process.resident_bytes;
    largest = std::max(largest, process.resident_bytes);
  }
  // Reading the PSS stalls a large process, so skip it if one process holds nearly all the memory.
  // Shared pages then hardly change the sum.
  if (total - largest <= largest / 20) return total;
  total = 0;
  for (const Process& process : processes) {
    errno = 0;
    const auto share = proportional_bytes(process.id);
    // If a process's memory map may not be read, use its resident size. A process that has just
    // ended counts as 0.
    const bool is_closed = !share && errno == EACCES;
    total += is_closed ? process.resident_bytes : share.value_or(0);
  }
  return std::max(total, largest);
}

}  // namespace trackbench::harness
