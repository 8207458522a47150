#pragma once

#include <filesystem>
#include <optional>
#include <random>
#include <set>
#include <string>
#include <vector>

#include <trackbench/results.hpp>

#include "base/files.hpp"
#include "harness/results/run_plan.hpp"
#include "harness/results/writer.hpp"

/// Results folders with chosen costs, for the tests of the leaderboard and of its pages.
namespace trackbench::testing {

/// One talk, and a room for each cost from the optimum to 50 more.
inline Instance ladder(const std::string& name, Seats optimum = 0,
                       std::optional<Provenance> made = {}) {
  InstanceData data{name};
  data.provenance = std::move(made);
  data.blocks.add({"morning"});
  for (Seats extra = 0; extra <= 50; ++extra) {
    data.rooms.add({std::to_string(optimum + extra), "", 1000 - optimum - extra});
  }
  const PersonId host = data.persons.add({"host"});
  data.talks.add({"on " + name, "", data.tracks.add({"only", "", 1000, {host}, {host}}), host});
  return Instance(std::move(data));
}

struct Entered {
  std::optional<Seats> cost;              ///< Without one, the run crashes or claims infeasibility.
  std::optional<std::uint64_t> seed = 1;  ///< Without one, it is submitted.
  double seconds = 1;
  std::optional<Status> claim;
  double limit = 10;
  std::string reason = "ended by SIGSEGV";
  bool breaks_rules = false;  ///< Its schedule has the session twice.
  std::string unreadable;     ///< What it wrote in place of a schedule.
  StatedConditions stated;
  std::string started = "2030-01-01T00:00:00Z";
};

class ResultsFixture {
 public:
  explicit ResultsFixture(const std::filesystem::path& folder) : writer_(folder) {}

  void record(const Instance& instance, const InstanceRecord& known) {
    writer_.add_instance(instance, known);
  }

  void plan(const std::string& solver, const Instance& instance, std::set<std::uint64_t> seeds) {
    record(instance, {});
    harness::update_plan(writer_.folder(), {{solver, instance.digest(), std::move(seeds)}});
  }

  /// Returns the path of the run's record.
  std::filesystem::path enter(const std::string& solver, const Instance& instance,
                              const Entered& entered) {
    record(instance, {});
    RunRecord run{solver, "", entered.seed, RunOutcome::Crash, entered.reason, entered.cost};
    run.claimed_status = entered.claim;
    run.stated = entered.stated;
    harness::RunFiles files{std::nullopt, "a private log"};
    if (entered.claim == Status::Infeasible) run.outcome = RunOutcome::ClaimedInfeasible;
    if (entered.seed) {
      run.timing = {entered.started, entered.seconds, entered.seconds, 1 << 20};
      run.timing->limits.seconds = entered.limit;
      run.timing->machine.isolated = true;
      run.timing->setup.command = {solver, "{instance}"};
    }
    if (entered.cost) {
      run.outcome = RunOutcome::Valid;
      run.reason.clear();
      if (run.timing) run.timing->trace = {{entered.seconds, *entered.cost}};
      const RoomId room = instance.find_room(std::to_string(*entered.cost)).value();
      files.schedule = {{{TrackId(0), room, BlockId(0), PersonId(0), PersonId(0), {TalkId(0)}}}};
      files.schedule->claimed_status = entered.claim;
    }
    if (entered.breaks_rules) {
      files.schedule->sessions.push_back(files.schedule->sessions[0]);
      run.outcome = RunOutcome::RuleBroken;
      run.objective.reset();
      if (run.timing) run.timing->trace.clear();
    }
    if (entered.breaks_rules && entered.claim == Status::Infeasible)
      run.outcome = RunOutcome::ClaimedInfeasible;
    if (!entered.unreadable.empty()) run.outcome = RunOutcome::Unreadable;
    files.rejected_output = entered.unreadable;
    writer_.add_run(run, instance, files);
    return writer_.folder() / harness::run_file(run, instance);
  }

 private:
  harness::ResultsWriter writer_;
};

/// Solvers with long names that are alike, each somewhat worse than the last. Costs often tie, some
/// runs fail, and the last solver breaks rules.
inline void enter_study(ResultsFixture& results, int solvers, int instances, std::uint64_t seeds,
                        std::uint64_t draw = 1) {
  std::mt19937_64 engine(draw);
  const auto below = [&](int end) {
    return static_cast<int>(engine() % static_cast<std::uint64_t>(end));
  };
  for (int number = 0; number < instances; ++number) {
    const Seats optimum = Seats{4} * number;
    const Instance instance =
        ladder("conference-with-tight-staff-and-many-absences-r" + std::to_string(number), optimum,
               Provenance{number % 3 == 0 ? "crowded" : "planted",
                          1,
                          1,
                          "",
                          {{"unavailability", "0." + std::to_string(1 + number % 5)}}});
    for (int solver = 0; solver < solvers; ++solver) {
      for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
        Entered entered{optimum + std::max(0, below(4 + solver * (1 + number % 5) / 2) - 2), seed};
        entered.seconds = 0.01 * (1 + below(10 + 80 * solver));
        entered.breaks_rules = solver == solvers - 1 && number % 4 != 0;
        if (!entered.breaks_rules && below(120) < solver) entered.cost.reset();
        results.enter("adaptive-large-neighbourhood-search-cooling-0.9" +
                          std::to_string(10 + solver) + "-with-restarts",
                      instance, entered);
      }
    }
  }
}

/// Failures of several kinds, ties, unequal seeds, a missing run, a submitted schedule and an
/// infeasible instance.
inline void enter_uneven_study(ResultsFixture& results) {
  std::mt19937_64 engine(5);
  for (Seats number = 0; number < 8; ++number) {
    const Instance instance = ladder("conference-" + std::to_string(number), number,
                                     Provenance{number < 3 ? "realistic" : "planted",
                                                1,
                                                1,
                                                "",
                                                {{"load", number % 2 == 0 ? "0.5" : "0.9"}}});
    const auto cost = [&](std::uint64_t spread) {
      return number + static_cast<Seats>(engine() % spread);
    };
    for (const std::uint64_t seed : {1, 2, 3}) {
      results.enter("steady", instance, {cost(2), seed});
      Entered fragile{.cost = number, .seed = seed, .breaks_rules = seed == 2 && number < 4};
      if (!fragile.breaks_rules && engine() % 3 > 0) fragile.cost.reset();
      results.enter("fragile", instance, fragile);
    }
    results.plan("one, seed", instance, {2});
    if (number != 5) results.enter("one, seed", instance, {cost(3), 2, 4});
    if (number != 6) results.enter("sent", instance, {cost(9), std::nullopt});
  }
  results.record(ladder("none"), {"suite", Status::Infeasible, 0, false});
  results.enter("steady", ladder("none"), {.claim = Status::Infeasible});
  results.enter("fragile", ladder("none"), {.reason = "out.json:2: no JSON", .unreadable = "{\n?"});
}

inline const std::vector<std::string>& hostile_names() {
  static const std::vector<std::string> names = {"<script>alert(1)</script>",
                                                 "=1+1",
                                                 "a_b&c",
                                                 "A_B&C",
                                                 "../../up",
                                                 "[x]|*y*\\input{z}%",
                                                 "\"><img src=x onerror=alert(1)>",
                                                 "{{title}}",
                                                 "con",
                                                 "two\nlines\x1b[31m",
                                                 "会议"};
  return names;
}

/// Each name as a solver, an instance and a reason for failure.
inline void enter_hostile_names(ResultsFixture& results) {
  Seats cost = 0;
  for (const std::string& name : hostile_names()) {
    results.enter(name, ladder("plain"), {.cost = (cost += 7) % 11});
    results.enter(name, ladder(name), {.cost = 0});
    results.enter("plain", ladder(name), {.reason = name});
  }
}

}  // namespace trackbench::testing
