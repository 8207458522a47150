#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include <trackbench/protocol.hpp>

#include "base/json.hpp"

/// The files of a suite's protocol and portfolio. Results folders and sites keep copies of them, so
/// that they need no access to the suite.
namespace trackbench::suites {

constexpr const char* protocol_file = "protocol.toml";
constexpr const char* portfolio_file = "portfolio.json";

std::string format_protocol(const Protocol& protocol);
Json runs_json(const PortfolioEntry& entry);
std::string format_portfolio(const Benchmark& benchmark);

/// The content of suite.json, protocol.toml and portfolio.json, by name.
std::map<std::string, std::string> benchmark_files(const Benchmark& benchmark);
/// Reads the files of `benchmark_files`. Returns nothing if the folder has no protocol.
std::optional<Benchmark> read_benchmark(const std::filesystem::path& folder, std::string name);

/// The bundled suites that have a protocol.
std::vector<Benchmark> bundled_benchmarks();

/// Returns a message for each value of the portfolio that the suite's records contradict, and for
/// each instance that the design lacks.
std::vector<std::string> faults_of_benchmark(const Benchmark& benchmark);

}  // namespace trackbench::suites
