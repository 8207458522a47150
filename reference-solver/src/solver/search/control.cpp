#include "solver/search/control.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include <fmt/format.h>

#include <trackbench/errors.hpp>
#include <trackbench/validator.hpp>

#include "base/text.hpp"

namespace trackbench::solver {
namespace {

const SolverParameter& parameter_named(std::string_view name, Algorithm algorithm) {
  std::vector<std::string_view> known;
  const Algorithm tuned = algorithm == Algorithm::Hybrid ? Algorithm::Anneal : algorithm;
  for (const SolverParameter& parameter : solver_parameters()) {
    if (parameter.algorithm != tuned) continue;
    if (parameter.name == name) return parameter;
    known.push_back(parameter.name);
  }
  throw InputError(fmt::format("the algorithm {} has no parameter {}. {}", to_string(algorithm),
                               in_quotes(name),
                               known.empty() ? "It has none" : suggestion(name, known)));
}

void check_options(const SolveOptions& options) {
  constexpr int most_threads = 256;
  if (options.threads < 1 || options.threads > most_threads) {
    throw InputError(fmt::format("threads must be from 1 to {}", most_threads));
  }
  if (options.time_limit && !(*options.time_limit >= 0)) {
    throw InputError("the time limit cannot be negative");
  }
  if (options.least_change && (!options.start || options.algorithm == Algorithm::Paper))
    throw InputError("least change needs a start, and does not go with the algorithm \"paper\"");
  if (options.move_cost &&
      (!options.least_change || *options.move_cost < 1 || *options.move_cost > 1'000'000'000'000))
    throw InputError("a move cost needs least change, and must be from 1 to 10^12");
  if (options.algorithm == Algorithm::Sat && options.iterations)
    throw InputError("the algorithm \"sat\" has no iterations; give it a time limit");
  for (const auto& [name, value] : options.parameters) {
    const SolverParameter& parameter = parameter_named(name, algorithm_of(options));
    if (!(value >= parameter.least && value <= parameter.most) ||
        (parameter.is_integer && value != std::floor(value))) {
      throw InputError(fmt::format("{} must be a {}number from {} to {}, not {}", name,
                                   parameter.is_integer ? "whole " : "", parameter.least,
                                   parameter.most, value));
    }
  }
}

}  // namespace

SearchControl::SearchControl(const Instance& instance, SolveOptions options)
    : instance_(instance), options_(std::move(options)) {
  check_options(options_);
  evidence = plain_evidence(instance.problem());
  if (options_.start) check_ids(*options_.start, instance);
  if (options_.time_limit || options_.iterations) return;
  if (options_.algorithm == Algorithm::Paper) {
    options_.iterations = 10'000'000;
  } else {
    options_.time_limit = 10;
  }
}

double SearchControl::parameter(std::string_view name) const {
  const auto given = options_.parameters.find(std::string(name));
  return given == options_.parameters.end() ? parameter_named(name, algorithm()).default_value
                                            : given->second;
}

bool SearchControl::must_stop() const {
  if (is_stopped_) return true;
  if ((options_.time_limit && seconds() >= *options_.time_limit) ||
      (options_.should_stop && is_callers_thread() && options_.should_stop()))
    is_stopped_ = true;
  return is_stopped_;
}

void SearchControl::report(std::uint64_t iterations, std::optional<Objective> best,
                           const std::function<Schedule()>& best_schedule) {
  has_reported_valid_schedule_ |= best.has_value();
  if (on_round) return on_round({iterations, best, best_schedule});
  const SolveProgress progress{seconds(), iterations, lower_bound, best};
  if (options_.on_progress) options_.on_progress(progress);
  if (!options_.on_improvement || !best || *best >= reported_ ||
      progress.seconds < next_report_time_) {
    return;
  }
  const Schedule schedule = best_schedule();
  const Report validation = validate(instance_, schedule);
  if (!validation.valid() || validation.objective != *best) {
    throw std::logic_error("internal fault: the validator disagrees with the solver");
  }
  reported_ = *best;
  options_.on_improvement(progress, schedule);
  // Spend at most about a twentieth of the time on reporting improvements.
  next_report_time_ = progress.seconds + 20 * (seconds() - progress.seconds);
}

void SearchControl::finish(const SearchResult& found, std::optional<Objective> best) {
  next_report_time_ = 0;
  report(found.iterations, best, [&] { return found.schedule; });
}

}  // namespace trackbench::solver
