#include "harness/bench_folder.hpp"

namespace trackbench::testing {

namespace {

/// Runs the example, and then irace on all parameters of the annealer and on a bench's solver.
void check_irace(const std::string& first_on_path) {
  const BenchFolder folder;
  const std::string path = first_on_path +
                           std::filesystem::path(trackbench_program()).parent_path().string() +
                           ":" + std::getenv("PATH");
  const Finished example =
      run_program({"env", "PATH=" + path, source_folder() / "examples/tuning/tune-with-irace.sh",
                   folder / "example", "100", "500"});
  INFO(example.out << example.err);
  REQUIRE(example.exit_code == 0);
  CHECK_THAT(folder.read("example/bench.toml"),
             contains("\"--cooling\", \"") && contains("\"--reheat-after\", \""));
  const Results results = folder.results("example/results");
  CHECK(results.runs.size() == 12);
  for (const StoredRun& run : results.runs) CHECK_FALSE(run.schedule_digest.empty());
  folder.write("own.toml",
               "time_limit = 20\n[values]\nmethod = 'paper'\nsteps = 100\n"
               "[tune]\nmethod = ['anneal', 'paper']\nsteps = { from = 1, to = 1000 }\n"
               "[[solver]]\nname = 'own'\ncommand = ['{trackbench}', 'solve', '{instance}', '-o', "
               "'{output}', '--algorithm', '{method}', '--iterations', '{steps}']\n");
  const std::string script =
      "irace=$(Rscript -e 'cat(system.file(\"bin\", \"irace\", package = \"irace\"))') && "
      "trackbench tune irace example/training -o all --iterations 100 && "
      "trackbench tune irace workshop.json --bench own.toml -o own && "
      "cd all && \"$irace\" --check && cd ../own && \"$irace\" --check";
  const Finished all = run_program({"env", "PATH=" + path, "sh", "-c", script}, folder.path());
  INFO(all.out << all.err);
  CHECK(all.exit_code == 0);
}

}  // namespace

TEST_CASE("the system's irace tunes, and the winner is benched", "[.outside]") {
  check_irace("");
}

TEST_CASE("so does irace 4", "[.current]") {
  check_irace(std::string(std::getenv("TRACKBENCH_CURRENT_R")) + ":");
}

}  // namespace trackbench::testing
