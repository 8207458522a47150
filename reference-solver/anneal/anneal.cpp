#include "anneal/anneal.hpp"

#include <algorithm>
#include <cstdio>

#include "anneal/construction.hpp"
#include "anneal/team.hpp"

namespace trackbench::solver {
namespace {

constexpr double cycle_growth = 4;
/// A cycle is the last, and takes all that is left, once it would take this share of it.
constexpr double last_cycle_share = 0.06;
/// A given start is reheated a little more in each of the first cycles.
constexpr int gentle_cycles = 4;

Plan starting_plan(const Problem& problem, const Run& run) {
  Plan plan = run.options().start ? to_plan(problem, *run.options().start) : Plan(problem);
  Random random(run.options().seed, 0);
  give_blocks(problem, plan, random);
  return plan;
}

class Annealer {
 public:
  Annealer(const Problem& problem, Bounds& bounds, Run& run)
      : problem_(problem),
        bounds_(bounds),
        run_(run),
        settings_(run),
        team_(problem, settings_, run, starting_plan(problem, run)),
        scale_(team_.first().typical_rise()) {
    if (getenv("V")) fprintf(stderr, "scale %f\n", scale_);
  }

  Outcome run() {
    double length = settings_.first_cycle * std::max(problem_.session_count(), 20);
    report();
    for (int number = 0; !is_over(); ++number, length *= cycle_growth) {
      const double chill = settings_.chill * scale_;
      double span = portable_log(std::max(1.0, settings_.heat / settings_.chill));
      if (run_.options().start) span *= std::min(1.0, static_cast<double>(number) / gentle_cycles);
      cool(length, chill, span);
      if (is_over()) break;
      // Most easy instances are done by now, and never pay for the flow.
      bounds_.add_flow_bound([&] { return run_.must_stop(); });
      run_.lower_bound = bounds_.value();
      if (bounds_.obstacle()) break;
    }
    const Walker& best = team_.record_holder();
    return {to_schedule(problem_, best.best_plan()), iterations_, best.iterations_to_best()};
  }

 private:
  bool is_solved() const {
    return team_.record_holder().best() <= Walker::Quality(0, bounds_.value());
  }
  std::uint64_t iterations_left() const {
    return run_.options().iterations.value_or(UINT64_MAX) - iterations_;
  }
  bool is_over() const {
    return problem_.session_count() == 0 || iterations_left() == 0 || is_solved() ||
           run_.must_stop();
  }

  void report() {
    const Walker& best = team_.record_holder();
    run_.report(iterations_,
                best.best().first == 0 && !bounds_.obstacle() ? std::optional(best.best().second)
                                                              : std::nullopt,
                [&] { return to_schedule(problem_, best.best_plan()); });
  }

  /// One cycle, from chill × e^span down to chill. The clock sets its pace only if it is the last
  /// one before the time limit.
  void cool(double length, double chill, double span) {
    const double began = run_.seconds();
    const std::uint64_t first_iteration = iterations_;
    const double seconds_left = run_.options().time_limit.value_or(0) - began;
    const auto left = static_cast<double>(iterations_left());
    bool follows_clock = false;
    if (!run_.options().iterations) {
      follows_clock = length * seconds_per_iteration_ > last_cycle_share * seconds_left;
    } else if (length > last_cycle_share * left && (first_iteration > 0 || length > left)) {
      length = left;
    }
    const int most_per_round = team_.size() == 1 ? 1 << 12 : 1 << 15;
    const auto per_round =
        static_cast<std::uint64_t>(std::clamp<double>(length / 100, 16, most_per_round));
    double next_selection = 0;
    int shown = -1;
    for (double progress = 0; progress < 1 && !is_over();) {
      const auto count = static_cast<int>(std::min(per_round, iterations_left()));
      team_.walk({count, chill * portable_exp(span * (1 - progress)), progress, bounds_.value()});
      iterations_ = is_solved() ? team_.record_holder().iterations() : iterations_ + count;
      report();
      if (progress >= next_selection) {
        team_.follow_leaders();
        next_selection = progress + settings_.selection;
      }
      if (getenv("V") && int(progress * 10) > shown) {
        shown = int(progress * 10);
        auto& walker = team_.first();
        auto& st = walker.state();
        double wt = 0, wb = 0;
        for (auto w : st.weights.of_track) wt += w / problem_.track_count;
        for (auto w : st.weights.of_block) wb += w / problem_.blocks;
        fprintf(stderr, "%.2fs T %.2f seats %ld units %d roles %d wt %.1f wb %.1f best %d %ld\n",
                run_.seconds(), chill * portable_exp(span * (1 - progress)), st.missing_seats(),
                st.assignment().open_units().size(0), st.assignment().open_roles().size(0), wt, wb,
                walker.best().first, walker.best().second);
      }
      progress = follows_clock ? (run_.seconds() - began) / seconds_left
                               : static_cast<double>(iterations_ - first_iteration) / length;
    }
    seconds_per_iteration_ = (run_.seconds() - began) / length;
  }

  const Problem& problem_;
  Bounds& bounds_;
  Run& run_;
  AnnealSettings settings_;
  Team team_;
  double scale_;
  std::uint64_t iterations_ = 0;
  double seconds_per_iteration_ = 0;
};

}  // namespace

Outcome anneal(const Problem& problem, Bounds& bounds, Run& run) {
  return Annealer(problem, bounds, run).run();
}

}  // namespace trackbench::solver
