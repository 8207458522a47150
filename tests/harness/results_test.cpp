#include <set>

#include <trackbench/bench.hpp>

#include "harness/bench/plan.hpp"
#include "harness/bench_folder.hpp"
#include "harness/results/record_json.hpp"
#include "harness/results/writer.hpp"

namespace trackbench::testing {
namespace {

void enter(const std::filesystem::path& folder, const std::string& solver, const Schedule& schedule,
           const InstanceRecord& record = {}) {
  harness::ResultsWriter writer(folder);
  const Instance instance = writer.add_instance(workshop(), record);
  const Report report = validate(instance, schedule);
  RunRecord run{.solver = solver, .seed = 1, .claimed_status = schedule.claimed_status};
  run.outcome = report.valid() ? RunOutcome::Valid : RunOutcome::ClaimedInfeasible;
  if (report.valid()) run.objective = report.objective;
  writer.add_run(run, instance, {schedule});
}

Schedule with_status(Schedule schedule, Status status) {
  schedule.claimed_status = status;
  return schedule;
}

}  // namespace

TEST_CASE("a run's record reads back as it was written") {
  RunRecord run{"=1+1 <é>", "sha256:1",      UINT64_MAX, RunOutcome::Valid, "two\nlines",
                5,          Status::Optimal, 5,          "sha256:2"};
  CHECK(harness::parse_run(harness::format_run(run), "run") == run);
  run.timing = {"2026-01-31T12:00:00Z",
                1.5,
                1.25,
                1 << 20,
                "exited with code 0",
                {{0.5, 9}, {1.5, 5}},
                {10, 2, 1 << 30},
                {{"a", "{output}"}, "cs", "x.sol", {{"A", "b"}}, {{"a", "sha256:3"}}},
                {"", "processor", 2, 1 << 30, "Linux", "1.0.0", "local", 2}};
  std::string text = harness::format_run(run);
  CHECK(harness::parse_run(text, "run") == run);
  CHECK_THROWS_WITH(
      harness::parse_run(text.replace(text.find("\"version\": 3"), 12, "\"version\": 4"), "run"),
      contains("newer"));
  run.objective = 4;
  CHECK_THROWS_WITH(harness::parse_run(harness::format_run(run), "run"),
                    contains("does not end at"));
}

TEST_CASE("any names give harmless and distinct file names") {
  const std::vector<std::string> names = {"a",
                                          "A",
                                          "a/b",
                                          "a_b",
                                          "a b",
                                          "../x",
                                          "..",
                                          ".",
                                          "<script>",
                                          "-rf",
                                          "会议",
                                          "é",
                                          std::string(300, 'x'),
                                          std::string(301, 'x')};
  std::set<std::string> seen;
  for (const std::string& name : names) {
    const std::string file = lower_case(harness::safe_file_name(name));
    CHECK(seen.insert(file).second);
    CHECK(file.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789._-") == std::string::npos);
    CHECK(file.find_first_of(".-") != 0);
    CHECK(file.size() < 100);
  }
}

TEST_CASE("claims are held against the records") {
  const BenchFolder folder;
  const InstanceRecord record{"suite", Status::Feasible, 20, true, 50};
  enter(folder / "r", "overconfident", with_status(worse_workshop_schedule(), Status::Optimal),
        record);
  enter(folder / "r", "pessimist", with_status({}, Status::Infeasible));
  Results results = folder.results("r");
  CHECK_FALSE(hold_claims(results).at(0).new_record);
  check_run(results.runs[0], "false-claim", "on record with 50 missing seats");
  check_run(results.runs[1], "false-claim", "on record with 50 missing seats");

  enter(folder / "r", "winner", with_status(workshop_schedule(), Status::Optimal));
  results = folder.results("r");
  const Standing standing = hold_claims(results).at(0);
  CHECK(standing.new_record);
  CHECK(standing.best_known == good_cost);
  CHECK(results.runs.at(*standing.best_run).solver == "winner");
  CHECK(standing.status == Status::Feasible);
  CHECK(standing.contradiction.empty());
  CHECK_THAT(report_text(folder.results("r")), contains("New record on workshop: 30"));
}

TEST_CASE("a valid schedule overturns a record that it disproves") {
  const InstanceRecord record = GENERATE(InstanceRecord{"suite", Status::Optimal, 50, false, 50},
                                         InstanceRecord{"suite", Status::Infeasible, 0, false});
  const BenchFolder folder;
  enter(folder / "r", "winner", workshop_schedule(), record);
  Results results = folder.results("r");
  const Standing standing = hold_claims(results).at(0);
  CHECK(results.runs[0].valid());
  CHECK_THAT(standing.contradiction, contains("\"winner\" has a valid schedule with 30"));
  CHECK(standing.status == Status::Feasible);
  CHECK(standing.lower_bound == seating_bound(workshop()));
}

TEST_CASE("folders merge, and duplicates are merged or refused with a word") {
  const BenchFolder folder;
  enter(folder / "one", "a", workshop_schedule());
  enter(folder / "two", "a", workshop_schedule());
  enter(folder / "two", "b", worse_workshop_schedule());
  enter(folder / "three", "a", worse_workshop_schedule());
  const Finished merged = run_trackbench({"merge", "one", "two", "-o", "all"}, folder.path());
  CHECK(merged.exit_code == 0);
  CHECK_THAT(merged.err, contains("merged 1 duplicate run"));
  CHECK(folder.table("all") == folder.table("two"));
  const Finished refused = run_trackbench({"merge", "three", "-o", "all"}, folder.path());
  CHECK(refused.exit_code == 2);
  CHECK_THAT(refused.err, contains("duplicate runs of \"a\" on \"workshop\""));
  CHECK(folder.table("all") == folder.table("two"));
}

TEST_CASE("an edited schedule, record or instance is found out") {
  const BenchFolder folder;
  enter(folder / "r", "a", worse_workshop_schedule());
  Results results = folder.results("r");
  StoredRun run = results.runs[0];
  CHECK_FALSE(recheck(results, run));
  run.objective = 0;
  CHECK_THAT(recheck(results, run).value_or(""), contains("but the record has 0"));
  write_file(run.schedule_file(), folder.read("good.json"));
  CHECK_THAT(recheck(results, results.runs[0]).value_or(""), contains("has changed"));
  write_instance(std::filesystem::directory_iterator(folder / "r/instances")->path(),
                 random_instance(1));
  CHECK_THROWS_WITH(folder.results("r"), contains("the instance has changed"));
}

TEST_CASE("submit enters validated schedules as untimed runs") {
  const BenchFolder folder;
  for (const std::string name : {"c0", "c0.1", "c0.2", "c1"}) {
    InstanceData data = workshop_data();
    data.name = name;
    data.persons.add({name});
    const Instance instance(data);
    folder.write("set/" + name + ".json", format_instance(instance, InstanceFormat::Json));
    Schedule labelled = workshop_schedule();
    labelled.claimed_instance_digest = instance.digest();
    if (name == "c1")
      folder.write(GENERATE("in/mine.json", "in/c0-next.json"),
                   format_schedule(labelled, instance, ScheduleFormat::Json));
  }
  folder.write("in/c0.1.best.csv",
               format_schedule(worse_workshop_schedule(), workshop(), ScheduleFormat::Csv));
  folder.write("in/c0.2.json", folder.read("boast.json"));
  folder.write("in/c0.3.json", folder.read("good.json"));
  std::vector<std::string> words = {"submit", "r", "--solver", "x", "--instances", "set", "in"};
  const Finished first = run_trackbench(words, folder.path());
  REQUIRE(first.exit_code == 0);
  CHECK_THAT(first.err, contains("named after no instance: c0.3.json"));
  CHECK_THAT(first.out, contains("(untimed)"));
  const auto runs = folder.results("r").runs;
  REQUIRE(runs.size() == 4);
  check_run(runs[0], "no-output", "no file was submitted");
  check_run(runs[1], "valid", "110");
  check_run(runs[2], "false-claim", "claims 0");
  check_run(runs[3], "valid", "30");
  CHECK_FALSE(runs[1].timing);

  CHECK(run_trackbench(words, folder.path()).exit_code == 0);
  folder.write("in/c0.2.json", folder.read("good.json"));
  CHECK_THAT(run_trackbench(words, folder.path()).err, contains("add --replace"));
  words.emplace_back("--replace");
  CHECK(run_trackbench(words, folder.path()).exit_code == 0);
  CHECK(folder.results("r").runs[2].valid());
  folder.write("in/c0.2.csv",
               format_schedule(workshop_schedule(), workshop(), ScheduleFormat::Csv));
  CHECK_THAT(run_trackbench(words, folder.path()).err, contains("both for the instance \"c0.2\""));
}

TEST_CASE("the time left follows each solver's own pace") {
  const harness::BenchPlan plan{
      {.limits = {100}}, {{}, {}}, {{workshop()}}, {{0}, {0}, {0}, {1}, {1}, {1}}, 8};
  harness::ProgressMeter meter(plan);
  meter.add(0, {100}, 1);
  CHECK(meter.progress(2).seconds_left == (2 * 1 + 3 * 100) / 2.0);
  meter.add(1, {100}, 10);
  CHECK(progress_text(meter.progress(2)) == "[##########----------] 4/8 runs, about 11 s left");
}

}  // namespace trackbench::testing
