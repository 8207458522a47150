#include <algorithm>

#include <fmt/format.h>

#include <trackbench/protocol.hpp>

#include "base/sha256.hpp"
#include "base/text.hpp"
#include "suites/content.hpp"
#include "suites/protocol_files.hpp"

namespace trackbench {

const PortfolioEntry& Benchmark::portfolio_of(const SuiteEntry& entry) const {
  static const PortfolioEntry none;
  const auto found = portfolio.by_digest.find(entry.digest);
  return found == portfolio.by_digest.end() ? none : found->second;
}

DesignLevels Benchmark::levels_of(const SuiteEntry& entry) const {
  const auto found = protocol.design.find(entry.name);
  return found == protocol.design.end() ? DesignLevels() : found->second;
}

std::string_view Benchmark::label_of(const SuiteEntry& entry) const {
  const std::vector<PortfolioRun>& runs = portfolio_of(entry).runs;
  if (runs.empty()) return "";
  const bool is_certified = entry.status == Status::Optimal;
  const bool is_solved = std::ranges::any_of(runs, [&](const PortfolioRun& run) {
    return run.objective == entry.best_known && (is_certified || run.claims_optimal);
  });
  return is_solved ? "easy" : is_certified ? "hard" : "open";
}

std::string suite_digest(const std::vector<SuiteEntry>& entries) {
  std::string digests;
  for (const SuiteEntry& entry : entries) digests += entry.digest + "\n";
  return sha256_digest(digests);
}

std::string protocol_text(const Protocol& protocol) {
  std::vector<std::string> seeds;
  seeds.reserve(protocol.seeds.size());
  for (const std::uint64_t seed : protocol.seeds) seeds.push_back(std::to_string(seed));
  return fmt::format(
      "{}, {:.6g} s for every 1000 talks on the reference machine, {} MiB of memory, and the "
      "seed{} {}",
      counted(protocol.threads, "thread"), 1000 * protocol.seconds_per_talk,
      protocol.memory_bytes >> 20, seeds.size() > 1 ? "s" : "", listed(seeds));
}

std::vector<Benchmark> suites::bundled_benchmarks() {
  std::vector<Benchmark> benchmarks;
  for (const std::string& name : suites_with(protocol_file))
    benchmarks.push_back(*benchmark_of(Suite::open(name)));
  return benchmarks;
}

std::vector<std::string> suites::faults_of_benchmark(const Benchmark& benchmark) {
  std::vector<std::string> faults;
  for (const SuiteEntry& entry : benchmark.entries) {
    if (!benchmark.protocol.design.empty() && benchmark.levels_of(entry).empty())
      faults.push_back(entry.name + ": the protocol's design does not name it");
    const PortfolioEntry& known = benchmark.portfolio_of(entry);
    if (known.reference && known.reference != entry.best_known &&
        std::ranges::count(entry.former, *known.reference, &FormerRecord::objective) == 0) {
      faults.push_back(fmt::format("{}: its reference value {} was never its best known value",
                                   entry.name, *known.reference));
    }
    for (const PortfolioRun& run : known.runs) {
      if (!run.objective || *run.objective >= entry.best_known.value_or(INT64_MAX)) continue;
      faults.push_back(fmt::format("{}: the portfolio claims {} for {}, but no schedule shows it",
                                   entry.name, *run.objective, in_quotes(run.solver)));
    }
  }
  return faults;
}

}  // namespace trackbench
