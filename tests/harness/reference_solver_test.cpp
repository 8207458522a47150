#include <trackbench/solver.hpp>
#include <trackbench/suite.hpp>
#include <trackbench/validator.hpp>

#include "harness/bench_folder.hpp"
#include "harness/tuning/protocols.hpp"
#include "support/symposium.hpp"

namespace trackbench::testing {

TEST_CASE("the reference solver is an entrant like any other, also off the PATH") {
  const Suite suite = Suite::open("published");
  const SuiteEntry& entry = suite.entries().front();
  BenchFolder folder;
  folder.settings = fmt::format("suite = 'published'\nonly = '{}'\ntime_limit = 100\n", entry.name);
  folder.solvers = R"([[solver]]
name = "reference"
environment = {PATH = "/nowhere"}
command = ["trackbench", "solve", "{instance}", "--seed", "{seed}", "--time-limit", "{time_limit}",
           "--improvements", "{improvements}", "-o", "{output}"]
)";
  folder.add("pessimist", "cp $here/infeasible.json $out");
  auto runs = folder.runs();
  check_run(runs["reference"], "valid", "missing seats");
  CHECK(runs["reference"].objective == seating_bound(suite.instance(entry)));
  check_run(runs["pessimist"], "false-claim", "no schedule exists");
  const InstanceRecord record = folder.results().instances.at(0).record;
  CHECK(record.suite == "published");
  CHECK(record.status == entry.status);
  CHECK(record.best_known == entry.best_known);
}

TEST_CASE("a solver may ask for a workbook, and answer with one") {
  BenchFolder folder;
  folder.write("symposium.json", format_instance(symposium(), InstanceFormat::Json));
  folder.settings = "instances = ['symposium.json']\ntime_limit = 100\n";
  folder.solvers = R"([[solver]]
name = "sheets"
instance_format = "xlsx"
writable = "."
command = ["sh", "-c", "cp $1 $2/given && $0 solve $1 -o $3 && cp $3 $2/answer",
           "{trackbench}", "{instance}", "{bench_dir}", "{output}"]
)";
  check_run(folder.runs()["sheets"], "valid", "0 penalty points");
  CHECK(folder.read("given").starts_with("PK"));
  CHECK(folder.read("answer").starts_with("PK"));

  folder.settings = "instances = ['workshop.json']\ntime_limit = 100\n";
  CHECK(folder.bench({}, "other").exit_code == 0);
  CHECK(validate(workshop(), read_schedule(folder / "answer", workshop())).valid());
}

TEST_CASE("a solver cannot remake the hidden schedule from its copy of the instance") {
  BenchFolder folder;
  folder.settings = "suite = 'planted'\nonly = 'planted-170'\ntime_limit = 100\n";
  folder.solvers = R"([[solver]]
name = "cheat"
command = ["trackbench", "generate", "--remake", "{instance}", "-o", "x.json", "--witness", "{output}"]
)";
  check_run(folder.runs()["cheat"], "crash", "exited with code 2");
  CHECK(folder.results().instances.at(0).instance.data().provenance);
}

TEST_CASE("a suite's record that its evidence does not bear out is refused") {
  BenchFolder folder;
  folder.write("recipe.toml", "family = 'realistic'\ntalks = 60");
  REQUIRE(
      run_trackbench({"suite", "create", "recipe.toml", "-o", "own"}, folder.path()).exit_code ==
      0);
  folder.settings = "suite = 'own'\ntime_limit = 100\n";
  folder.add("silent", "true");
  CHECK(folder.bench().exit_code == 0);
  std::string records = folder.read("own/suite.json");
  records.replace(records.find("\"best_known\":"), 13, "\"best_known\":1");
  folder.write("own/suite.json", records);
  const Finished refused = folder.bench();
  CHECK(refused.exit_code == 2);
  CHECK_THAT(refused.err, contains("but the evidence shows"));
}

TEST_CASE("a tuner's call is read by its own conventions") {
  const std::map<std::string, std::string> parameters = {{"cooling", "0.99"},
                                                         {"reheat-after", "1e+05"}};
  auto call = harness::parse_tuner_call(
      Tuner::Irace, {"3", "4", "42", "i.json", "--cooling", "0.99", "--reheat-after=1e+05"});
  CHECK((call.instance == "i.json" && call.seed == 42 && !call.time_limit));
  CHECK(call.parameters == parameters);
  CHECK(format_tuner_answer(Tuner::Irace, call, {30.25, true, 2, 9}) == "30.250000\n");
  call = harness::parse_tuner_call(Tuner::Irace, {"3", "4", "42", "i.json", "1.5"});
  CHECK(format_tuner_answer(Tuner::Irace, call, {30, true, 2, 9}) == "30.000000 1.500000\n");

  call = harness::parse_tuner_call(
      Tuner::ParamIls,
      {"i.json", "0", "5.0", "2147483647", "-1", "-cooling", "'0.99'", "-reheat-after", "1e+05"});
  CHECK((call.instance == "i.json" && call.time_limit == 5 && !call.iterations));
  CHECK(call.parameters == parameters);
  CHECK(format_tuner_answer(Tuner::ParamIls, call, {400, false, 2, 9}) ==
        "Result for ParamILS: TIMEOUT, 2.000000, 9, 400.000000, -1\n");
  CHECK_THROWS_WITH(
      harness::parse_tuner_call(Tuner::Irace, {"3", "4", "42", "i.json", "--cooling"}),
      contains("no value"));
  CHECK_THROWS_WITH(harness::parse_tuner_call(Tuner::ParamIls, {"i.json"}), contains("cutoff"));
}

TEST_CASE("a tuner prefers valid to broken, then fewer missing seats, then speed") {
  Schedule broken = workshop_schedule();
  broken.sessions.pop_back();
  const Instance instance = workshop();
  CHECK(harness::tuning_cost(instance, workshop_schedule(), 0) == good_cost);
  CHECK(harness::tuning_cost(instance, workshop_schedule(), 7) == good_cost + 0.5);
  CHECK(harness::tuning_cost(instance, broken, 0) > 2 * 110 + 50 + 30);
}

TEST_CASE("the solver takes every value of a written ParamILS scenario") {
  const std::string algorithm = GENERATE("anneal", "paper");
  const BenchFolder folder;
  REQUIRE(run_trackbench({"tune", "paramils", "workshop.json", "-o", "it's here", "--algorithm",
                          algorithm, "--iterations", "3000"},
                         folder.path())
              .exit_code == 0);
  const std::string instance(trim(folder.read("it's here/instances.txt")));
  const std::string parameters = folder.read("it's here/parameters.txt");
  for (const bool lowest : {true, false}) {
    std::vector<std::string> call = {"./target-runner", instance, "0", "60.0", "2147483647", "5"};
    for (const std::string_view line : split_words(parameters, "\n")) {
      const auto words = split_words(line.substr(0, line.find('}')), " {,");
      REQUIRE(words.size() >= 3);
      call.insert(call.end(),
                  {"-" + std::string(words[0]), std::string(lowest ? words[1] : words.back())});
    }
    const Finished answer = run_program(call, folder / "it's here");
    INFO(answer.err);
    CHECK(call.size() > 6);
    CHECK(answer.out.starts_with("Result for ParamILS: "));
    CHECK(answer.out.ends_with(", 5\n"));
  }
}

TEST_CASE("the target runner gives the cost of the solver's own schedule") {
  const BenchFolder folder;
  const SolveResult result = solve(workshop(), {.algorithm = Algorithm::Paper,
                                                .seed = 42,
                                                .iterations = 20000,
                                                .parameters = {{"cooling", 0.99}}});
  std::vector<std::string> call = {"target-runner",
                                   "irace",
                                   "--algorithm=paper",
                                   "--iterations=20000",
                                   "--",
                                   "1",
                                   "1",
                                   "42",
                                   "workshop.json",
                                   "--cooling",
                                   "0.99"};
  const double share = static_cast<double>(result.iterations_to_best) / 20000;
  CHECK(run_trackbench(call, folder.path()).out ==
        fmt::format("{:.6f}\n", static_cast<double>(result.objective.value()) + share / 2));
  call.back() = "7";
  CHECK(run_trackbench(call, folder.path()).exit_code == 2);
}

}  // namespace trackbench::testing
