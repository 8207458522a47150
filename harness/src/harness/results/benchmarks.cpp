#include "harness/results/benchmarks.hpp"

#include <algorithm>
#include <tuple>

#include "base/files.hpp"
#include "harness/results/layout.hpp"
#include "suites/protocol_files.hpp"

namespace trackbench::harness {
namespace {

namespace fs = std::filesystem;

constexpr const char* benchmarks_folder = "protocols";

/// Orders copies of one suite from old to new, whatever the order of the results folders.
auto recency_of(const Benchmark& benchmark) {
  std::size_t runs = 0;
  for (const auto& [digest, entry] : benchmark.portfolio.by_digest) runs += entry.runs.size();
  return std::tuple(benchmark.portfolio.date, runs, suites::benchmark_files(benchmark),
                    benchmark.name);
}

}  // namespace

std::vector<Benchmark> read_benchmarks(const fs::path& results) {
  std::vector<Benchmark> benchmarks;
  for (const fs::path& file : files_under(results / benchmarks_folder, suites::protocol_file)) {
    const fs::path folder = file.parent_path();
    if (auto benchmark = suites::read_benchmark(folder, name_in_key(folder.filename())))
      benchmarks.push_back(std::move(*benchmark));
  }
  return benchmarks;
}

void write_benchmark(const fs::path& results, const Benchmark& benchmark) {
  const fs::path folder =
      results / benchmarks_folder / key_of(benchmark.name, suite_digest(benchmark.entries));
  make_folder(folder);
  auto files = suites::benchmark_files(benchmark);
  // A reader looks for the protocol, so that file comes last.
  const auto protocol = files.extract(suites::protocol_file);
  for (const auto& [name, text] : files) write_file(folder / name, text);
  write_file(folder / protocol.key(), protocol.mapped());
}

void write_benchmarks(const fs::path& results, const std::vector<Suite>& suites) {
  for (const Suite& suite : suites) {
    if (const auto benchmark = benchmark_of(suite)) write_benchmark(results, *benchmark);
  }
}

void add_benchmark(Results& results, Benchmark benchmark) {
  const auto digest_of = [](const Benchmark& one) { return suite_digest(one.entries); };
  const auto place =
      std::ranges::lower_bound(results.benchmarks, digest_of(benchmark), {}, digest_of);
  const bool is_known =
      place != results.benchmarks.end() && digest_of(*place) == digest_of(benchmark);
  if (is_known && recency_of(*place) >= recency_of(benchmark)) return;
  bool is_used = false;
  for (StoredInstance& stored : results.instances) {
    const auto entry =
        std::ranges::find(benchmark.entries, stored.instance.digest(), &SuiteEntry::digest);
    if (entry == benchmark.entries.end()) continue;
    stored.design = benchmark.levels_of(*entry);
    is_used = true;
  }
  if (is_known) {
    *place = std::move(benchmark);
  } else if (is_used) {
    results.benchmarks.insert(place, std::move(benchmark));
  }
}

}  // namespace trackbench::harness
