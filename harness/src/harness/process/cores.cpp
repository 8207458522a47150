#include "harness/process/execution.hpp"

#include <fmt/format.h>

#include <fstream>
#include <map>

#include "base/text.hpp"
#include "harness/process/descriptor.hpp"

namespace trackbench::harness {

std::vector<cpu_set_t> divide_cores(int sets, const WarningSink& warn) {
  cpu_set_t allowed{};
  if (sched_getaffinity(0, sizeof allowed, &allowed) != 0) fail_to("list the processors");
  std::map<int, std::vector<int>> cores;
  std::map<int, std::vector<int>> threads;
  for (int processor = 0; processor < CPU_SETSIZE; ++processor) {
    if (!CPU_ISSET(processor, &allowed)) continue;
    std::ifstream siblings(
        fmt::format("/sys/devices/system/cpu/cpu{}/topology/thread_siblings_list", processor));
    int first = 0;
    cores[siblings >> first ? first : processor].push_back(processor);
    threads[processor] = {processor};
  }
  if (std::ssize(threads) < sets) {
    throw InputError(fmt::format("{} runs at a time cannot be pinned to {}", sets,
                                 counted(std::ssize(threads), "processor")));
  }
  if (std::ssize(cores) < sets) {
    warn(fmt::format("{} runs at a time share {}, each on hardware threads of its own", sets,
                     counted(std::ssize(cores), "core")));
    cores = threads;
  }
  std::vector<cpu_set_t> divided(sets);
  auto core = cores.begin();
  for (cpu_set_t& set : divided) {
    for (std::size_t taken = 0; taken < cores.size() / sets; ++taken, ++core) {
      for (const int processor : core->second) CPU_SET(processor, &set);
    }
  }
  return divided;
}

}  // namespace trackbench::harness
