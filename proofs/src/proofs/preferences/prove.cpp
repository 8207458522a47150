// Rounds of annealing, of the search for prices and of the complete search, each round four times
// as long as the last. Until there is a schedule, the two exact searches ask only whether there is
// any, which needs no weights.
#include <set>
#include <stdexcept>

#include <trackbench/solver.hpp>
#include <trackbench/validator.hpp>

#include "proofs/preferences/complete_search.hpp"
#include "proofs/proving.hpp"
#include "schema/wording.hpp"
#include "solver/preferences/bounds/price_search.hpp"
#include "solver/preferences/bounds/standard_bound.hpp"

namespace trackbench::proofs::preferences {
namespace {

std::string shortage_in_words(const Instance& instance, const PriceBound& numbers) {
  std::set<BlockId> blocks;
  for (const PriceCase& prices : numbers.cases) {
    for (const CellPrice& cell : prices.cells) blocks.insert(cell.block);
  }
  if (blocks.empty()) return "a track's talks do not fit even if it has every room to itself";
  return "however the talks are packed, the tracks need more sessions than there are rooms in " +
         schema::Wording(instance).list(blocks);
}

class Prover {
 public:
  Prover(const Instance& instance, const ProveOptions& options)
      : instance_(instance),
        deadline_(options),
        certificate_(solver::preferences::counting_certificate(instance)) {}

  ProveResult prove() {
    double seconds = 0;
    for (double effort = 1; effort == 1 || !is_over();
         effort = std::min(effort * round_growth, 1e9)) {
      const bool is_last = seconds * round_growth > deadline_.seconds_left() / 2;
      const solver::Stopwatch stopwatch;
      if (effort > 1) search_exactly(effort, deadline_.seconds_left() / 2);
      if (effort == 1 || !is_over()) anneal(effort, is_last);
      seconds = stopwatch.seconds();
    }
    return conclusion();
  }

 private:
  static constexpr double round_growth = 4;

  Objective known_bound() const {
    return std::max(certificate_.lower_bound, objective_ && prices_ ? prices_->bound() : 0);
  }
  bool is_settled() const {
    return certificate_.status == Status::Infeasible || is_searched_out_ ||
           (objective_ && *objective_ <= known_bound());
  }
  bool is_over() const { return is_settled() || deadline_.has_passed(); }

  bool offer(Schedule schedule) {
    const Report report = validate(instance_, schedule);
    if (!report.valid() || report.objective >= objective_.value_or(INT64_MAX)) return false;
    if (!objective_) {
      prices_.reset();
      complete_.reset();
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
    offer(std::move(found.schedule));
  }

  void search_exactly(double effort, double seconds) try {
    const solver::Stopwatch stopwatch;
    const auto stop = [&] { return stopwatch.seconds() > seconds || deadline_.has_passed(); };
    search_prices(1e7 * effort, stop);
    if (is_over() || stop()) return;
    const Instance asked = objective_ ? instance_ : solver::preferences::without_weights(instance_);
    if (!complete_ && CompleteSearch::suits(asked)) complete_.emplace(asked, deadline_.as_stop());
    while (complete_ && !is_over() && !stop()) {
      const int conflicts = static_cast<int>(std::min(100 * effort, 1e9));
      const solver::SatAnswer answer = complete_->ask(objective_.value_or(1) - 1, conflicts, stop);
      if (answer == solver::SatAnswer::Unknown) return;
      is_searched_out_ = answer == solver::SatAnswer::Unsatisfiable;
      if (!is_searched_out_ && !offer(complete_->schedule()))
        throw std::logic_error("internal fault: the validator disagrees with the SAT model");
    }
    // Prices that the validator can check are worth a little more time.
    if (is_searched_out_)
      search_prices(solver::preferences::brief_price_search, deadline_.as_stop());
  } catch (const solver::Stopped&) {
    complete_.reset();
  }

  void search_prices(double steps, const std::function<bool()>& stop) {
    if (!prices_)
      prices_.emplace(objective_ ? instance_ : solver::preferences::without_weights(instance_));
    prices_->advance(objective_.value_or(1),
                     solver::WorkBudget(static_cast<std::int64_t>(steps), stop));
    if (objective_ || prices_->bound() == 0) return;
    certificate_ = {instance_.digest(), Status::Infeasible, Evidence::PriceBound};
    certificate_.price_bound = prices_->numbers();
    explanation_ = shortage_in_words(instance_, *certificate_.price_bound);
  }

  ProveResult conclusion() {
    if (objective_ && prices_) solver::preferences::raise_bound(certificate_, *prices_, instance_);
    if (is_searched_out_ && objective_ && *objective_ > certificate_.lower_bound) {
      certificate_ = {instance_.digest(), Status::Optimal, Evidence::Search, *objective_};
    } else if (is_searched_out_ && !objective_ && certificate_.status != Status::Infeasible) {
      certificate_ = {instance_.digest(), Status::Infeasible, Evidence::Search};
      explanation_ = "a complete search finds no way to pack all talks into the rooms and blocks";
    }
    if (objective_) {
      certificate_.status =
          *objective_ == certificate_.lower_bound ? Status::Optimal : Status::Feasible;
      certificate_.schedule = std::move(schedule_);
    }
    return {.certificate = certificate_,
            .certified = solver::is_certified(instance_, certificate_),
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
  std::optional<solver::preferences::PriceSearch> prices_;
  std::optional<CompleteSearch> complete_;
  bool is_searched_out_ = false;  ///< No schedule is better than the best so far.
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
