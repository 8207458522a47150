#include "solver/preferences/anneal/anneal.hpp"

#include <algorithm>
#include <cmath>
#include <deque>

#include "solver/preferences/anneal/construction.hpp"
#include "solver/preferences/anneal/cycles.hpp"
#include "solver/preferences/bounds/standard_bound.hpp"
#include "solver/search/thread_team.hpp"

namespace trackbench::solver::preferences::annealing {
namespace {

/// Mending overfull sessions is part of the construction for so many iterations, which no limit
/// counts. A time limit or a stop signal still ends it after so many seconds.
constexpr int free_mending_iterations_per_talk = 2000;
constexpr int most_free_mending_iterations = 200'000;
constexpr double free_mending_seconds = 0.5;
/// A cycle is given up once it lags its start by this many temperatures for each track.
constexpr double hopeless_lag = 2;
/// Unless a cycle has gained by this share of its length, it is to bring back something new.
constexpr double leaving_share = 0.1;

constexpr int slow_look = 4;

/// Moves take far longer in a giant track, or where rivals are not listed.
int iterations_between_looks(const Prices& prices) {
  constexpr int giant = 1000;
  for (int track = 0; track < prices.track_count(); ++track) {
    const std::vector<int>& talks = prices.tracks[track].talks;
    if (std::ssize(talks) > giant || prices.track_rivals.is_crowded(track) ||
        std::any_of(talks.begin(), talks.end(),
                    [&](int talk) { return prices.talk_rivals.is_crowded(talk); }))
      return slow_look;
  }
  return 128;
}

class Annealer {
 public:
  Annealer(const Prices& prices, const Layout& start, SearchControl& control)
      : prices_(prices),
        control_(control),
        options_(control.options()),
        temperatures_(prices),
        courses_(options_.threads),
        record_{{}, start},
        look_(iterations_between_looks(prices)),
        team_(control, look_) {
    const Ledger ledger(prices, start, WorkBudget::for_first_schedule(control.as_stop()));
    for (int member = 1; member <= team_.size(); ++member)
      walkers_.emplace_back(prices, ledger, start, Random(options_.seed, member),
                            look_ == slow_look ? control.as_stop() : Stop());
    record_.quality = walkers_.front().best();
  }

  SearchResult run() try {
    mend();
    CyclePlanner planner(prices_, temperatures_, options_, record_);
    search_began_ = control_.seconds();
    first_search_iteration_ = iterations_;
    while (!is_over()) {
      double shortest = HUGE_VAL;
      for (int member = 0; member < team_.size(); ++member) {
        steer(planner, member);
        shortest = std::min(shortest, courses_[member].cycle.length);
      }
      // Rounds are long where threads have to meet after each.
      const double longest = look_ * (team_.size() == 1 ? 16 : 64);
      walk(static_cast<int>(std::clamp(shortest / 100, 16.0, longest)), target());
      add_price_bound();
    }
    return result();
  } catch (const Stopped&) {
    return result();
  }

 private:
  /// Where a walker is in its cycle.
  struct Course {
    CoolingCycle cycle;
    std::uint64_t first_iteration = 0;
    double began = 0;
    bool has_left_start = false;
    double temperature = 0;
  };

  SearchResult result() const {
    return {to_schedule(prices_, record_.layout), iterations_, iterations_to_best_};
  }
  Objective target() const { return control_.stops_at_bound() ? control_.lower_bound : -1; }
  std::uint64_t iterations_left() const {
    return options_.iterations.value_or(UINT64_MAX) - iterations_;
  }
  bool is_over() const {
    return iterations_left() == 0 || record_.quality <= Walker::Quality(0, target()) ||
           control_.must_stop();
  }

  /// The iterations of the whole run. Under a time limit alone this is an estimate, which begins
  /// from a guess at the speed.
  double budget() const {
    if (options_.iterations) return static_cast<double>(*options_.iterations);
    const double now = control_.seconds();
    const double speed = (static_cast<double>(iterations_ - first_search_iteration_) + 4 * look_) /
                         (now - search_began_ + 1e-3);
    return static_cast<double>(iterations_) +
           std::clamp((*options_.time_limit - now) * speed, 1.0, 1e18);
  }

  /// It takes about a second, which only a long run can spare.
  void add_price_bound() {
    constexpr double least_time_limit = 8;
    if (has_price_bound_ || options_.iterations || *options_.time_limit < least_time_limit ||
        control_.seconds() < 1 || is_over())
      return;
    has_price_bound_ = true;
    const Certificate bound = standard_bound(control_.instance(), control_.as_stop());
    if (bound.status == Status::Infeasible) return;
    control_.lower_bound = bound.lower_bound;
    control_.evidence = bound.evidence;
  }

  /// Searches until no session is overfull, in the end at a temperature that makes wishes nothing.
  void mend() {
    const double hottest = 10 * temperatures_.at(temperatures_.steps());
    double temperature = options_.start ? temperatures_.at(0) : hottest;
    Walker& first = walkers_.front();
    const double began = control_.seconds();
    const auto most = std::min<std::int64_t>(
        most_free_mending_iterations, free_mending_iterations_per_talk * std::ssize(prices_.talks));
    for (int made = 0; made < most && first.best().first > 0; made += look_) {
      if (control_.seconds() > began + free_mending_seconds && control_.must_stop()) break;
      first.walk(look_, temperature, INT64_MAX);
      temperature = std::min(hottest, 1.1 * temperature);
    }
    if (first.best() < record_.quality) record_ = {first.best(), first.best_layout()};
    report();
    for (Course& course : courses_) course.temperature = hottest;
    while (record_.quality.first > 0 && !is_over()) walk(16 * look_, INT64_MAX);
  }

  void report() {
    const auto [overfill, objective] = record_.quality;
    control_.report(iterations_, overfill == 0 ? std::optional(objective) : std::nullopt,
                    [&] { return to_schedule(prices_, record_.layout); });
  }

  /// One round. A walker ends it early with a valid layout that costs no more than the goal.
  void walk(int round, Objective goal) {
    for (Walker& walker : walkers_) walker.begin_round();
    team_.run_round(static_cast<int>(std::min<std::uint64_t>(round, iterations_left())),
                    [&](int member, int count) {
                      walkers_[member].walk(count, courses_[member].temperature, goal);
                    });
    const Walker& leader =
        *std::min_element(walkers_.begin(), walkers_.end(), [](const Walker& a, const Walker& b) {
          return std::pair(a.best(), a.iterations_to_best()) <
                 std::pair(b.best(), b.iterations_to_best());
        });
    const bool has_arrived = leader.best() <= Walker::Quality(0, goal);
    const std::uint64_t made = (has_arrived ? leader : walkers_.front()).iterations();
    if (leader.best() < record_.quality) {
      record_ = {leader.best(), leader.best_layout()};
      iterations_to_best_ = iterations_ + std::min(made, leader.iterations_to_best());
    }
    iterations_ += made;
    report();
  }

  /// The clock sets the pace only of the last cycle before a time limit.
  double progress_of(const Course& course) const {
    if (course.cycle.is_last && !options_.iterations)
      return (control_.seconds() - course.began) /
             std::max(1e-9, *options_.time_limit - course.began);
    return static_cast<double>(iterations_ - course.first_iteration) / course.cycle.length;
  }

  /// Sets the member's temperature for the next round, in a new cycle if its last is over.
  void steer(CyclePlanner& planner, int member) {
    Course& course = courses_[member];
    const CoolingCycle& cycle = course.cycle;
    Walker& walker = walkers_[member];
    const bool has_begun = cycle.length > 0;
    if (has_begun && !course.has_left_start && progress_of(course) > leaving_share) {
      if (walker.best().second >= cycle.to_beat) walker.forget_best();
      course.has_left_start = true;
    }
    const bool is_hopeless =
        cycle.origin != none && static_cast<double>(walker.ledger().objective() - cycle.to_beat) >
                                    hopeless_lag * course.temperature * prices_.track_count();
    if (!has_begun || (!cycle.is_last && (is_hopeless || progress_of(course) >= 1))) {
      if (has_begun) planner.end(cycle, walker);
      course = {
          planner.begin(walker, static_cast<double>(iterations_), budget(), control_.as_stop()),
          iterations_, control_.seconds()};
    }
    course.temperature =
        temperatures_.at(cycle.first_step * std::max(0.0, 1 - progress_of(course)));
  }

  const Prices& prices_;
  SearchControl& control_;
  const SolveOptions& options_;
  Temperatures temperatures_;
  std::deque<Walker> walkers_;
  std::vector<Course> courses_;
  RatedLayout record_;
  int look_;  ///< The iterations between two looks at the clock and the stop flag.
  ThreadTeam team_;
  bool has_price_bound_ = false;
  std::uint64_t iterations_ = 0;
  std::uint64_t iterations_to_best_ = 0;
  std::uint64_t first_search_iteration_ = 0;
  double search_began_ = 0;
};

}  // namespace

SearchResult anneal(const Instance& instance, SearchControl& control) {
  const Prices prices(instance, control.options().start);
  if (prices.talks.empty()) return {};
  const Layout start = construct(prices, control.options().start);
  std::string obstacle = counting_obstacle(prices);
  if (!obstacle.empty()) return {to_schedule(prices, start), 0, 0, std::move(obstacle)};
  try {
    return Annealer(prices, start, control).run();
  } catch (const Stopped&) {
    return {to_schedule(prices, start)};
  }
}

}  // namespace trackbench::solver::preferences::annealing
