#include "harness/bench/plan.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include <trackbench/formats.hpp>

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "harness/process/spawn.hpp"
#include "harness/speed/factor.hpp"

namespace trackbench::harness {
namespace {

constexpr std::size_t most_runs = 10'000'000;

std::string format_error(InstanceFormat format, const Instance& instance) try {
  if (format != InstanceFormat::Json) format_instance(instance, format);
  return "";
} catch (const InputError& error) {
  return fmt::format("it takes instances as {}: {}", to_string(format), error.what());
}

void find_unsupported(BenchPlan& plan) {
  for (std::size_t instance = 0; instance < plan.instances.size(); ++instance) {
    const PlannedInstance& planned = plan.instances[instance];
    std::map<InstanceFormat, std::string> format_errors;
    for (std::size_t solver = 0; solver < plan.solvers.size(); ++solver) {
      const BenchSolver& given_solver = plan.solvers[solver];
      const auto [error_text, is_new] = format_errors.try_emplace(given_solver.instance_format);
      if (is_new) error_text->second = format_error(given_solver.instance_format, planned.instance);
      if (!is_wanted(planned.stem, given_solver.only)) {
        plan.unsupported[{solver, instance}] =
            "it takes only the instances " + printable(listed(given_solver.only));
      } else if (!error_text->second.empty()) {
        plan.unsupported[{solver, instance}] = error_text->second;
      }
    }
  }
}

/// Checks a bench that was built in code. The reader of bench files does these checks itself, with
/// line numbers.
void check_bench(const Bench& bench) {
  const double seconds = bench.per_talk ? bench.per_talk->seconds : bench.limits.seconds;
  const double grace =
      bench.per_talk ? bench.per_talk->grace_seconds.value_or(0) : bench.limits.grace_seconds;
  if (!(seconds > 0 && seconds <= longest_seconds && grace >= 0 && grace <= longest_seconds)) {
    throw InputError("a bench needs a time limit above 0 and a grace period, each at most a year");
  }
  if (bench.limits.output_bytes < 1 || bench.limits.log_bytes < 0 ||
      bench.limits.memory_bytes.value_or(1) < 1) {
    throw InputError("memory and output limits must be above 0, and the log limit 0 or more");
  }
  if (bench.seeds.empty() ||
      std::set(bench.seeds.begin(), bench.seeds.end()).size() < bench.seeds.size()) {
    throw InputError("a bench needs at least one seed, and no seed may be repeated");
  }
  std::set<std::string> names;
  for (const BenchSolver& solver : bench.solvers) {
    if (!solver.name.empty() && is_utf8(solver.name)) names.insert(solver.name);
  }
  if (names.empty() || names.size() < bench.solvers.size()) {
    throw InputError("a bench needs solvers, each with a name of its own in UTF-8");
  }
}

}  // namespace

RunLimits limits_for(const Bench& bench, int talks, double speed) {
  RunLimits limits = bench.limits;
  if (!bench.per_talk) return limits;
  const LimitPerTalk& rule = *bench.per_talk;
  const auto in_milliseconds = [](double seconds) {
    return std::clamp(std::round(seconds * 1000) / 1000, 0.001, longest_seconds);
  };
  limits.seconds = in_milliseconds(rule.seconds * talks);
  if (rule.is_scaled) {
    limits.reference_seconds = limits.seconds;
    limits.seconds = in_milliseconds(limits.seconds / speed);
  }
  if (limits.seconds > rule.most_seconds.value_or(HUGE_VAL)) {
    limits.seconds = *rule.most_seconds;
    limits.reference_seconds.reset();
  }
  limits.grace_seconds = rule.grace_seconds.value_or(RunLimits::usual_grace(limits.seconds));
  return limits;
}

double time_limit_here(const Bench& bench, int talks) {
  return limits_for(bench, talks, is_scaled(bench) ? speed_factor({}) : 1).seconds;
}

BenchPlan make_plan(Bench bench, const WarningSink& warn) {
  check_bench(bench);
  bench.folder = std::filesystem::weakly_canonical(std::filesystem::current_path() / bench.folder);
  bench.program = program_or_found(bench.program);
  BenchPlan plan{bench};
  for (const BenchSolver& solver : bench.solvers) {
    try {
      plan.solvers.push_back(resolve_solver(solver, bench));
    } catch (const SolverFault& fault) {
      throw InputError(
          fmt::format("the solver {}: {}: {}", in_quotes(solver.name), fault.key, fault.what()));
    }
  }
  plan.instances = load_instances(bench.instances, warn);
  for (const PlannedInstance& planned : plan.instances) {
    if (!planned.secret_digest.empty()) plan.secret_digests.insert(planned.secret_digest);
  }
  if (plan.is_sealed() && bench.isolation == Isolation::Usual)
    plan.bench.isolation = Isolation::Required;
  plan.total = plan.instances.size() * bench.seeds.size() * bench.solvers.size();
  if (plan.total > most_runs) {
    throw InputError(fmt::format("{} runs are past the limit of {}", plan.total, most_runs));
  }
  find_unsupported(plan);
  return plan;
}

}  // namespace trackbench::harness

namespace trackbench {

void follow_protocol(Bench& bench, const Protocol& protocol) {
  bench.seeds = protocol.seeds;
  bench.per_talk = {.seconds = protocol.seconds_per_talk, .is_scaled = true};
  bench.limits.memory_bytes = protocol.memory_bytes;
}

}  // namespace trackbench
