#include <optional>
#include <string>
#include <vector>

#include <trackbench/bench_grading.hpp>
#include <trackbench/generator.hpp>
#include <trackbench/suite.hpp>

#include "harness/bench_folder.hpp"
#include "harness/grading/stages.hpp"

namespace trackbench::testing {
namespace {

/// Three planted instances, and solvers that hand in the witness or nothing.
struct GradingFolder : BenchFolder {
  Recipe recipe = parse_recipe("name = 't{talks}'\ntalks = [20, 21, 22]", "recipe");

  GradingFolder() {
    settings = "time_limit = 1000\nseeds = [1, 2]\n";
    for (const InstanceRequest& request : recipe.requests) {
      const Generated made = generate(request);
      write(request.name + ".best",
            format_schedule(*made.certificate.schedule, made.instance, ScheduleFormat::Json));
    }
  }

  /// It solves the runs whose "NAME:SEED" matches the shell's pattern.
  void add_solver(const std::string& name, const std::string& pattern) {
    add(name,
        "echo >> $here/calls; name=t$(grep -o '\"presenter\"' instance.json | wc -l); case "
        "$name:{seed} in " +
            pattern + ") cp $here/$name.best $out;; esac");
  }

  std::string grades(const BenchGradingOptions& options) const {
    write("bench.toml", settings + solvers);
    const BenchGrading grading = grade_with_bench(recipe, read_bench_solvers(*this / "bench.toml"),
                                                  *this / "graded", options);
    std::string text = grading.is_complete ? "" : "stopped ";
    for (const BenchedCandidate& candidate : grading.candidates)
      text.append(to_string(candidate.grade)).append(" ");
    return text;
  }

  std::size_t calls() const { return read("calls").size(); }
};

StoredRun timed_run(std::vector<Improvement> trace, std::optional<Status> claim = {}) {
  StoredRun run;
  run.outcome = !trace.empty() ? RunOutcome::Valid
                : claim        ? RunOutcome::ClaimedInfeasible
                               : RunOutcome::TimeOut;
  if (!trace.empty()) run.objective = trace.back().objective;
  run.claimed_status = claim;
  run.timing = Timing{.wall_seconds = 3.9, .trace = std::move(trace)};
  return run;
}

}  // namespace

TEST_CASE_METHOD(GradingFolder,
                 "what all find hard is kept, unless fresh seeds show that it was luck") {
  add_solver("one", "t20:2");
  add_solver("other", "t21:100*");
  CHECK(grades({}) == "too-easy unconfirmed kept ");
  const Suite suite = Suite::open("graded", path());
  CHECK((suite.entries().size() == 1 && suite.find("t22") != nullptr));
  CHECK(verify_suite(suite).empty());
  CHECK(calls() == 12 + 8);
}

TEST_CASE_METHOD(GradingFolder, "a lead is kept where it holds, and only the named solvers run") {
  add_solver("mine", "t20:*|t21:?");
  add_solver("theirs", "none");
  add_solver("bystander", "*");
  CHECK(grades({.prefer = "mine", .over = {"theirs"}}) == "kept unconfirmed no-lead ");
  CHECK(calls() == 12 + 8);
  CHECK_THROWS_WITH(grades({.prefer = "mien"}), contains("Did you mean \"mine\"?"));
}

TEST_CASE_METHOD(GradingFolder, "a stopped grading goes on, and a budget limits its screening") {
  add_solver("slow", "none");
  CHECK(grades({.running = {.should_stop = [] { return true; }}}).starts_with("stopped"));
  CHECK(grades({.budget = 2000}) == "kept ");
  CHECK(grades({}) == "kept kept kept ");
  CHECK(calls() == 12);
  CHECK(grades({}) == "kept kept kept ");
  CHECK(calls() == 12);
  CHECK_THROWS_WITH(grades({.keep = 1}), contains("would lose"));
  CHECK_THROWS_WITH(grades({.budget = 10}), contains("more than the budget"));
}

TEST_CASE("a lead compares times for equal answers, and takes no disproved claim") {
  const auto stage = [](const StoredRun& one, const StoredRun& other, std::optional<Objective> best,
                        const BenchGradingOptions& options) {
    return harness::judge_stage({{{"one", {&one}}, {"other", {&other}}}, 10, best, 4.95}, options);
  };
  const auto lead = [&](const StoredRun& one, const StoredRun& other,
                        std::optional<Objective> best) {
    return stage(one, other, best, {.prefer = "one", .over = {"other"}}).score;
  };
  CHECK(lead(timed_run({{0.4, 10}}), timed_run({{1.9, 10}}), 10) == Approx(4));
  CHECK(lead(timed_run({{0.1, 40}, {0.9, 25}, {4, 20}}), timed_run({{0.1, 30}}), 20) == Approx(10));
  CHECK(lead(timed_run({}), timed_run({{0.9, 30}}), 30) == Approx(0.1));
  CHECK(lead(timed_run({{1, 20}}, Status::Optimal), timed_run({{0.1, 20}}), 20) == Approx(2.5));
  CHECK(lead(timed_run({{1, 20}}, Status::Optimal), timed_run({{1, 20}}), 15) == Approx(1));
  CHECK(lead(timed_run({}, Status::Infeasible), timed_run({}), std::nullopt) == Approx(2.5));
  CHECK(lead(timed_run({}, Status::Infeasible), timed_run({}), 20) == Approx(1));

  CHECK(stage(timed_run({{1, 23}}), timed_run({}), 20, {.least_gap = 10}).passes);
  CHECK_FALSE(stage(timed_run({{1, 22}}), timed_run({}), 20, {.least_gap = 10}).passes);
  CHECK_FALSE(stage(timed_run({}), timed_run({}), std::nullopt, {}).passes);
  CHECK(stage(timed_run({{1, 12}}), timed_run({}), 12, {.above_bound = 20}).passes);
  CHECK_FALSE(stage(timed_run({{1, 30}}), timed_run({{1, 11}}), 11, {.above_bound = 20}).passes);
}

}  // namespace trackbench::testing
