#include "harness/bench_folder.hpp"
#include "harness/process/capped_log.hpp"

namespace trackbench::testing {

TEST_CASE("the time limit ends the whole tree, after a grace period") {
  BenchFolder folder;
  folder.settings = "instances = 'workshop.json'\ntime_limit = 0.6\ngrace_period = 0.9\n";
  folder.write("saver.sh", "trap 'sleep 0.1; cp $1 $2; exit' TERM; sleep 100 & wait\n");
  folder.add("hanger", "sleep 100");
  folder.add("frozen", "kill -STOP $$");
  folder.add("deaf", "trap '' TERM; setsid flock $here/deaf.lock sleep 100 & sleep 100");
  folder.add("wrapped-saver", "sh $here/saver.sh $here/good.json $out; true");
  folder.add("reporter", "trap '' TERM; cp $here/worse.json $steps/1.json; sleep 100");
  folder.add("flooder", "yes");

  auto runs = folder.runs({"--jobs", "6"});
  check_run(runs["hanger"], "time-out", "SIGTERM at the time limit of 0.6 s; it wrote no");
  check_run(runs["frozen"], "time-out", "SIGTERM at the time limit of 0.6 s; it wrote no");
  check_run(runs["deaf"], "time-out", "SIGKILL after the grace period of 0.9 s");
  check_run(runs["wrapped-saver"], "valid", "SIGTERM");
  check_run(runs["reporter"], "valid", "110 missing seats");
  check_run(runs["flooder"], "time-out", "SIGTERM");
  CHECK_FALSE(folder.lives("deaf.lock"));
  CHECK(runs["hanger"].timing->wall_seconds >= 0.6);
  CHECK(runs["deaf"].timing->wall_seconds >= 1.5);
  CHECK(runs["deaf"].timing->limits.grace_seconds == 0.9);
  CHECK(runs["flooder"].timing->cpu_seconds > runs["hanger"].timing->cpu_seconds);
  CHECK(std::filesystem::file_size(runs["flooder"].file.parent_path() / "seed-1.stdout.txt") <
        (1 << 20) + 100);
}

TEST_CASE("detached children do not outlive a run, nor hold it up") {
  BenchFolder folder;
  folder.add(
      "daemon",
      "(setsid sh -c 'trap \"\" TERM; flock -F $0 sh -c \"touch ready; exec sleep 100\" & wait' "
      "$here/child.lock &);"
      "until test -f ready; do sleep 0.01; done; cp $here/good.json $out");
  const StoredRun run = folder.runs()["daemon"];
  check_run(run, "valid", "30");
  CHECK_THAT(run.timing->ending, contains("left behind and killed: 2"));
  CHECK_FALSE(folder.lives("child.lock"));
}

TEST_CASE("the memory limit holds for all of a solver's processes together") {
  BenchFolder folder;
  folder.settings += "memory_limit = '120 MiB'\n";
  const std::string hoard = "(head -c 50M /dev/zero; sleep 100) | tail";
  folder.add("modest", "head -c 50M /dev/zero | tail >/dev/null; cp $here/good.json $out");
  folder.add("glutton", "cp $here/good.json $out; head -c 400M /dev/zero | tail >/dev/null");
  folder.add("family", fmt::format("{0} & {0} & setsid sh -c '{0}' & wait", hoard));

  auto runs = folder.runs();
  check_run(runs["glutton"], "memory", "memory limit of 120 MiB");
  check_run(runs["family"], "memory", "memory limit of 120 MiB");
  check_run(runs["modest"], "valid", "30");
  CHECK(runs["glutton"].timing->peak_memory_bytes > 120 << 20);
  CHECK(runs["modest"].timing->peak_memory_bytes > 50 << 20);
}

TEST_CASE("files are held to the output limit, and logs keep their start and end") {
  BenchFolder folder;
  folder.settings += "output_limit = 1\nlog_limit = '2 KiB'\n";
  folder.add("one-file", "yes >$out");
  folder.add("deaf", "trap \"\" XFSZ; yes >$out");
  folder.add("many-files", "for n in 1 2 3; do head -c 500K /dev/zero >$n; done; sleep 100");
  folder.add("chatty", "echo first; yes | head -c 5M; echo last; cp $here/good.json $out");

  auto runs = folder.runs({"--jobs", "2"});
  check_run(runs["one-file"], "crash", "output limit of 1 MiB");
  check_run(runs["deaf"], "crash", "output limit of 1 MiB");
  check_run(runs["many-files"], "crash", "output limit of 1 MiB");
  check_run(runs["chatty"], "valid", "30");
  const std::string log = read_file(runs["chatty"].file.parent_path() / "seed-1.stdout.txt");
  CHECK(log.size() < 2100);
  CHECK(log.starts_with("first\n"));
  CHECK(log.ends_with("last\n"));
}

TEST_CASE("a capped log is the same however its bytes arrive") {
  Draws draws(1);
  for (int trial = 0; trial < 200; ++trial) {
    const std::size_t half = draws.between(0, 20);
    harness::CappedLog log(2 * half);
    std::string all;
    for (int piece = draws.between(0, 9); piece > 0; --piece) {
      const std::string bytes(draws.between(0, 15), static_cast<char>('a' + piece));
      log.add(bytes);
      all += bytes;
    }
    CHECK(log.text() ==
          (all.size() <= 2 * half
               ? all
               : fmt::format("{}\n[trackbench left out {} bytes]\n{}", all.substr(0, half),
                             all.size() - 2 * half, all.substr(all.size() - half))));
  }
}

}  // namespace trackbench::testing
