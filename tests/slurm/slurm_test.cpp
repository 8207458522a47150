#include "slurm/cluster.hpp"
#include "support/protocol.hpp"

namespace trackbench::testing {
namespace {

const std::vector<std::string> on_slurm = {"--executor", "slurm"};

/// Its second seed waits until the file "go" exists, and leaves the id of its task in "task".
BenchFolder& with_waiting_solver(BenchFolder& folder) {
  folder.settings += "seeds = [1, 2, 3]\n[slurm]\nruns_per_task = 3\n";
  folder.add("patient",
             "echo {seed} >>$here/starts; trap 'cp $here/worse.json $out; exit' TERM;"
             "until test {seed} != 2 -o -f $here/go; do "
             "echo $SLURM_JOB_ID >$here/id; mv $here/id $here/task; sleep 0.05; done;"
             "cp $here/good.json $out");
  return folder;
}

void check_all_good(const BenchFolder& folder) {
  const Results results = folder.results();
  CHECK(results.runs.size() == 3);
  for (const StoredRun& run : results.runs)
    CHECK((run.objective == good_cost && run.timing->machine.isolated));
  CHECK_FALSE(folder.has("results/.slurm"));
}

void check_same_schedules_as_locally() {
  BenchFolder folder;
  folder.settings =
      "suite = 'published'\nonly = '*P170-R9-B6-L4*'\nseeds = [1, 2]\n"
      "time_limit = 100\nmemory_limit = 500\n[slurm]\nruns_per_task = 9\npartition = 'main'\n";
  for (const std::string algorithm : {"anneal", "paper"}) {
    folder.solvers += fmt::format(
        "[[solver]]\nname = '{0}'\ncommand = ['trackbench', 'solve', '{{instance}}', "
        "'--algorithm', "
        "'{0}', '--seed', '{{seed}}', '--iterations', '20000', '-o', '{{output}}']\n",
        algorithm);
  }
  folder.add("crasher", "exit 3");
  const std::string place = "it's 100%a $far";
  const Finished remote = folder.bench({"--executor", "slurm", "--jobs", "2"}, place);
  INFO(remote.err);
  REQUIRE(remote.exit_code == 0);
  CHECK_THAT(remote.err, contains("2 tasks of up to 9 runs"));
  REQUIRE(folder.bench({"--jobs", "2"}, "local").exit_code == 0);
  CHECK(folder.results(place).runs.size() == 18);
  CHECK(folder.results(place).runs[0].timing->machine.executor == "slurm");
  CHECK_THAT(folder.table(place), contains("valid, with"));
  CHECK(folder.table(place) == folder.table("local"));
}

void check_nodes_share_one_speed_factor() {
  BenchFolder folder;
  const PretendedSpeed speed(2);
  folder.settings =
      "instances = ['workshop.json']\nseeds = [1, 2]\n"
      "time_limit = { per_talk = 8, scaled = true }\n[slurm]\nruns_per_task = 1\n";
  folder.add("quick", "cp $here/good.json $out");
  REQUIRE(folder.bench(on_slurm).exit_code == 0);
  const Results results = folder.results();
  CHECK(results.runs.size() == 2);
  for (const StoredRun& run : results.runs) CHECK(run.timing->limits.speed() == 2);
  CHECK_FALSE(std::filesystem::is_empty(folder / "results/speeds"));
}

void check_lost_task_is_sent_again() {
  BenchFolder folder;
  Background harness(with_waiting_solver(folder).command(on_slurm));
  REQUIRE(wait_until([&] { return folder.has("task"); }));
  REQUIRE(run_program({"scancel", std::string(trim(folder.read("task")))}).exit_code == 0);
  REQUIRE(wait_until([&] { return folder.read("starts") == "1\n2\n2\n"; }));
  folder.write("go", "");
  CHECK(harness.end(0) == 0);
  check_all_good(folder);
}

void check_killed_harness_takes_over_its_job() {
  BenchFolder folder;
  Background killed(with_waiting_solver(folder).command(on_slurm));
  REQUIRE(wait_until([&] { return folder.has("task"); }));
  killed.end(SIGKILL);
  Background resumed(folder.command(on_slurm), folder / "log");
  CHECK(wait_until(
      [&] { return folder.has("log") && folder.read("log").starts_with("Taking over"); }));
  folder.write("go", "");
  CHECK(resumed.end(0) == 0);
  CHECK(folder.read("starts") == "1\n2\n3\n");
  check_all_good(folder);
}

void check_interruption_cancels_the_job() {
  BenchFolder folder;
  Background harness(with_waiting_solver(folder).command(on_slurm));
  REQUIRE(wait_until([&] { return folder.has("task"); }));
  CHECK(harness.end(SIGINT) == 1);
  CHECK(wait_until([] { return Cluster::queue().empty(); }, 60));
  folder.write("go", "");
  CHECK(folder.bench().exit_code == 0);
  CHECK(folder.read("starts") == "1\n2\n2\n3\n");
  check_all_good(folder);
}

void check_fatal_run_holds_up_no_other() {
  BenchFolder folder;
  // An isolated solver could not cancel its job.
  folder.settings +=
      "isolation = 'none'\nseeds = [1, 2]\n[slurm]\nruns_per_task = 2\nretries = 1\n";
  folder.add("fatal",
             "test {seed} = 1 && scancel "
             "$SLURM_ARRAY_JOB_ID${SLURM_ARRAY_JOB_ID:+_}${SLURM_ARRAY_TASK_ID:-$SLURM_JOB_ID} && "
             "sleep 100;"
             "cp $here/good.json $out");
  const Finished given_up = folder.bench(on_slurm);
  CHECK(given_up.exit_code == 4);
  CHECK_THAT(given_up.err, contains("tasks ended without 1 run"));
  REQUIRE(folder.results().runs.size() == 1);
  CHECK(folder.results().runs[0].seed == 2U);
}

/// More tasks than MaxArraySize, under defaults that hide jobs, and with sbatch failing at first.
/// A cluster's name needs an accounting server, so scripts check that option and take it away.
void check_awkward_surroundings() {
  BenchFolder folder;
  folder.settings +=
      "seeds = [1, 2, 3, 4]\nmemory_limit = 100\n[slurm]\nruns_per_task = 1\nretries = 0\n"
      "options = ['--mem-per-cpu=400M', '-M', 'far']\n";
  folder.add("honest", "sleep 0.5; cp $here/good.json $out");
  const std::string real = std::string("PATH='") + std::getenv("PATH") + "'\n";
  folder.write("bin/sbatch", "#!/bin/bash\n" + real +
                                 "mkdir \"$0.failed\" 2>/dev/null && { echo 'Socket timed out on "
                                 "send/recv operation' >&2; exit 1; }\n"
                                 "for word; do [[ $word = -M || $word = far ]] || "
                                 "words+=(\"$word\"); done\nexec sbatch \"${words[@]}\"\n");
  folder.write("bin/squeue", "#!/bin/bash\n" + real +
                                 "[[ ${*: -1} = --clusters=far ]] || exit 0\necho CLUSTER: "
                                 "far\nexec squeue \"${@:1:$#-1}\"\n");
  for (const char* tool : {"bin/sbatch", "bin/squeue"})
    std::filesystem::permissions(folder / tool, std::filesystem::perms::owner_all);
  std::vector<std::string> command = folder.command(on_slurm);
  command.insert(command.begin(),
                 {"env", "SQUEUE_PARTITION=other", "SQUEUE_STATES=CD", "SQUEUE_USERS=nobody",
                  fmt::format("PATH={}:{}", (folder / "bin").string(), std::getenv("PATH"))});
  const Finished finished = run_program(command);
  INFO(finished.err);
  CHECK(finished.exit_code == 0);
  CHECK_THAT(finished.err, contains("trying again") && contains("2 tasks"));
  CHECK(folder.results().runs.size() == 4);
}

void check_refusal_is_passed_on() {
  BenchFolder folder;
  folder.settings += "[slurm]\npartition = 'absent'\n";
  folder.add("honest", "cp $here/good.json $out");
  const Finished refused = folder.bench(on_slurm);
  CHECK(refused.exit_code == 2);
  CHECK_THAT(refused.err, contains("partition"));
  CHECK_FALSE(folder.has("results/.slurm"));
}

}  // namespace

// One case, since a cluster takes seconds to start and to stop.
TEST_CASE("a bench runs on a real Slurm", "[.slurm]") {
  const Cluster cluster;
  check_same_schedules_as_locally();
  check_nodes_share_one_speed_factor();
  check_lost_task_is_sent_again();
  check_killed_harness_takes_over_its_job();
  check_interruption_cancels_the_job();
  check_fatal_run_holds_up_no_other();
  check_awkward_surroundings();
  check_refusal_is_passed_on();
}

}  // namespace trackbench::testing
