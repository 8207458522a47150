#include "harness/tuning/protocols.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <trackbench/errors.hpp>
#include <trackbench/formats.hpp>
#include <trackbench/validator.hpp>

#include "base/text.hpp"
#include "harness/tuning/bench_target.hpp"

namespace trackbench::harness {
namespace {

/// ParamILS puts quotes around each value, which remain if no shell removed them.
std::string unquoted(const std::string& word) {
  const bool is_quoted = word.size() >= 2 && word.starts_with('\'') && word.ends_with('\'');
  return is_quoted ? word.substr(1, word.size() - 2) : word;
}

double tuner_number(std::string_view what, std::string_view word) {
  if (const auto number = parse_number(word)) return *number;
  throw InputError(fmt::format("{}: {} is not a number", printable(what), in_quotes(word)));
}

/// ParamILS passes the seed -1 to a solver that it considers deterministic.
std::uint64_t tuner_seed(const std::string& word) {
  if (word == "-1") return 1;
  if (const auto seed = parse_unsigned(word)) return *seed;
  throw InputError(fmt::format("the seed {} is not a whole number of 0 or more", in_quotes(word)));
}

/// Reads "--name value", "--name=value" and "-name value".
std::map<std::string, std::string> tuner_parameters(const std::vector<std::string>& words,
                                                    std::size_t position) {
  std::map<std::string, std::string> parameters;
  for (; position < words.size(); ++position) {
    const std::string& word = words[position];
    const std::size_t start = word.find_first_not_of('-');
    const std::size_t equals = word.find('=');
    if (start == 0 || start == std::string::npos) {
      throw InputError(
          fmt::format("expected a parameter such as --cooling, found {}", in_quotes(word)));
    }
    if (equals == std::string::npos && ++position == words.size()) {
      throw InputError(printable(word) + " has no value");
    }
    const std::string name = word.substr(start, equals - start);
    const std::string value =
        equals == std::string::npos ? words[position] : word.substr(equals + 1);
    if (!parameters.emplace(name, unquoted(value)).second) {
      throw InputError(printable(name) + " is given twice");
    }
  }
  return parameters;
}

TunerCall irace_call(const std::vector<std::string>& words) {
  if (words.size() < 4) {
    throw InputError("irace's call is: configID instanceID seed instance [bound] parameters...");
  }
  TunerCall call{words[3], tuner_seed(words[2]), words[2]};
  const std::optional<double> bound = words.size() > 4 ? parse_number(words[4]) : std::nullopt;
  if (bound > 0.0) call.time_limit = bound;
  call.parameters = tuner_parameters(words, bound ? 5 : 4);
  return call;
}

TunerCall paramils_call(const std::vector<std::string>& words) {
  if (words.size() < 5) {
    throw InputError("ParamILS's call is: instance info cutoff cutofflength seed parameters...");
  }
  TunerCall call{words[0], tuner_seed(words[4]), words[4]};
  const double cutoff = tuner_number("the cutoff", words[2]);
  if (cutoff > 0) call.time_limit = cutoff;
  // ParamILS spells "max" as the largest 32-bit integer.
  const double length = words[3] == "max" ? 0 : tuner_number("the cutoff length", words[3]);
  if (length >= 1 && length < INT32_MAX) call.iterations = static_cast<std::uint64_t>(length);
  call.parameters = tuner_parameters(words, 5);
  return call;
}

TunerAnswer run_reference_solver(const TunedRun& run, const TunerCall& asked) {
  const Instance instance = read_instance(asked.instance);
  // An absent limit compares as smallest, so `max` picks the limit that is present.
  const auto tighter = [](auto one, auto other) {
    return one && other ? std::min(one, other) : std::max(one, other);
  };
  SolveOptions options{.algorithm = run.algorithm,
                       .seed = asked.seed,
                       .time_limit = tighter(run.time_limit, asked.time_limit),
                       .iterations = tighter(run.iterations, asked.iterations)};
  for (const auto& [name, text] : asked.parameters)
    options.parameters[name] = tuner_number(name, text);
  if (!options.time_limit && !options.iterations) options.iterations = usual_tuning_iterations;
  SolveProgress last_improvement;
  options.on_progress = [&](const SolveProgress& now) {
    if (now.objective != last_improvement.objective) last_improvement = now;
  };
  const SolveResult result = solve(instance, options);
  const double share = options.iterations ? static_cast<double>(result.iterations_to_best) /
                                                static_cast<double>(*options.iterations)
                                          : last_improvement.seconds / *options.time_limit;
  return {tuning_cost(instance, result.schedule, share), result.objective.has_value(),
          result.seconds, result.iterations};
}

double cost_of_valid(Objective objective, double share_of_budget) {
  return static_cast<double>(objective) + 0.5 * std::clamp(share_of_budget, 0.0, 1.0);
}

TunerAnswer run_bench_solver(const TunedRun& run, const TunerCall& asked) {
  Bench bench = tuned_bench(run, asked.parameters);
  bench.instances.files = {std::filesystem::absolute(asked.instance)};
  const RunRecord record = run_once(std::move(bench), asked.seed, asked.time_limit);
  const Timing& timing = record.timing.value();
  if (record.outcome != RunOutcome::Valid) {
    const Schedule nothing{.claimed_status = Status::Unknown};
    return {tuning_cost(read_instance(asked.instance), nothing, 1), false, timing.wall_seconds};
  }
  const double found = timing.trace.empty() ? timing.wall_seconds : timing.trace.back().seconds;
  return {cost_of_valid(*record.objective, found / timing.limits.seconds), true,
          timing.wall_seconds};
}

}  // namespace

TunerCall parse_tuner_call(Tuner tuner, const std::vector<std::string>& words) {
  return tuner == Tuner::Irace ? irace_call(words) : paramils_call(words);
}

double tuning_cost(const Instance& instance, const Schedule& schedule, double share_of_budget) {
  const Report report = validate(instance, schedule);
  if (report.valid()) return cost_of_valid(report.objective, share_of_budget);
  // A missing schedule counts as one violation for each talk, plus one.
  const std::int64_t faults =
      report.holds_schedule ? std::ssize(report.violations) : instance.talks().size() + 1;
  return static_cast<double>(objective_ceiling(instance) + faults);
}

std::string format_tuner_answer(Tuner tuner, const TunerCall& call, const TunerAnswer& answer) {
  if (tuner == Tuner::Irace) {
    // irace passes a time bound only if capping is on, and then expects the time in the answer too.
    return call.time_limit ? fmt::format("{:.6f} {:.6f}\n", answer.cost,
                                         std::min(answer.seconds, *call.time_limit))
                           : fmt::format("{:.6f}\n", answer.cost);
  }
  return fmt::format("Result for ParamILS: {}, {:.6f}, {}, {:.6f}, {}\n",
                     answer.is_valid ? "SAT" : "TIMEOUT", answer.seconds, answer.iterations,
                     answer.cost, call.seed_as_given);
}

}  // namespace trackbench::harness

namespace trackbench {

std::string answer_tuner(const TunedRun& run, const std::vector<std::string>& call) {
  const harness::TunerCall asked = harness::parse_tuner_call(run.tuner, call);
  const auto run_solver =
      run.bench.empty() ? harness::run_reference_solver : harness::run_bench_solver;
  return harness::format_tuner_answer(run.tuner, asked, run_solver(run, asked));
}

}  // namespace trackbench
