#include "slurm/cluster.hpp"

namespace trackbench::testing {
namespace {

const std::vector<std::string> on_slurm = {"--executor", "slurm"};

/// Its second seed waits until the file "go" exists, and leaves the id of its task in "task".
Contest& with_waiting_solver(Contest& contest) {
  contest.settings += "seeds = [1, 2, 3]\n[slurm]\nruns_per_task = 3\n";
  contest.add("patient",
              "echo {seed} >>$here/starts; trap 'cp $here/worse.json $out; exit' TERM;"
              "until test {seed} != 2 -o -f $here/go; do "
              "echo $SLURM_JOB_ID >$here/id; mv $here/id $here/task; sleep 0.05; done;"
              "cp $here/good.json $out");
  return contest;
}

void check_all_good(const Contest& contest) {
  const detail::Results results = contest.results();
  CHECK(results.runs.size() == 3);
  for (const detail::StoredRun& run : results.runs) CHECK(run.missing_seats == good_cost);
  CHECK_FALSE(contest.has("results/.slurm"));
}

void check_same_schedules_as_locally() {
  Contest contest;
  contest.settings =
      "suite = 'published'\nonly = '*P170-R9-B6-L4*'\nseeds = [1, 2]\n"
      "time_limit = 100\nmemory_limit = 500\n[slurm]\nruns_per_task = 9\npartition = 'main'\n";
  for (const std::string algorithm : {"anneal", "paper"}) {
    contest.solvers += fmt::format(
        "[[solver]]\nname = '{0}'\ncommand = ['trackbench', 'solve', '{{instance}}', "
        "'--algorithm', "
        "'{0}', '--seed', '{{seed}}', '--iterations', '20000', '-o', '{{output}}']\n",
        algorithm);
  }
  contest.add("crasher", "exit 3");
  const std::string folder = "it's 100%a $far";
  const Finished remote = contest.bench({"--executor", "slurm", "--jobs", "2"}, folder);
  INFO(remote.err);
  REQUIRE(remote.exit_code == 0);
  CHECK_THAT(remote.err, contains("2 tasks of up to 9 runs"));
  REQUIRE(contest.bench({"--jobs", "2"}, "local").exit_code == 0);
  CHECK(contest.results(folder).runs.size() == 18);
  CHECK(contest.results(folder).runs[0].timing->machine.executor == "slurm");
  CHECK_THAT(contest.table(folder), contains("valid, with"));
  CHECK(contest.table(folder) == contest.table("local"));
}

void check_lost_task_is_sent_again() {
  Contest contest;
  Background harness(with_waiting_solver(contest).command(on_slurm));
  REQUIRE(wait_until([&] { return contest.has("task"); }));
  REQUIRE(run_program({"scancel", std::string(detail::trim(contest.read("task")))}).exit_code == 0);
  REQUIRE(wait_until([&] { return contest.read("starts") == "1\n2\n2\n"; }));
  contest.write("go", "");
  CHECK(harness.end(0) == 0);
  check_all_good(contest);
}

void check_killed_harness_takes_over_its_job() {
  Contest contest;
  Background killed(with_waiting_solver(contest).command(on_slurm));
  REQUIRE(wait_until([&] { return contest.has("task"); }));
  killed.end(SIGKILL);
  Background resumed(contest.command(on_slurm), contest / "log");
  CHECK(wait_until(
      [&] { return contest.has("log") && contest.read("log").starts_with("Taking over"); }));
  contest.write("go", "");
  CHECK(resumed.end(0) == 0);
  CHECK(contest.read("starts") == "1\n2\n3\n");
  check_all_good(contest);
}

void check_interruption_cancels_the_job() {
  Contest contest;
  Background harness(with_waiting_solver(contest).command(on_slurm));
  REQUIRE(wait_until([&] { return contest.has("task"); }));
  CHECK(harness.end(SIGINT) == 1);
  CHECK(wait_until([] { return Cluster::queue().empty(); }, 20));
  contest.write("go", "");
  CHECK(contest.bench().exit_code == 0);
  CHECK(contest.read("starts") == "1\n2\n2\n3\n");
  check_all_good(contest);
}

void check_fatal_run_holds_up_no_other() {
  Contest contest;
  contest.settings += "seeds = [1, 2]\n[slurm]\nruns_per_task = 2\nretries = 1\n";
  contest.add(
      "fatal",
      "test {seed} = 1 && scancel ${SLURM_ARRAY_JOB_ID}_${SLURM_ARRAY_TASK_ID} && sleep 100;"
      "cp $here/good.json $out");
  const Finished given_up = contest.bench(on_slurm);
  CHECK(given_up.exit_code == 4);
  CHECK_THAT(given_up.err, contains("tasks ended without 1 run"));
  REQUIRE(contest.results().runs.size() == 1);
  CHECK(contest.results().runs[0].seed == 2U);
}

void check_refusal_is_passed_on() {
  Contest contest;
  contest.settings += "[slurm]\npartition = 'absent'\n";
  contest.add("honest", "cp $here/good.json $out");
  const Finished refused = contest.bench(on_slurm);
  CHECK(refused.exit_code == 2);
  CHECK_THAT(refused.err, contains("partition"));
  CHECK_FALSE(contest.has("results/.slurm"));
}

}  // namespace

// One case, since a cluster takes seconds to start and to stop.
TEST_CASE("a bench runs on a real Slurm", "[.slurm]") {
  const Cluster cluster;
  check_same_schedules_as_locally();
  check_lost_task_is_sent_again();
  check_killed_harness_takes_over_its_job();
  check_interruption_cancels_the_job();
  check_fatal_run_holds_up_no_other();
  check_refusal_is_passed_on();
}

}  // namespace trackbench::testing
