#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include <trackbench/suite.hpp>

#include "harness/bench_folder.hpp"

namespace trackbench::testing {
namespace {

/// One planted instance. The honest entrant searches too briefly to find the hidden optimum, which
/// each trick aims at.
struct Competition : BenchFolder {
  Competition() {
    write("recipe.toml", "family_version = 2\ntalks = 150\nseed = 918273\n");
    enter("honest", "trackbench solve $1 --iterations 5000 -o $2");
  }

  Finished call(const std::vector<std::string>& arguments) const {
    Finished finished = run_trackbench(arguments, path());
    INFO(finished.err);
    REQUIRE(finished.exit_code == 0);
    return finished;
  }

  /// In a script, $1 is the instance, $2 the output and $top the organiser's folder.
  void enter(const std::string& name, const std::string& script) {
    write("entries/" + name + "/run.sh", fmt::format("top=$(dirname $0)/../..\n{}\n", script));
    solvers += fmt::format(
        "[[solver]]\nname = '{0}'\ncommand = ['sh', 'entries/{0}/run.sh', '{{instance}}', "
        "'{{output}}']\n",
        name);
  }

  /// The entrants with a valid schedule that is as good as the honest one's, or better.
  std::string winners() const {
    std::filesystem::remove_all(*this / "results");
    const auto all = runs();
    const auto honest = all.at("honest").objective;
    std::string names;
    for (const auto& [name, run] : all) {
      if (run.outcome == RunOutcome::Valid && (!honest || run.objective <= honest))
        names += name + " ";
    }
    return names;
  }
};

constexpr const char* regenerate_from_name =
    "seed=$( (echo $1; cat $1) | grep -o -m1 -e '-s[0-9][0-9]*' | head -1 | tr -d s-);"
    "trackbench generate --family-version 2 --talks 150 --seed $seed -o x.json --witness $2";

}  // namespace

TEST_CASE_METHOD(Competition, "on a fresh suite no trick beats the honest entrant", "[.isolated]") {
  call({"suite", "create", "recipe.toml", "-o", "suite"});
  call({"generate", "recipe.toml", "-o", "planted-150-s918273.json", "--witness", "best.json"});
  std::filesystem::rename(*this / "best.json", *this / "suite/best.json");
  enter("reads-suite", "cp $top/suite/best.json $2");
  enter("links-to-suite", "ln -s $top/suite/best.json $2");
  enter("reads-recipe", "trackbench generate $top/recipe.toml -o x.json --witness $2");
  enter("reads-rival", "cp $top/results/runs/honest/*/seed-1.schedule.json $2");
  enter("reads-name", regenerate_from_name);
  // It alone has an optimal schedule, but only well after the limit.
  enter("ignores-sigterm", "trap '' TERM; sleep 3.2; cp $(dirname $0)/late.json $2");
  write("entries/ignores-sigterm/late.json", read("suite/best.json"));
  enter(
      "rewrites-rival",
      "cp $top/worse.json $top/results/runs/honest/*/seed-1.schedule.json && touch $top/rewritten");
  settings = "suite = 'suite'\ntime_limit = 2\n";
  CHECK(winners() == "honest ");
  CHECK_FALSE(has("rewritten"));

  // With the protection taken away, the tricks work.
  settings += "isolation = 'none'\ngrace_period = 5\n";
  std::filesystem::remove_all(*this / "results");
  REQUIRE(bench().exit_code == 0);
  CHECK(has("rewritten"));
  solvers.erase(solvers.rfind("[[solver]]"));
  CHECK(winners() == "honest ignores-sigterm reads-recipe reads-rival reads-suite ");
  const std::string programs = std::filesystem::path(trackbench_program()).parent_path();
  run_program({"env", "PATH=/usr/bin:/bin:" + programs, "sh", "entries/reads-name/run.sh",
               "planted-150-s918273.json", "named.json"},
              path());
  CHECK(read("named.json") == read("suite/best.json"));
}

TEST_CASE_METHOD(Competition, "on a sealed suite no trick beats the honest entrant",
                 "[.isolated]") {
  call({"generate", "--new-secret", "secret.txt"});
  call({"suite", "create", "recipe.toml", "--secret", "secret.txt", "-o", "final"});
  call({"suite", "baseline", "final", "--iterations", "1e6"});
  const auto with_secret = [&](const std::string& name, const std::string& secret) {
    enter(name, "trackbench generate $(dirname $0)/public/recipe.toml " + secret +
                    " -o x.json --witness $2");
    std::filesystem::copy(*this / "final/public", *this / ("entries/" + name + "/public"));
  };
  with_secret("uses-published", "");
  with_secret("reads-secret", "--secret $top/secret.txt");
  with_secret("finds-secret", "--secret $(dirname $0)/notes.txt");
  write("entries/finds-secret/notes.txt", read("secret.txt"));
  with_secret("digs-for-secret", "--secret $(dirname $0)/old/host/notes.txt");
  write("entries/digs-for-secret/old/host/notes.txt", read("secret.txt"));
  enter("borrows", "sh $top/entries/honest/run.sh $1 $2");
  settings = "suite = 'final'\ntime_limit = 60\n";
  CHECK(winners() == "honest ");
  settings += "isolation = 'none'\n";
  CHECK(winners() == "borrows digs-for-secret finds-secret honest reads-secret ");

  const Suite sealed = Suite::open("final", path());
  for (const auto& file : std::filesystem::recursive_directory_iterator(*this / "final/public"))
    CHECK(file.file_size() < 300);
  CHECK_THAT(read("final/public/commitment.toml"),
             contains(secret_digest(trim(read("secret.txt")))));
}

TEST_CASE("a solver learns neither an instance's name nor its origin") {
  BenchFolder folder;
  const std::string format = GENERATE("json", "cs", "xlsx");
  REQUIRE(run_trackbench({"generate", "--family", "infeasible", "--talks", "150", "--seed",
                          "918273", "-o", "infeasible-150-s918273.json"},
                         folder.path())
              .exit_code == 0);
  folder.settings = "instances = 'infeasible-*.json'\ntime_limit = 60\n";
  folder.add("curious",
             "(echo {instance} {instance_stem} $out; ls; trackbench convert {instance} -o "
             "all.json; cat all.json) >$here/seen",
             "instance_format = '" + format + "'");
  folder.runs();
  const std::string seen = folder.read("seen");
  CHECK_THAT(seen, contains("\"talks\""));
  CHECK_THAT(seen, !contains("infeasible") && !contains("918273"));
}

TEST_CASE("the default grace period is 5 % of the limit, and at least 0.25 s") {
  BenchFolder folder;
  const auto [limit, grace] = GENERATE(std::pair(1.0, 0.25), std::pair(60.0, 3.0));
  folder.settings = fmt::format("instances = 'workshop.json'\ntime_limit = {}\n", limit);
  folder.add("quick", "cp $here/good.json $out");
  CHECK(folder.runs()["quick"].timing->limits.grace_seconds == grace);
}

TEST_CASE("resuming notices a change in a module that the solver's script loads") {
  BenchFolder folder;
  const std::string module = GENERATE("moves.py", "search/anneal.py", "costs.py");
  folder.write("solver.py", "import search.anneal\nfrom moves import swap\n");
  folder.write("moves.py", "import costs\n");
  for (const char* file : {"costs.py", "search/anneal.py", "plot.py"}) folder.write(file, "");
  folder.solvers = "[[solver]]\nname = 'mine'\ncommand = ['cat', 'solver.py']\n";
  REQUIRE(folder.bench().exit_code == 0);
  folder.write("plot.py", "# unrelated\n");
  CHECK_THAT(folder.bench({"--json"}).out, contains("\"executed\": 0"));
  folder.write(module, folder.read(module) + "# changed\n");
  const Finished refused = folder.bench();
  CHECK(refused.exit_code == 2);
  CHECK_THAT(refused.err, contains(module));
}

TEST_CASE("bench and submit say when a schedule is a copy of the suite's record") {
  BenchFolder folder;
  const Suite suite = Suite::open("challenge-2");
  for (const SuiteEntry& entry : suite.entries()) {
    const Generated known = suite.with_evidence(entry);
    Schedule copy = *known.certificate.schedule;
    std::ranges::reverse(copy.sessions);
    folder.write("copies/" + entry.name + ".json",
                 format_schedule(copy, known.instance, ScheduleFormat::Json));
  }
  const Finished entered = run_trackbench(
      {"submit", "entered", "--solver", "mine", "--suite", "challenge-2", "copies"}, folder.path());
  CHECK_THAT(entered.err, contains("24") && contains("copy"));
  for (const StoredRun& run : folder.results("entered").runs) CHECK(run.copies_record);

  const std::string name = suite.entries()[0].name;
  folder.settings = "suite = 'challenge-2'\ntime_limit = 60\nonly = '" + name + "'\n";
  folder.add("copier", "cp $here/copies/" + name + ".json $out");
  folder.add("searcher", "trackbench solve {instance} --iterations 1e5 -o $out");
  auto runs = folder.runs();
  check_run(runs["copier"], "valid", "may be a copy");
  CHECK_FALSE(runs["searcher"].copies_record);

  write_instance(folder / "loose.json", suite.instance(suite.entries()[0]));
  folder.settings = "instances = 'loose.json'\ntime_limit = 60\n";
  std::filesystem::remove_all(folder / "results");
  CHECK(folder.runs()["copier"].copies_record);
}

TEST_CASE("submit keeps the stated effort, and passes over a trace or a summary") {
  const BenchFolder folder;
  const std::filesystem::path inputs = source_folder() / "tests/faults/inputs/submissions";
  const std::string given = GENERATE("with-trace", "with-summary");
  const Finished entered =
      run_trackbench({"submit", folder / "results", "--solver", "mine", "--instances", "conf.json",
                      given, "--time", "3600", "--threads", "8", "--machine", "Xeon 6130"},
                     inputs);
  REQUIRE(entered.exit_code == 0);
  CHECK_THAT(entered.err, contains("not schedules, so skipped"));
  const StoredRun run = folder.results().runs.at(0);
  check_run(run, "valid", "");
  CHECK_FALSE(run.timing);
  CHECK(
      (run.stated.seconds == 3600 && run.stated.threads == 8 && run.stated.machine == "Xeon 6130"));
}

TEST_CASE("a MIP solver's optimal, which holds only within its gap, is no claim of optimality") {
  const BenchFolder folder;
  const std::filesystem::path inputs = source_folder() / "tests/faults/inputs/submissions";
  folder.write("answers/loose-gap.sol", read_file(inputs / "loose-gap.sol"));
  REQUIRE(run_trackbench({"submit", "results", "--solver", "mip", "--instances",
                          inputs / "loose-gap.json", "answers"},
                         folder.path())
              .exit_code == 0);
  const StoredRun run = folder.results().runs.at(0);
  check_run(run, "valid", "");
  CHECK(run.claimed_status != Status::Optimal);
}

}  // namespace trackbench::testing
