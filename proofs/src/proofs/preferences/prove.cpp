// `prove` for `preferences`. It alternates three methods in rounds, each with four times the effort
// of the one before. The annealer finds schedules, branch and price raises the lower bound, and on
// a small instance a SAT search asks for a better schedule until it proves that there is none. As
// long as no schedule is known, the last two work on the instance with all weights 0, where they
// only decide feasibility.
#include <set>
#include <stdexcept>

#include <trackbench/solver.hpp>
#include <trackbench/validator.hpp>

#include "proofs/preferences/sat_search.hpp"
#include "proofs/proving.hpp"
#include "schema/wording.hpp"
#include "solver/preferences/bounds/branch_and_price.hpp"
#include "solver/preferences/bounds/standard_bound.hpp"

namespace trackbench::proofs::preferences {
namespace {

using solver::preferences::BranchAndPrice;
using solver::preferences::counting_certificate;
using solver::preferences::standard_bound_steps;
using solver::preferences::without_weights;

std::string shortage_in_words(const Instance& instance, const PriceBound& bound) {
  std::set<BlockId> blocks;
  for (const PriceCase& prices : bound.cases) {
    for (const CellPrice& cell : prices.cells) blocks.insert(cell.block);
  }
  if (blocks.empty()) return "a track's talks do not fit even if it has every room to itself";
  return "however the talks are packed, the tracks need more sessions than there are rooms in " +
         schema::Wording(instance).list(blocks);
}

class Prover {
 public:
  Prover(const Instance& instance, const ProveOptions& options)
      : instance_(instance), deadline_(options), certificate_(counting_certificate(instance)) {}

  ProveResult prove() {
    double seconds = 0;
    for (double effort = 1; effort == 1 || !is_over();
         effort = std::min(effort * round_growth, 1e9)) {
      const bool is_last = seconds * round_growth > deadline_.seconds_left() / 2;
      const Stopwatch stopwatch;
      if (effort > 1) search_exactly(effort, deadline_.seconds_left() / 2);
      if (effort == 1 || !is_over()) anneal(effort, is_last);
      seconds = stopwatch.seconds();
    }
    return final_result();
  }

 private:
  static constexpr double round_growth = 4;

  Objective known_bound() const {
    return std::max(certificate_.lower_bound,
                    objective_ && branch_and_price_ ? branch_and_price_->bound() : 0);
  }
  bool is_solved() const {
    return certificate_.status == Status::Infeasible || is_refuted_ ||
           (objective_ && *objective_ <= known_bound());
  }
  bool is_over() const { return is_solved() || deadline_.has_passed(); }

  bool keep_if_best(Schedule schedule) {
    const Report report = validate(instance_, schedule);
    if (!report.valid() || report.objective >= objective_.value_or(INT64_MAX)) return false;
    if (!objective_) {
      branch_and_price_.reset();
      sat_search_.reset();
    }
    objective_ = report.objective;
    schedule_ = {.sessions = std::move(schedule.sessions), .claimed_objective = objective_};
    return true;
  }

  void anneal(double effort, bool is_last) {
    const double seconds = deadline_.seconds_left();
    SolveOptions options{.seed = deadline_.seed() + rounds_++,
                         .time_limit = is_last ? seconds : seconds / 2};
    if (!is_last) options.iterations = 100 * effort * std::max(1, instance_.talks().size());
    bool is_at_bound = false;
    options.on_progress = [&, bound = known_bound()](const SolveProgress& now) {
      is_at_bound = now.objective && *now.objective <= bound;
    };
    options.should_stop = [&] { return is_at_bound || deadline_.has_passed(); };
    SolveResult found = solve(instance_, options);
    if (certificate_.status == Status::Infeasible) explanation_ = found.reason;
    keep_if_best(std::move(found.schedule));
  }

  void search_exactly(double effort, double seconds) try {
    const Stopwatch stopwatch;
    const auto stop = [&] { return stopwatch.seconds() > seconds || deadline_.has_passed(); };
    run_branch_and_price(1e7 * effort, stop);
    if (is_over() || stop()) return;
    const Instance searched = objective_ ? instance_ : without_weights(instance_);
    if (!sat_search_ && SatSearch::can_handle(searched))
      sat_search_.emplace(searched, deadline_.as_stop());
    while (sat_search_ && !is_over() && !stop()) {
      const int conflicts = static_cast<int>(std::min(100 * effort, 1e9));
      const SatAnswer answer = sat_search_->solve(objective_.value_or(1) - 1, conflicts, stop);
      if (answer == SatAnswer::Unknown) return;
      is_refuted_ = answer == SatAnswer::Unsatisfiable;
      if (!is_refuted_ && !keep_if_best(sat_search_->schedule()))
        throw std::logic_error("internal fault: the validator disagrees with the SAT model");
    }
    // The validator cannot check a SAT refutation, so try once more for a bound that it can check.
    if (is_refuted_) run_branch_and_price(standard_bound_steps, deadline_.as_stop());
  } catch (const solver::Stopped&) {
    sat_search_.reset();
  }

  void run_branch_and_price(double steps, const std::function<bool()>& stop) {
    if (!branch_and_price_)
      branch_and_price_.emplace(objective_ ? instance_ : without_weights(instance_));
    branch_and_price_->advance(objective_.value_or(1),
                               solver::WorkBudget(static_cast<std::int64_t>(steps), stop));
    if (objective_ || branch_and_price_->bound() == 0) return;
    certificate_ = {instance_.digest(), Status::Infeasible, Evidence::PriceBound};
    certificate_.price_bound = branch_and_price_->price_bound();
    explanation_ = shortage_in_words(instance_, *certificate_.price_bound);
  }

  ProveResult final_result() {
    if (objective_ && branch_and_price_) raise_bound(certificate_, *branch_and_price_, instance_);
    if (is_refuted_ && objective_ && *objective_ > certificate_.lower_bound) {
      certificate_ = {instance_.digest(), Status::Optimal, Evidence::Search, *objective_};
    } else if (is_refuted_ && !objective_ && certificate_.status != Status::Infeasible) {
      certificate_ = {instance_.digest(), Status::Infeasible, Evidence::Search};
      explanation_ = "a complete search finds no way to pack all talks into the rooms and blocks";
    }
    if (objective_) {
      certificate_.status =
          *objective_ == certificate_.lower_bound ? Status::Optimal : Status::Feasible;
      certificate_.schedule = std::move(schedule_);
    }
    return {.certificate = certificate_,
            .certified = is_certified(instance_, certificate_),
            .lower_bound = certificate_.lower_bound,
            .explanation = explanation_,
            .objective = objective_};
  }

  const Instance& instance_;
  const Deadline deadline_;
  Certificate certificate_;
  std::string explanation_;
  Schedule schedule_;
  std::optional<Objective> objective_;
  std::optional<BranchAndPrice> branch_and_price_;
  std::optional<SatSearch> sat_search_;
  bool is_refuted_ = false;  ///< The SAT search has proved that no (better) schedule exists.
  int rounds_ = 0;
};

}  // namespace

Certificate bound_certificate(const Instance& instance) {
  return solver::preferences::standard_bound(instance, {});
}

ProveResult prove(const Instance& instance, const ProveOptions& options) {
  return Prover(instance, options).prove();
}

}  // namespace trackbench::proofs::preferences
