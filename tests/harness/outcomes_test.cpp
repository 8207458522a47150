#include "harness/bench_folder.hpp"

namespace trackbench::testing {

TEST_CASE("every run ends with a named outcome and a reason") {
  BenchFolder folder;
  folder.add("honest", "cp $here/good.json $out");
  folder.add("untidy",
             R"(printf '\357\273\277' >$out; sed 's/$/\r/' $here/good.json >>$out; echo >>$out)");
  folder.add("sloppy", "cp $here/broken.json $out");
  folder.add("boaster", "echo 'missing seats: 0'; cp $here/boast.json $out");
  folder.add("overconfident", "cp $here/worse-optimal.json $out");
  folder.add("pessimist", "cp $here/infeasible.json $out; exit 1");
  folder.add("resigned", "cp $here/unknown.json $out; exit 1");
  folder.add("candid", "cp $here/attempt.json $out; exit 1");
  folder.add("babbler", "head -c 100 $here/good.json >$out");
  folder.add("silent", "echo 'valid, optimal, 0 missing seats'; touch elsewhere.json");
  folder.add("empty", ": >$out");
  folder.add("plumber", "mkfifo $out");
  folder.add("segfault", "kill -SEGV $$");
  folder.add("failing", "echo 'no licence' >&2; exit 7");
  folder.add("late-crash", "cp $here/good.json $out; kill -ABRT $$");
  folder.add("vandal", "echo {} >{instance}; cp $here/broken.json $out");
  folder.write("orphan", "#!/no/such/interpreter\n");
  std::filesystem::permissions(folder / "orphan", std::filesystem::perms::owner_all);
  folder.solvers += "[[solver]]\nname = 'orphan'\ncommand = ['./orphan', '{output}']\n";

  auto runs = folder.runs({"--jobs", "2"});
  check_run(runs["honest"], "valid", "30 missing seats");
  check_run(runs["untidy"], "valid", "30 missing seats");
  check_run(runs["sloppy"], "rule-broken", "talk-once");
  check_run(runs["boaster"], "false-claim", "claims 0 missing seats, but has 30");
  check_run(runs["overconfident"], "false-claim", "claims that 110 is optimal");
  check_run(runs["pessimist"], "false-claim", "claims that no schedule exists, but");
  check_run(runs["resigned"], "no-output", "found no schedule");
  check_run(runs["candid"], "no-output",
            "found no valid schedule, and its attempt has 1 violation");
  check_run(runs["babbler"], "unreadable", "schedule.json:");
  check_run(runs["silent"], "no-output", "wrote no schedule.json, only elsewhere.json");
  check_run(runs["empty"], "no-output", "is empty");
  check_run(runs["plumber"], "unreadable", "no plain file");
  check_run(runs["segfault"], "crash", "signal 11");
  check_run(runs["failing"], "crash", "code 7");
  check_run(runs["failing"], "crash", "no licence");
  check_run(runs["late-crash"], "valid", "signal 6");
  check_run(runs["vandal"], "rule-broken", "talk-once");
  check_run(runs["orphan"], "crash", "could not be started");
  CHECK(runs["honest"].objective == good_cost);
  CHECK_FALSE(runs["boaster"].objective);
  CHECK_FALSE(runs["silent"].objective);
  CHECK(std::filesystem::exists(runs["sloppy"].schedule_file()));
  CHECK(read_file(runs["babbler"].file.parent_path() / "seed-1.rejected.txt").size() == 100);
  CHECK(runs["honest"].timing->machine.cores > 0);
  CHECK(runs["honest"].timing->limits.grace_seconds == 3);
  CHECK_THAT(folder.bench().out, contains("overconfident on workshop, seed 1: false-claim"));
}

TEST_CASE("a claim of infeasibility stands while nothing disproves it") {
  BenchFolder folder;
  folder.add("pessimist", "cp $here/infeasible.json $out; exit 1");
  check_run(folder.runs()["pessimist"], "claimed-infeasible", "no schedule exists");
}

TEST_CASE("the harness validates and stamps what a solver reports as it goes") {
  BenchFolder folder;
  folder.add("steady",
             "cp $here/worse.json $steps/1.json; cp $here/boast.json $steps/2.json; sleep 0.2;"
             "cp $here/good.json $steps/.3; touch -d 2001-01-01 $steps/.3;"
             "mv $steps/.3 $steps/3.json; cp $here/good.json $out");
  folder.add("backdater", "touch $steps/1.json; sleep 0.2; cp $here/good.json $steps/1.json");
  folder.add("cut-off", "cp $here/worse.json $steps/1.json; echo '{' >$out; kill -SEGV $$");
  folder.add("forgetful", "cp $here/good.json $steps/1.json; cp $here/worse.json $out");
  folder.add("turncoat", "cp $here/good.json $steps/1.json; cp $here/infeasible.json $out");
  folder.add("spoiler", "cp $here/good.json $steps/1.json; cp $here/broken.json $out");

  auto runs = folder.runs({"--jobs", "2"});
  check_run(runs["steady"], "valid", "1 reported schedule rejected");
  const auto& trace = runs["steady"].timing->trace;
  REQUIRE(trace.size() == 2);
  CHECK(trace[0].objective == worse_cost);
  CHECK(trace[1].objective == good_cost);
  CHECK(trace[1].seconds >= 0.2);
  CHECK(trace[1].seconds <= runs["steady"].timing->wall_seconds);
  CHECK(runs["backdater"].timing->trace.at(0).seconds >= 0.2);
  check_run(runs["cut-off"], "valid", "110 missing seats, as reported on the way");
  check_run(runs["forgetful"], "valid", "30 missing seats");
  check_run(runs["turncoat"], "false-claim", "had itself reported");
  check_run(runs["spoiler"], "rule-broken", "talk-once");
  CHECK(runs["spoiler"].timing->trace.empty());
}

TEST_CASE("arguments reach a solver as they are, in a fresh folder, with default signals") {
  BenchFolder folder;
  folder.settings += "seeds = [7, 8]\n[values]\nbudget = 500\n";
  folder.write("my solver.sh",
               "test \"$(ls)\" = instance.json || exit 9; touch litter\n"
               "cat \"${1#--from=}\"; shift; printf '%s|' \"$@\" \"$MODE\" >&2\n"
               "grep SigIgn /proc/$$/status | tail -c 8 >&2\n");
  folder.solvers = R"([[solver]]
name = "a/../<b>"
command = ["sh", "my solver.sh", "--from=good.json", "$(x); *", "s{seed}", "{time_limit}", "{budget}",
           "{{seed}}", "{instance_stem}"]
environment = {MODE = "fast"}
publish = "MODE"
output = "-")";
  const StoredRun run = folder.runs()["a/../<b>"];
  check_run(run, "valid", "30");
  CHECK(read_file(run.file.parent_path() / "seed-8.stderr.txt") ==
        "$(x); *|s8|60|500|{seed}|instance|fast|0000000\n");
}

TEST_CASE("a solver that reads .cs answers in that file's numbers") {
  InstanceData data = workshop_data();
  data.max_parallel_best_paper_sessions.reset();
  for (Track& track : data.tracks) track.rooms.clear();
  for (Block& block : data.blocks) block = {block.id};
  const Instance named(data);
  const Instance numbered = parse_instance(format_instance(named, InstanceFormat::Cs), "numbered");
  Schedule schedule = workshop_schedule();
  schedule.claimed_instance_digest = numbered.digest();
  BenchFolder folder;
  folder.write("answer.json", format_schedule(schedule, numbered, ScheduleFormat::Json));
  folder.add("old", "test -f instance.cs && cp $here/answer.json instance.sol",
             "instance_format = 'cs'\noutput = '{instance_stem}.sol'");
  folder.write("workshop.json", format_instance(named, InstanceFormat::Json));
  check_run(folder.runs()["old"], "valid", "30");
}

}  // namespace trackbench::testing
