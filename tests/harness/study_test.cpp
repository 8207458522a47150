// What a longer study needs: solvers that take only some instances, retries, and runs from
// elsewhere.

#include <trackbench/bench.hpp>

#include <algorithm>

#include "harness/bench_folder.hpp"

namespace trackbench::testing {
namespace {

namespace fs = std::filesystem;

/// It crashes until it has been started so many times with its seed.
std::string flaky_solver(int starts) {
  return fmt::format(
      "echo >>$here/seed{{seed}}; echo trying; test $(wc -l <$here/seed{{seed}}) -ge {} && cp "
      "$here/good.json $out",
      starts);
}

Finished submit_as_guest(const BenchFolder& folder, std::vector<std::string> options) {
  options.insert(options.begin(), {"submit", "results", "sent", "--solver", "guest"});
  return run_trackbench(options, folder.path());
}

}  // namespace

TEST_CASE("a run that a solver cannot be given is unsupported, and the others go on") {
  BenchFolder folder;
  folder.write("joint.json", joint_example_json());
  folder.settings = "instances = ['workshop.json', 'joint.json']\ntime_limit = 60\n";
  folder.add("old", "true", "instance_format = 'cs'");
  folder.add("choosy", "cp $here/good.json $out", "only = 'work*'");
  REQUIRE(folder.bench().exit_code == 0);
  const Results results = folder.results();
  REQUIRE(results.runs.size() == 4);
  check_run(results.runs[0], "unsupported", "it takes only the instances work*");
  check_run(results.runs[1], "valid", "30 missing seats");
  check_run(results.runs[2], "unsupported", "it takes instances as cs");
  CHECK_THAT(folder.bench({"--json"}).out, contains("\"executed\": 0"));
  REQUIRE(run_trackbench({"leaderboard", "results", "-o", "site"}, folder.path()).exit_code == 0);
  CHECK_THAT(folder.read("site/index.html"),
             contains("count as unsolved; the first because it takes only"));

  folder.solvers.replace(folder.solvers.find("work*"), 5, "*");
  CHECK_THAT(folder.bench({"--json"}).out, contains("\"executed\": 1"));
  CHECK(folder.results().runs[0].outcome != RunOutcome::Unsupported);
}

TEST_CASE("a retry repeats only the runs that ended so, and keeps the earlier attempts") {
  BenchFolder folder;
  folder.add("flaky", flaky_solver(3));
  folder.add("sloppy", "cp $here/broken.json $out");
  REQUIRE(folder.bench().exit_code == 0);
  fs::copy(folder / "results", folder / "copy", fs::copy_options::recursive);
  const std::string before = folder.table("results");
  CHECK(folder.bench({"--retry", "crash,time-out", "--dry-run"}).out ==
        "flaky on workshop, seed 1: retry\n1 of 2 runs due. The solvers can take 0:01:03 (h:min:s) "
        "at most.\n");
  CHECK(folder.table("results") == before);
  for (const char* executed : {"1", "1", "0"})
    CHECK_THAT(folder.bench({"--retry", "crash,time-out", "--json"}).out,
               contains(std::string("\"executed\": ") + executed));
  const StoredRun run = load_results({folder / "copy", folder / "results"}).runs[0];
  CHECK(run.valid());
  REQUIRE(run.earlier_attempts.size() == 2);
  CHECK(run.earlier_attempts[0].outcome == RunOutcome::Crash);
  CHECK(read_file(run.file.parent_path() / "seed-1.earlier/1.stdout.txt") == "trying\n");
  CHECK_THAT(folder.bench({"--retry", "crsh"}).err, contains("\"crash\""));
}

TEST_CASE("a dry run makes no folder") {
  BenchFolder folder;
  folder.settings += "seeds = [1, 2, 3]\n";
  folder.add("honest", "cp $here/good.json $out");
  CHECK_THAT(folder.bench({"--dry-run", "--jobs", "2", "--json"}).out,
             contains("\"longest_seconds\": 126"));
  CHECK_FALSE(folder.has("results"));
}

TEST_CASE("a bench and its retry, killed at 50 random moments, record every run once") {
  BenchFolder folder;
  constexpr std::size_t seeds = 30;
  folder.settings += "seeds = [1";
  for (std::size_t seed = 2; seed <= seeds; ++seed) folder.settings += fmt::format(", {}", seed);
  folder.settings += "]\n";
  folder.write("starts", "");
  // The last seed is held back, so that no round ends before its last kill.
  folder.add(
      "crasher",
      "echo >>$here/starts; while test {seed} = 30 -a -f $here/hold; do sleep 0.01; done; exit 3");
  Draws draws(7);
  for (const bool is_retry : {false, true}) {
    std::vector<std::string> options = {"--jobs", "2"};
    if (is_retry) options.insert(options.end(), {"--retry", "crash"});

    folder.write("hold", "");
    for (int kill = 0; kill < 25; ++kill) {
      const std::size_t starts = folder.read("starts").size();
      Background harness(folder.command(options));
      if (kill % 2 == 1) REQUIRE(wait_until([&] { return folder.read("starts").size() > starts; }));
      std::this_thread::sleep_for(
          std::chrono::microseconds(draws.between(0, kill % 2 == 1 ? 4000 : 20'000)));
      harness.end(SIGKILL);
    }
    fs::remove(folder / "hold");
    REQUIRE(folder.bench(options).exit_code == 0);
    const Results results = folder.results();
    CHECK(results.runs.size() == seeds);
    for (const StoredRun& run : results.runs)
      CHECK(run.earlier_attempts.size() == (is_retry ? 1U : 0U));
  }
}

TEST_CASE("submit takes several runs on an instance") {
  const BenchFolder folder;
  folder.write("sent/workshop.seed-7.json", folder.read("good.json"));
  folder.write("sent/2/workshop.json", folder.read("worse.json"));
  REQUIRE(submit_as_guest(folder, {"--instances", "workshop.json"}).exit_code == 0);
  const Results results = folder.results();
  REQUIRE(results.runs.size() == 2);
  CHECK((results.runs[0].seed == 2U && results.runs[0].objective == worse_cost));
  CHECK((results.runs[1].seed == 7U && results.runs[1].objective == good_cost));
  CHECK(run_trackbench({"leaderboard", "results", "-o", "site"}, folder.path()).exit_code == 0);
}

TEST_CASE("submit tells instances of one name apart, and gives none the file of another") {
  const BenchFolder folder;
  folder.write("other/workshop.json", joint_example_json());
  folder.write("workshop-r2.json", format_instance(random_instance(1), InstanceFormat::Json));
  folder.write("sent/a/workshop.json", folder.read("good.json"));
  folder.write("sent/b/workshop.json", joint_example_schedule_json());
  folder.write("sent/workshop-r2.json", folder.read("broken.json"));
  const Finished finished =
      submit_as_guest(folder, {"--instances", "workshop.json", "--instances", "other",
                               "--instances", "workshop-r2.json", "--only", "workshop"});
  INFO(finished.err);
  REQUIRE(finished.exit_code == 0);
  const Results results = folder.results();
  CHECK(results.instances.size() == 2);
  CHECK(std::ranges::count(results.runs, RunOutcome::Valid, &StoredRun::outcome) == 2);
}

TEST_CASE("pinned runs have cores of their own") {
  const int processors = std::stoi(run_program({"nproc"}).out);
  const std::string jobs = std::to_string(std::min(2, processors));
  BenchFolder folder;
  folder.settings += "seeds = [1, 2]\n";
  folder.add("curious",
             "grep Cpus_allowed: /proc/self/status | tr -d , | cut -f2 >$here/cores{seed}; touch "
             "$here/up{seed};"
             "until test " +
                 jobs + " = 1 -o -f $here/up1 -a -f $here/up2; do sleep 0.01; done");
  REQUIRE(folder.bench({"--jobs", jobs, "--pin"}).exit_code == 0);
  CHECK((processors == 1 || folder.read("cores1") != folder.read("cores2")));
  CHECK(folder.results().runs[0].timing->machine.pinned_cores * std::stoi(jobs) <= processors);
  CHECK_THAT(folder.bench({"--jobs", std::to_string(processors + 1), "--pin"}).err,
             contains("cannot be pinned"));
}

TEST_CASE("a solver's read-only folder is removed, without root too") {
  BenchFolder folder;
  folder.add("tidy", "mkdir -p a/b; touch a/b/c; chmod 0 a/b; chmod 500 a .; exit 1");
  make_folder(folder / "tmp");
  std::vector<std::string> command = folder.command();
  command.insert(command.begin(), {"env", "TMPDIR=" + (folder / "tmp").string()});
  if (geteuid() == 0)
    command.insert(command.begin(), {"setpriv", "--bounding-set=-dac_override,-dac_read_search"});
  REQUIRE(run_program(command).exit_code == 0);
  CHECK(fs::is_empty(folder / "tmp"));
}

TEST_CASE("memory that is parked in /dev/shm counts", "[.isolated]") {
  BenchFolder folder;
  folder.settings += "memory_limit = 30\n";
  const std::string file = "/dev/shm/" + folder.path().filename().string();
  folder.add("hoarder", "head -c 40000000 /dev/zero >" + file + "; cp $here/good.json $out");
  check_run(folder.runs().at("hoarder"), "memory", "passed the memory limit");
  CHECK_FALSE(fs::remove(file));
}

}  // namespace trackbench::testing
