#pragma once

#include <filesystem>
#include <vector>

#include <trackbench/results.hpp>

/// A results folder keeps a copy of the protocol, records and portfolio of each suite that has a
/// protocol, so that a site can be built and verified without the suite.
namespace trackbench::harness {

std::vector<Benchmark> read_benchmarks(const std::filesystem::path& results);
/// Replaces any earlier copy of the same suite.
void write_benchmark(const std::filesystem::path& results, const Benchmark& benchmark);
/// Writes a copy for each of the suites that has a protocol.
void write_benchmarks(const std::filesystem::path& results, const std::vector<Suite>& suites);

/// Adds a benchmark to loaded results, unless they have none of its instances. Of two copies of one
/// suite, the one with the later portfolio stays.
void add_benchmark(Results& results, Benchmark benchmark);

}  // namespace trackbench::harness
