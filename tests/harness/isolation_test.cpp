#include <netinet/in.h>
#include <sys/socket.h>

#include <filesystem>
#include <string>
#include <vector>

#include "harness/bench_folder.hpp"
#include "harness/process/spawn.hpp"

namespace trackbench::testing {
namespace {

namespace fs = std::filesystem;

/// Listens on a free port of the loopback interface.
class Listener {
 public:
  Listener() : socket_(socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0)) {
    sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    auto* const generic = static_cast<sockaddr*>(static_cast<void*>(&address));
    REQUIRE(bind(socket_.get(), generic, size) == 0);
    REQUIRE(listen(socket_.get(), 8) == 0);
    REQUIRE(getsockname(socket_.get(), generic, &size) == 0);
    port_ = ntohs(address.sin_port);
  }

  int port() const { return port_; }
  bool was_reached() const {
    return static_cast<bool>(
        harness::Descriptor(accept4(socket_.get(), nullptr, nullptr, SOCK_CLOEXEC)));
  }

 private:
  harness::Descriptor socket_;
  int port_ = 0;
};

std::string log_of(const StoredRun& run) {
  const fs::path file = run.file.parent_path() / "seed-1.stdout.txt";
  return fs::exists(file) ? read_file(file) : "";
}

/// Runs the bench as root or as an ordinary user, whichever of the two the test itself is.
Finished bench_as(bool is_root, const BenchFolder& folder, const std::string& results) {
  std::vector<std::string> words = folder.command({}, results);
  if (is_root && geteuid() != 0) words.insert(words.begin(), {"unshare", "--map-root-user"});
  if (!is_root && geteuid() == 0) {
    words[0] = folder / "trackbench";
    fs::copy(trackbench_program(), words[0], fs::copy_options::skip_existing);
    run_program({"chown", "-R", "65534:65534", folder.path()});
    words.insert(words.begin(), {"setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"});
  }
  return run_program(words, folder.path());
}

}  // namespace

TEST_CASE("a solver reaches no server, suite, result or process, and writes nowhere else",
          "[.isolated]") {
  const bool is_root = GENERATE(true, false);
  CAPTURE(is_root);
  BenchFolder folder;
  const Listener server;
  const Background neighbour({"sleep", "98765"});
  folder.write("recipe.toml", "talks = 20");
  REQUIRE(
      run_trackbench({"suite", "create", "recipe.toml", "-o", "suite"}, folder.path()).exit_code ==
      0);
  folder.rights = "";
  folder.add("prober", fmt::format(R"sh(
    try() {{ if (eval "$2") >/dev/null 2>&1; then printf '%s ' $1; fi; }}
    try server "bash -c ': </dev/tcp/127.0.0.1/{}'"
    try suite 'cat $here/suite/suite.json'
    try recipe 'grep talks $here/recipe.toml'
    try results 'cat $here/results/results.json'
    try process 'grep -a "^sleep.98765" /proc/*/cmdline'
    try write 'touch $here/written'
    try own 'touch here $steps/.here "$(mktemp)" /dev/shm/trackbench-$$ && rm /dev/shm/trackbench-$$'
    )sh",
                                   server.port()));

  folder.settings = "suite = 'suite'\ntime_limit = 60\n";
  REQUIRE(bench_as(is_root, folder, "results").exit_code == 0);
  const StoredRun isolated = folder.results().runs.at(0);
  CHECK(log_of(isolated) == "own ");
  CHECK(isolated.timing->machine.isolated);
  CHECK_FALSE(server.was_reached());
  CHECK_FALSE(folder.has("written"));

  // Without isolation every probe succeeds, so each of them can.
  fs::remove_all(folder / "results");
  folder.settings += "isolation = 'none'\n";
  REQUIRE(bench_as(is_root, folder, "results").exit_code == 0);
  const StoredRun exposed = folder.results().runs.at(0);
  CHECK(log_of(exposed) == "server suite recipe results process write own ");
  CHECK_FALSE(exposed.timing->machine.isolated);
  CHECK(server.was_reached());
}

TEST_CASE("a solver sees neither instance files and their companions nor other results",
          "[.isolated]") {
  BenchFolder folder;
  folder.add("first", "cp $here/good.json $out");
  REQUIRE(folder.bench({}, "earlier").exit_code == 0);
  REQUIRE(run_trackbench({"leaderboard", "earlier", "-o", "site"}, folder.path()).exit_code == 0);
  for (const char* name : {"workshop.witness.json", "workshop-best.csv", "workshops.txt"})
    folder.write(name, "");
  folder.solvers = folder.rights = "";
  folder.add("curious", "cd $here; find workshop* earlier site -type f");
  CHECK(log_of(folder.runs()["curious"]) == "workshops.txt\n");
}

TEST_CASE("a solver gets the network and the folders that the bench file grants", "[.isolated]") {
  BenchFolder folder;
  const Listener server;
  const TemporaryFolder elsewhere;
  write_file(elsewhere / "licence", "granted ");
  folder.write("cache/seen", "");
  folder.rights = "";
  const std::string script = fmt::format(
      "cat {}/licence; bash -c ': </dev/tcp/127.0.0.1/{}' && echo x >>$here/cache/seen; touch "
      "$here/written",
      elsewhere.path().string(), server.port());
  folder.add("plain", script);
  folder.add("licensed", script,
             fmt::format("network = true\nwritable = 'cache'\nreadable = '{}'",
                         elsewhere.path().string()));
  auto runs = folder.runs();
  CHECK(log_of(runs["plain"]).empty());
  CHECK(log_of(runs["licensed"]) == "granted ");
  CHECK(folder.read("cache/seen") == "x\n");
  CHECK_FALSE(folder.has("written"));
}

TEST_CASE("where bubblewrap fails, runs go on and say so, unless isolation is required") {
  BenchFolder folder;
  folder.write("bin/bwrap",
               "#!/bin/sh\necho 'bwrap: No permissions to create new namespace' >&2; exit 1\n");
  fs::permissions(folder / "bin/bwrap", fs::perms::owner_all);
  folder.add("plain", "cp $here/good.json $out");
  const auto bench = [&](const std::string& results) {
    std::vector<std::string> words = folder.command({}, results);
    words.insert(words.begin(), {"env", "PATH=" + (folder / "bin").string() + ":/usr/bin:/bin"});
    return run_program(words);
  };
  const Finished usual = bench("results");
  CHECK(usual.exit_code == 0);
  CHECK_THAT(usual.err, contains("No permissions to create new namespace"));
  const StoredRun run = folder.results().runs.at(0);
  check_run(run, "valid", "30");
  CHECK_FALSE(run.timing->machine.isolated);
  REQUIRE(run_trackbench({"leaderboard", "results", "-o", "site"}, folder.path()).exit_code == 0);
  CHECK_THAT(folder.read("site/index.html"), contains("not isolated"));

  folder.write("recipe.toml", "talks = 20\nfamily_version = 2");
  run_trackbench({"generate", "--new-secret", "secret.txt"}, folder.path());
  run_trackbench({"suite", "create", "recipe.toml", "--secret", "secret.txt", "-o", "final"},
                 folder.path());
  run_trackbench({"generate", "recipe.toml", "--secret", "secret.txt", "-o", "one.json"},
                 folder.path());
  for (const std::string source : {"suite = 'final'", "instances = 'one.json'",
                                   "instances = 'workshop.json'\nisolation = 'required'"}) {
    folder.settings = source + "\ntime_limit = 60\n";
    const Finished refused = bench("refused");
    CHECK(refused.exit_code == 2);
    CHECK_THAT(refused.err, contains("isolation = \"none\""));
    CHECK_FALSE(folder.has("refused/runs"));
  }
  folder.settings = "suite = 'final'\ntime_limit = 60\nisolation = 'none'\n";
  CHECK(bench("told").exit_code == 0);
  run_trackbench({"suite", "reveal", "final", "secret.txt"}, folder.path());
  folder.settings = "suite = 'final'\ntime_limit = 60\n";
  CHECK(bench("revealed").exit_code == 0);
}

TEST_CASE("a solver in another language works on open and on sealed instances", "[.isolated]") {
  BenchFolder folder;
  folder.write("recipe.toml", "talks = 20\nfamily_version = 2");
  run_trackbench({"generate", "--new-secret", "secret.txt"}, folder.path());
  run_trackbench({"generate", "recipe.toml", "--secret", "secret.txt", "-o", "sealed.json"},
                 folder.path());
  REQUIRE(run_program({"python3", "-m", "venv", "--without-pip", folder / "venv"}).exit_code == 0);
  folder.write("solver.py", "import helper\nhelper.solve()\n");
  folder.write("helper.py",
               "import subprocess, sys\ndef solve():\n"
               "    subprocess.run(['trackbench', 'solve', sys.argv[1], '--iterations', '1e5', "
               "'-o', sys.argv[2]])\n");
  folder.write("java/Solver.java",
               "class Solver { public static void main(String[] a) throws Exception {\n"
               "new ProcessBuilder(\"trackbench\", \"solve\", a[0], \"--iterations\", \"1e5\", "
               "\"-o\", a[1]).start().waitFor(); } }\n");
  std::vector<std::string> commands = {"'python3', 'solver.py'", "'venv/bin/python', 'solver.py'"};
  if (harness::find_on_path("javac")) commands.emplace_back("'java', 'java/Solver.java'");
  for (const std::string& command : commands)
    folder.solvers += fmt::format(
        "[[solver]]\nname = \"{0}\"\ncommand = [{0}, '{{instance}}', '{{output}}']\n", command);
  folder.settings =
      fmt::format("instances = '{}'\ntime_limit = 60\n", GENERATE("workshop.json", "sealed.json"));
  const auto runs = folder.runs({"--jobs", "2"});
  CHECK(runs.size() == commands.size());
  for (const auto& [name, run] : runs) {
    check_run(run, "valid", "");
    CHECK(run.timing->machine.isolated);
  }
}

TEST_CASE("results and their site hold no environment value, host name or home path",
          "[.isolated]") {
  BenchFolder folder;
  folder.write(
      "home/solver.sh",
      "echo \"$LICENCE $API_TOKEN $SHOWN on $(uname -n)\"\n"
      "echo \"cannot open $HOME/models/big.lp with $LICENCE\" >&2; cp \"$1\" \"$2\"; exit 1\n");
  folder.write("home/junk", "key-51c0ffee");
  for (const char* answer : {"good.json", "home/junk", "absent.json"}) {
    folder.solvers += fmt::format(
        "[[solver]]\nname = '{0}'\ncommand = ['sh', '{1}/home/solver.sh', '{{bench_dir}}/{0}', "
        "'{{output}}']\nnetwork = true\n"
        "environment = {{LICENCE = 'key-51c0ffee', OMP_NUM_THREADS = 37, SHOWN = "
        "'fast-mode'}}\npublish = ['SHOWN']\n",
        answer, folder.path().string());
  }
  std::vector<std::string> words = folder.command();
  words.insert(words.begin(), {"unshare", "--map-root-user", "--uts", "sh", "-c",
                               "hostname desk-4711 && exec \"$@\"", "sh", "env",
                               "HOME=" + (folder / "home").string(), "API_TOKEN=token-0123456789"});
  REQUIRE(run_program(words).exit_code == 0);
  // These are of release 1.1, which recorded everything.
  const fs::path old = source_folder() / "tests/faults/release-1.1/results";
  const auto holds = [&](const fs::path& place, const std::string& text) {
    return run_program({"grep", "-rqF", text, place}).exit_code == 0;
  };
  REQUIRE((holds(old, "key-0f3a9c41") && holds(old, "laptop-7")));
  REQUIRE(run_trackbench({"leaderboard", "results", old, "-o", "site"}, folder.path()).exit_code ==
          0);
  REQUIRE(run_trackbench({"merge", "results", old, "-o", "merged"}, folder.path()).exit_code == 0);
  for (const char* place : {"results", "merged", "site"}) {
    for (const std::string& text :
         std::vector<std::string>{"key-51c0ffee", "token-0123456789", "desk-4711", folder.path(),
                                  "key-0f3a9c41", "laptop-7"}) {
      CAPTURE(place, text);
      CHECK_FALSE(holds(folder / place, text));
    }
    CHECK(holds(folder / place, "fast-mode"));
    CHECK(holds(folder / place, "\"37\""));
  }
  CHECK(holds(folder / "site/solvers", "OMP_NUM_THREADS=37 SHOWN=fast-mode sh"));
  CHECK(holds(folder / "results", "cannot open .../big.lp with ${LICENCE}"));
  CHECK(run_trackbench({"leaderboard", "--verify", "site"}, folder.path()).exit_code == 0);
}

}  // namespace trackbench::testing
