#include "harness/results/differences.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "harness/bench/modules.hpp"
#include "harness/results/privacy.hpp"

namespace trackbench::harness {
namespace {

void compare_texts(std::vector<std::string>& found, std::string_view what,
                   const std::string& before, const std::string& after) {
  if (before != after) {
    found.push_back(fmt::format("{} ({}, then {})", what, printable(before), printable(after)));
  }
}

}  // namespace

std::string size_text(std::int64_t bytes) {
  if (bytes < 1024) return counted(bytes, "byte");
  if (bytes % 1'000'000 == 0 && bytes % (1 << 20) != 0)
    return fmt::format("{} MB", bytes / 1'000'000);
  const bool is_large = bytes >= 1 << 20;
  return fmt::format("{:.6g} {}", static_cast<double>(bytes) / (is_large ? 1 << 20 : 1 << 10),
                     is_large ? "MiB" : "KiB");
}

std::vector<std::string> differences(const RunLimits& before, const RunLimits& after) {
  // Scaled limits are equal if they are equal on the reference machine.
  const auto seconds = [](const RunLimits& limits) {
    return limits.reference_seconds
               ? fmt::format("{} s on the reference machine", *limits.reference_seconds)
               : fmt::format("{} s", limits.seconds);
  };
  const auto has_usual_grace = [](const RunLimits& limits) {
    return limits.grace_seconds == RunLimits::usual_grace(limits.seconds);
  };
  const auto memory = [](const RunLimits& limits) {
    return limits.memory_bytes ? size_text(*limits.memory_bytes) : "none";
  };
  std::vector<std::string> found;
  compare_texts(found, "the time limit", seconds(before), seconds(after));
  if (!has_usual_grace(before) || !has_usual_grace(after)) {
    compare_texts(found, "the grace period", fmt::format("{} s", before.grace_seconds),
                  fmt::format("{} s", after.grace_seconds));
  }
  compare_texts(found, "the memory limit", memory(before), memory(after));
  compare_texts(found, "the output limit", size_text(before.output_bytes),
                size_text(after.output_bytes));
  return found;
}

std::vector<std::string> differences(const SolverSetup& first, const SolverSetup& second) {
  if (first == second) return {};
  // Hide all private values in both set-ups, so that a change of `publish` alone is no difference.
  const SolverSetup before = published_setup(first, {});
  const SolverSetup after = published_setup(second, {});
  std::vector<std::string> found;
  if (before.command != after.command) found.emplace_back("the command");
  compare_texts(found, "the instance format", before.instance_format, after.instance_format);
  if (before.output != after.output) found.emplace_back("the output's name");
  if (before.environment != after.environment) found.emplace_back("the environment");
  for (const auto& [name, digest] : before.files) {
    const auto now = after.files.find(name);
    if (now == after.files.end() ? name.starts_with(module_prefix) : now->second != digest) {
      found.push_back("the content of " + printable(name));
    }
  }
  return found;
}

std::vector<std::string> differences(const Machine& before, const Machine& after) {
  std::vector<std::string> found;
  compare_texts(found, "the processor", before.processor, after.processor);
  compare_texts(found, "the number of cores", std::to_string(before.cores),
                std::to_string(after.cores));
  compare_texts(found, "the harness's version", before.trackbench, after.trackbench);
  compare_texts(found, "the executor", before.executor, after.executor);
  compare_texts(found, "the runs at a time", std::to_string(before.jobs),
                std::to_string(after.jobs));
  compare_texts(found, "the pinned cores of a run", std::to_string(before.pinned_cores),
                std::to_string(after.pinned_cores));
  return found;
}

}  // namespace trackbench::harness
