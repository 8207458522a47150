#include <algorithm>
#include <set>

#include <fmt/format.h>

#include <trackbench/bench.hpp>

#include "base/files.hpp"
#include "base/text.hpp"
#include "harness/bench/plan.hpp"
#include "harness/bench/resolved_solver.hpp"
#include "harness/process/spawn.hpp"
#include "harness/tuning/parameters.hpp"

namespace trackbench {
namespace {

namespace fs = std::filesystem;

/// Reads a size, given as a number of MiB or as text with a unit.
std::int64_t bytes_from(const Field& field, double least, double most) {
  constexpr double mebibyte = 1 << 20;
  static const std::map<std::string, double, std::less<>> units = {
      {"b", 1},          {"kb", 1e3},      {"mb", 1e6},    {"gb", 1e9},     {"kib", 1 << 10},
      {"mib", mebibyte}, {"gib", 1 << 30}, {"k", 1 << 10}, {"m", mebibyte}, {"g", 1 << 30}};
  const std::string text = lower_case(trim(field.spelling()));
  const std::size_t unit_start = text.find_last_of("0123456789") + 1;
  const auto amount = parse_number(std::string_view(text).substr(0, unit_start));
  const auto unit =
      units.find(field.is_number() ? "mib" : trim(std::string_view(text).substr(unit_start)));
  if (!amount || unit == units.end()) {
    field.fail(R"(expected a number of MiB, or text such as "512 MiB" or "2 GB")");
  }
  const double bytes = *amount * unit->second;
  if (bytes < least || bytes > most) {
    field.fail(fmt::format("must lie between {:.4g} and {:.0f} MiB; a plain number counts in MiB",
                           least / mebibyte, most / mebibyte));
  }
  return static_cast<std::int64_t>(bytes);
}

void read_time_limit(const Field& root, Bench& bench) {
  if (const auto limit = root.find("time_limit"); limit && limit->is_table()) {
    limit->allow_only({"per_talk", "scaled"});
    bench.per_talk = {.seconds = limit->at("per_talk").number(1e-6, 3600),
                      .is_scaled = limit->find("scaled") && limit->at("scaled").boolean()};
  } else if (limit || !bench.per_talk) {
    bench.limits.seconds = root.at("time_limit").number(0.001, harness::longest_seconds);
    bench.per_talk.reset();
  }
  const auto grace = root.find("grace_period");
  bench.limits.grace_seconds = grace ? grace->number(0, harness::longest_seconds)
                                     : RunLimits::usual_grace(bench.limits.seconds);
  if (grace && bench.per_talk) bench.per_talk->grace_seconds = bench.limits.grace_seconds;
}

void read_size_limits(const Field& root, RunLimits& limits) {
  constexpr double largest = std::int64_t{1} << 44;
  if (const auto memory = root.find("memory_limit")) {
    limits.memory_bytes = bytes_from(*memory, 1 << 20, largest);
  }
  if (const auto output = root.find("output_limit")) {
    limits.output_bytes = bytes_from(*output, 1 << 10, largest);
  }
  if (const auto log = root.find("log_limit")) limits.log_bytes = bytes_from(*log, 0, 1 << 27);
}

std::vector<std::uint64_t> seeds_from(const Field& field) {
  if (!field.is_list()) field.fail("expected a list of seeds, such as [1, 2, 3]");
  std::vector<std::uint64_t> seeds;
  std::set<std::uint64_t> seen;
  for (const Field& item : field.items(1'000'000)) {
    seeds.push_back(item.unsigned_integer());
    if (!seen.insert(seeds.back()).second) {
      item.fail(fmt::format("the seed {} is listed twice", seeds.back()));
    }
  }
  if (seeds.empty()) field.fail("the list is empty");
  return seeds;
}

std::vector<Field> each_of(const Field& root, std::string_view key) {
  const auto field = root.find(key);
  return field ? harness::one_or_many(*field) : std::vector<Field>();
}

std::vector<Suite> suites_from(const Field& root, const fs::path& folder) {
  std::vector<Suite> suites;
  for (const Field& suite : each_of(root, "suite")) {
    const std::string name = suite.text();
    try {
      suites.push_back(Suite::open(name, folder));
    } catch (const InputError& error) {
      suite.fail(error.what());
    }
  }
  return suites;
}

/// The protocol of the bench's suites, if any has one. It supplies the keys that the file leaves
/// out, so two protocols may differ only in keys that the file sets.
std::optional<Protocol> shared_protocol(const Field& root, const std::vector<Suite>& suites) {
  std::optional<Protocol> shared;
  for (const Suite& suite : suites) {
    const std::optional<Benchmark> benchmark = benchmark_of(suite);
    if (!benchmark) continue;
    const Protocol& protocol = benchmark->protocol;
    if (!shared) shared = protocol;
    for (const auto& [key, differs] :
         {std::pair("time_limit", protocol.seconds_per_talk != shared->seconds_per_talk),
          {"seeds", protocol.seeds != shared->seeds},
          {"memory_limit", protocol.memory_bytes != shared->memory_bytes}}) {
      if (differs && !root.find(key)) {
        root.at("suite").fail(fmt::format(
            "the suites' protocols differ; set {}, or give each suite a bench file of its own",
            key));
      }
    }
  }
  return shared;
}

InstanceSources sources_from(const Field& root, const fs::path& folder) {
  InstanceSources sources{suites_from(root, folder)};
  for (const Field& pattern : each_of(root, "instances")) {
    const std::vector<fs::path> files = instance_files(folder, harness::argument_from(pattern));
    if (files.empty()) {
      pattern.fail(fmt::format("no file matches {}, relative to {}", in_quotes(pattern.spelling()),
                               folder.string()));
    }
    sources.files.insert(sources.files.end(), files.begin(), files.end());
  }
  for (const Field& pattern : each_of(root, "only"))
    sources.only.push_back(harness::argument_from(pattern));
  if (sources.suites.empty() && sources.files.empty()) {
    root.fail(R"(no instances: set suite = "published", or instances = ["folder/*.json"])");
  }
  return sources;
}

harness::PlaceholderValues values_from(const std::optional<Field>& table) {
  harness::PlaceholderValues values;
  if (!table) return values;
  for (const auto& [name, value] : table->entries()) {
    if (std::ranges::count(harness::known_placeholders(), name) > 0) {
      value.fail("the harness fills in this placeholder itself");
    }
    values.emplace(name, harness::argument_from(value));
  }
  return values;
}

SlurmSettings slurm_from(const std::optional<Field>& table) {
  SlurmSettings settings;
  if (!table) return settings;
  table->allow_only({"partition", "account", "cpus", "runs_per_task", "retries", "options"});
  for (const std::string_view key : {"partition", "account"}) {
    if (const auto name = table->find(key)) {
      settings.options.push_back(fmt::format("--{}={}", key, harness::argument_from(*name)));
    }
  }
  if (const auto cpus = table->find("cpus")) {
    settings.options.push_back(fmt::format("--cpus-per-task={}", cpus->integer(1, 100'000)));
  }
  if (const auto runs = table->find("runs_per_task")) {
    settings.runs_per_task = runs->integer(1, 1'000'000);
  }
  if (const auto retries = table->find("retries")) {
    settings.retries = static_cast<int>(retries->integer(0, 100));
  }
  if (const auto options = table->find("options")) {
    for (const Field& option : harness::one_or_many(*options)) {
      settings.options.push_back(harness::argument_from(option));
    }
  }
  return settings;
}

std::vector<BenchSolver> solvers_from(const Field& root, const Bench& bench,
                                      const harness::PlaceholderValues& values) {
  std::vector<BenchSolver> solvers;
  std::set<std::string> names;
  for (const Field& table : harness::one_or_many(root.at("solver"))) {
    const BenchSolver& solver =
        solvers.emplace_back(harness::solver_from_table(table, bench, values));
    if (!names.insert(solver.name).second) {
      table.at("name").fail("two solvers are called " + in_quotes(solver.name));
    }

    if (solver.output.empty() && solver.environment.empty() &&
        !harness::uses_placeholder(solver.command, "output") &&
        !harness::uses_placeholder(solver.command, "improvements")) {
      table.at("command").warn("has no {output}, and no `output` says where the schedule will be");
    }
  }
  if (solvers.empty()) root.at("solver").fail("the list is empty");
  return solvers;
}

Bench bench_from(std::string bytes, const fs::path& file, const WarningSink& warn,
                 const fs::path& program, bool with_instances,
                 const std::map<std::string, std::string>& new_values = {}) {
  const Document document = Document::from_toml(std::move(bytes), source_name(file), warn);
  const Field root = document.root();
  root.check_format("trackbench-bench", 1);
  root.allow_only({"format", "version", "suite", "instances", "only", "seeds", "time_limit",
                   "grace_period", "memory_limit", "output_limit", "log_limit", "values", "tune",
                   "slurm", "isolation", "solver"});
  Bench bench;
  bench.folder = fs::weakly_canonical(fs::absolute(file).parent_path());
  bench.program = harness::program_or_found(program);
  if (file != "-") bench.hidden.push_back(fs::absolute(file));
  if (const auto isolation = root.find("isolation"))
    bench.isolation = isolation->position_in({"required", "none"}, "isolation") == 0
                          ? Isolation::Required
                          : Isolation::None;
  if (with_instances) bench.instances = sources_from(root, bench.folder);
  // A caller with its own instances needs the file's suites only for their time limit.
  const bool needs_suites = !with_instances && !root.find("time_limit");
  if (const auto protocol = shared_protocol(
          root, needs_suites ? suites_from(root, bench.folder) : bench.instances.suites))
    follow_protocol(bench, *protocol);
  read_time_limit(root, bench);
  read_size_limits(root, bench.limits);
  if (const auto seeds = root.find("seeds")) bench.seeds = seeds_from(*seeds);
  harness::PlaceholderValues values = values_from(root.find("values"));
  if (const auto tune = root.find("tune")) bench.tuned = harness::tuned_values_from(*tune, values);
  for (const auto& [name, value] : new_values) values[name] = value;
  bench.solvers = solvers_from(root, bench, values);
  bench.slurm = slurm_from(root.find("slurm"));
  return bench;
}

}  // namespace

Bench parse_bench(std::string bytes, const fs::path& file, const WarningSink& warn,
                  const fs::path& program) {
  return bench_from(std::move(bytes), file, warn, program, true);
}

Bench read_bench_solvers(const fs::path& file, const WarningSink& warn, const fs::path& program,
                         const std::map<std::string, std::string>& values) {
  return bench_from(read_file(file), file, warn, program, false, values);
}

Bench read_bench(const fs::path& file, const WarningSink& warn, const fs::path& program) {
  return parse_bench(read_file(file), file, warn, program);
}

}  // namespace trackbench
