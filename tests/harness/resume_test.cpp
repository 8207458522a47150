#include <algorithm>

#include "harness/bench_folder.hpp"

namespace trackbench::testing {

TEST_CASE("a harness that is killed at random moments resumes to the same table") {
  BenchFolder folder;
  folder.settings += "seeds = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]\n";
  const std::string count = "echo >>$here/starts; ";
  folder.add("varied", count +
                           "echo log; test $(({seed} % 2)) = 0 && cp $here/good.json $out "
                           "|| cp $here/worse.json $out");
  folder.add("sloppy", count + "cp $here/broken.json $out");
  folder.add("crasher", count + "exit 3");
  REQUIRE(folder.bench({"--jobs", "2"}, "undisturbed").exit_code == 0);

  Draws draws(6);
  constexpr int kills = 10;
  for (int kill = 0; kill < kills; ++kill) {
    const std::size_t wanted = std::min<std::size_t>(folder.read("starts").size() + kill / 2, 72);
    Background harness(folder.command({"--jobs", "2"}));
    REQUIRE(wait_until([&] { return folder.read("starts").size() >= wanted; }));
    std::this_thread::sleep_for(std::chrono::microseconds(draws.between(0, 8000)));
    harness.end(SIGKILL);
  }
  REQUIRE(folder.bench({"--jobs", "2"}).exit_code == 0);
  CHECK(folder.results().runs.size() == 36);
  CHECK(folder.table("results") == folder.table("undisturbed"));
  const std::size_t starts = folder.read("starts").size();
  CHECK(starts <= 72 + 2 * kills);
  CHECK_THAT(folder.bench({"--json"}).out, contains("\"executed\": 0"));
  CHECK(folder.read("starts").size() == starts);
}

TEST_CASE("a stopped harness leaves no process, no working folder and no false record") {
  const int signal = GENERATE(SIGTERM, SIGINT, SIGKILL);
  BenchFolder folder;
  folder.add("quick", "cp $here/good.json $out");
  folder.add("slow",
             "trap '' TERM; pwd >$here/work; "
             "setsid flock $here/child.lock sh -c 'touch $0; sleep 100' $here/ready & sleep 100");
  Background harness(folder.command());
  REQUIRE(wait_until([&] { return folder.has("ready"); }));

  const Finished second = folder.bench();
  CHECK(second.exit_code == 2);
  CHECK_THAT(second.err, contains("in use by another trackbench process"));

  CHECK(harness.end(signal) == (signal == SIGKILL ? 137 : 1));
  CHECK(wait_until([&] { return !folder.lives("child.lock"); }, 10));
  CHECK(wait_until([&] { return !std::filesystem::exists(trim(folder.read("work"))); }, 10));
  REQUIRE(folder.results().runs.size() == 1);
  CHECK(folder.results().runs[0].solver == "quick");
}

TEST_CASE("a changed solver, limit or instance is noticed, and nothing is lost unasked") {
  BenchFolder folder;
  folder.write("solver.sh", "cp \"$1/worse.json\" \"$2\"\n");
  folder.solvers =
      "[[solver]]\nname = 'mine'\ncommand = ['sh', 'solver.sh', '{bench_dir}', '{output}']\n";
  REQUIRE(folder.bench().exit_code == 0);
  const auto check_noticed = [&](const std::string& what) {
    const std::string before = folder.table("results");
    const Finished refused = folder.bench();
    CHECK(refused.exit_code == 2);
    CHECK_THAT(refused.err, contains(what));
    CHECK(folder.table("results") == before);
    CHECK_THAT(folder.bench({"--rerun-changed", "--json"}).out, contains("\"executed\": 1"));
    CHECK(folder.results().runs.size() == 1);
  };

  folder.write("solver.sh", "cp \"$1/good.json\" \"$2\"\n");
  check_noticed("\"mine\" has changed in the content of solver.sh");
  CHECK(folder.results().runs[0].objective == good_cost);
  folder.solvers += "environment = {THREADS = 2}\n";
  check_noticed("the environment");
  folder.settings = "instances = ['workshop.json']\ntime_limit = 30\n";
  check_noticed("the time limit (60 s, then 30 s)");
  InstanceData data = workshop_data();
  data.rooms[RoomId(0)].capacity = 200;
  folder.write("workshop.json", format_instance(Instance(data), InstanceFormat::Json));
  check_noticed("the instance \"workshop\" has changed");
  CHECK(folder.results().instances.size() == 1);

  folder.settings += "seeds = [1, 2]\n";
  const Finished extended = folder.bench({"--jobs", "2", "--json"});
  CHECK_THAT(extended.out, contains("\"resumed\": 1,\n \"executed\": 1"));
  CHECK_THAT(extended.err, contains("the runs at a time (1, then 2)"));
}

TEST_CASE("a log that a command names is no part of the solver") {
  BenchFolder folder;
  folder.write("calls.log", "");
  folder.solvers =
      "[[solver]]\nname = 'x'\nwritable = 'calls.log'\ncommand = ['sh', '-c', 'echo $1 >>$0', "
      "'calls.log', '{output}']";
  REQUIRE(folder.bench().exit_code == 0);
  CHECK_FALSE(folder.read("calls.log").empty());
  CHECK(folder.bench().exit_code == 0);
}

TEST_CASE("runs that a power cut has emptied or lost are repeated") {
  BenchFolder folder;
  folder.settings += "seeds = [1, 2, 3, 4]\n";
  folder.add("honest", "cp $here/good.json $out");
  REQUIRE(folder.bench().exit_code == 0);
  const std::string before = folder.table("results");
  const Results results = folder.results();
  write_file(results.runs[0].file, "");
  write_file(results.runs[1].schedule_file(), "");
  std::filesystem::remove(results.runs[2].schedule_file());
  CHECK_THAT(folder.bench({"--json"}).out, contains("\"executed\": 3"));
  CHECK(folder.table("results") == before);
}

TEST_CASE("a folder that holds something else is left alone") {
  BenchFolder folder;
  folder.add("honest", "cp $here/good.json $out");
  folder.write("results/thesis.tex", "text");
  const Finished refused = folder.bench();
  CHECK(refused.exit_code == 2);
  CHECK_THAT(refused.err, contains("not a results folder"));
  CHECK_FALSE(folder.has("results/.lock"));
}

}  // namespace trackbench::testing
