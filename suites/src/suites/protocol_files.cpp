#include "suites/protocol_files.hpp"

#include <algorithm>
#include <tuple>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/document/document.hpp"
#include "base/files.hpp"
#include "base/folder_change.hpp"
#include "base/text.hpp"
#include "generator/recipe_text.hpp"
#include "suites/content.hpp"

namespace trackbench::suites {
namespace {

constexpr std::string_view protocol_format = "trackbench-protocol";
constexpr std::string_view portfolio_format = "trackbench-portfolio";
constexpr int mebibyte_bits = 20;

Protocol parse_protocol(std::string bytes, const std::string& source) {
  const Document document = Document::from_toml(std::move(bytes), source);
  const Field root = document.root();
  root.check_format(protocol_format, 1);
  root.allow_only({"format", "version", "threads", "seconds_per_talk", "memory_mib", "seeds",
                   "training", "design"});
  Protocol protocol{.threads = static_cast<int>(root.at("threads").integer(1, 1024)),
                    .seconds_per_talk = root.at("seconds_per_talk").number(1e-6, 3600),
                    .memory_bytes = root.at("memory_mib").integer(1, 1 << 24) << mebibyte_bits,
                    .training = root.text_at("training")};
  for (const Field& seed : root.at("seeds").items(10'000)) {
    if (std::ranges::count(protocol.seeds, seed.unsigned_integer()) > 0)
      seed.fail("this seed is listed twice");
    protocol.seeds.push_back(seed.unsigned_integer());
  }
  if (protocol.seeds.empty()) root.at("seeds").fail("the list is empty");
  if (const auto design = root.find("design")) {
    for (const auto& [instance, levels] : design->entries()) {
      for (const auto& [attribute, level] : levels.entries())
        protocol.design[std::string(instance)].emplace(attribute, level.spelling());
    }
  }
  return protocol;
}

Portfolio parse_portfolio(std::string bytes, const std::string& source) {
  const Document document = Document::from_json(std::move(bytes), source);
  const Field root = document.root();
  root.check_format(portfolio_format, 1);
  root.allow_only({"format", "version", "date", "instances"});
  Portfolio portfolio{root.text_at("date")};
  for (const Field& row : root.at("instances").items()) {
    row.allow_only({"name", "digest", "reference", "runs"});
    PortfolioEntry& entry = portfolio.by_digest[row.at("digest").text()];
    entry.reference = objective_at(row, "reference");
    for (const Field& run : row.at("runs").items()) {
      run.allow_only({"solver", "seed", "objective", "claims_optimal"});
      const std::optional<Field> claim = run.find("claims_optimal");
      entry.runs.push_back({run.at("solver").id(), run.at("seed").unsigned_integer(),
                            objective_at(run, "objective"), claim && claim->boolean()});
    }
    std::ranges::stable_sort(
        entry.runs, {}, [](const PortfolioRun& run) { return std::tie(run.solver, run.seed); });
  }
  return portfolio;
}

}  // namespace

std::string format_protocol(const Protocol& protocol) {
  using generator::toml_text;
  std::string text = fmt::format(
      "format = \"{}\"\nversion = 1\nthreads = {}\nseconds_per_talk = {}\nmemory_mib = {}\n"
      "seeds = [{}]\n",
      protocol_format, protocol.threads, protocol.seconds_per_talk,
      protocol.memory_bytes >> mebibyte_bits, fmt::join(protocol.seeds, ", "));
  if (!protocol.training.empty()) text += "training = " + toml_text(protocol.training) + "\n";
  if (!protocol.design.empty()) text += "\n[design]\n";
  for (const auto& [instance, levels] : protocol.design) {
    std::vector<std::string> pairs;
    for (const auto& [attribute, level] : levels)
      pairs.push_back(toml_text(attribute) + " = " + toml_text(level));
    text += fmt::format("{} = {{ {} }}\n", toml_text(instance), fmt::join(pairs, ", "));
  }
  return text;
}

Json runs_json(const PortfolioEntry& entry) {
  Json runs = Json::array();
  for (const PortfolioRun& run : entry.runs) {
    runs.push_back(
        {{"solver", run.solver}, {"seed", run.seed}, {"objective", or_null(run.objective)}});
    if (run.claims_optimal) runs.back()["claims_optimal"] = true;
  }
  return runs;
}

std::string format_portfolio(const Benchmark& benchmark) {
  JsonFileWriter writer;
  writer.values({{"format", portfolio_format}, {"version", 1}, {"date", benchmark.portfolio.date}});
  writer.begin_rows("instances");
  for (const SuiteEntry& entry : benchmark.entries) {
    const PortfolioEntry& known = benchmark.portfolio_of(entry);
    writer.row({{"name", entry.name},
                {"reference", or_null(known.reference)},
                {"digest", entry.digest},
                {"runs", runs_json(known)}});
  }
  writer.end_rows();
  return writer.finish();
}

std::map<std::string, std::string> benchmark_files(const Benchmark& benchmark) {
  return {{records_file, format_records(benchmark.entries)},
          {protocol_file, format_protocol(benchmark.protocol)},
          {portfolio_file, format_portfolio(benchmark)}};
}

std::optional<Benchmark> read_benchmark(const std::filesystem::path& folder, std::string name) {
  auto protocol = read_if_there(folder, protocol_file);
  if (!protocol) return std::nullopt;
  return Benchmark{std::move(name),
                   parse_records(read_file(folder / records_file), folder / records_file),
                   parse_protocol(std::move(*protocol), folder / protocol_file),
                   parse_portfolio(read_file(folder / portfolio_file), folder / portfolio_file)};
}

}  // namespace trackbench::suites

namespace trackbench {

std::optional<Benchmark> benchmark_of(const Suite& suite) {
  const auto& content = impl_of(suite);
  auto protocol = content.read(suites::protocol_file);
  if (!protocol) return std::nullopt;
  Benchmark benchmark{
      suite.name(), suite.entries(),
      suites::parse_protocol(std::move(*protocol), content.source(suites::protocol_file))};
  if (auto bytes = content.read(suites::portfolio_file)) {
    benchmark.portfolio =
        suites::parse_portfolio(std::move(*bytes), content.source(suites::portfolio_file));
  }
  return benchmark;
}

}  // namespace trackbench
