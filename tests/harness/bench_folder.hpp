#pragma once

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <functional>
#include <map>
#include <stdexcept>
#include <thread>

#include <fmt/format.h>

#include <trackbench/formats.hpp>
#include <trackbench/results.hpp>
#include <trackbench/validator.hpp>

#include "base/files.hpp"
#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/environment.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {

/// The workshop's schedule with one session in another room, valid and with more missing seats.
inline Schedule worse_workshop_schedule() {
  const Instance instance = workshop();
  Schedule schedule = workshop_schedule();
  schedule.sessions[0].room = *instance.find_room("annex");
  return schedule;
}
constexpr Seats good_cost = 30;
constexpr Seats worse_cost = 110;

inline bool wait_until(const std::function<bool()>& condition, double seconds = 60) {
  const auto end = std::chrono::steady_clock::now() + std::chrono::duration<double>(seconds);
  while (!condition()) {
    if (std::chrono::steady_clock::now() > end) return false;
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  return true;
}

/// A program that runs beside the test, and is ended with it at the latest.
class Background {
 public:
  explicit Background(const std::vector<std::string>& arguments,
                      const std::string& log = "/dev/null") {
    std::vector<char*> argv;
    argv.reserve(arguments.size() + 1);
    for (const std::string& word : arguments) argv.push_back(const_cast<char*>(word.c_str()));
    argv.push_back(nullptr);
    id_ = fork();
    if (id_ < 0) throw std::runtime_error("cannot start " + arguments[0]);
    if (id_ > 0) return;
    dup2(open(log.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0600), STDOUT_FILENO);
    dup2(STDOUT_FILENO, STDERR_FILENO);
    execvp(argv[0], argv.data());
    _exit(127);
  }
  Background(const Background&) = delete;
  Background& operator=(const Background&) = delete;
  ~Background() { end(SIGTERM); }

  /// Sends the signal, which may be 0, and returns the exit code.
  int end(int signal) {
    if (id_ == 0) return -1;
    int status = 0;
    kill(id_, signal);
    waitpid(std::exchange(id_, 0), &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
  }

 private:
  pid_t id_ = 0;
};

/// A folder with the workshop, prepared schedules for it, and solvers that are shell scripts. In a
/// script, $out is {output}, $steps is {improvements} and $here is this folder, which it may
/// change.
class BenchFolder {
 public:
  std::string settings = "instances = ['workshop.json']\ntime_limit = 60\n";
  std::string solvers;
  std::string rights = "writable = ['.']";

  BenchFolder() {
    write("workshop.json", format_instance(workshop(), InstanceFormat::Json));
    const auto claiming = [](Schedule schedule, Status status) {
      schedule.claimed_status = status;
      return schedule;
    };
    Schedule broken = workshop_schedule();
    broken.sessions[0].talks.pop_back();
    Schedule boast = workshop_schedule();
    boast.claimed_objective = 0;
    const std::map<std::string, Schedule> schedules = {
        {"good", workshop_schedule()},
        {"worse", worse_workshop_schedule()},
        {"broken", broken},
        {"attempt", claiming(broken, Status::Unknown)},
        {"boast", boast},
        {"worse-optimal", claiming(worse_workshop_schedule(), Status::Optimal)},
        {"infeasible", claiming({}, Status::Infeasible)},
        {"unknown", claiming({}, Status::Unknown)}};
    for (const auto& [name, schedule] : schedules) {
      write(name + ".json", format_schedule(schedule, workshop(), ScheduleFormat::Json));
    }
  }

  std::filesystem::path operator/(const std::string& name) const { return folder_ / name; }
  const std::filesystem::path& path() const { return folder_.path(); }
  bool has(const std::string& name) const { return std::filesystem::exists(folder_ / name); }
  std::string read(const std::string& name) const { return read_file(folder_ / name); }
  void write(const std::string& name, const std::string& text) const {
    make_folder((folder_ / name).parent_path());
    write_file(folder_ / name, text, Durability::Unsynced);
  }

  void add(const std::string& name, const std::string& script, const std::string& keys = "") {
    solvers += fmt::format(
        "[[solver]]\nname = '{}'\n{}\n{}\ncommand = ['sh', '-c', '''out=$1 steps=$2 here=$3; "
        "{}\n''', "
        "'sh', '{{output}}', '{{improvements}}', '{{bench_dir}}']\n",
        name, rights, keys, script);
  }

  std::vector<std::string> command(const std::vector<std::string>& options = {},
                                   const std::string& results = "results") const {
    write("bench.toml", settings + solvers);
    std::vector<std::string> words = {trackbench_program(), "bench", folder_ / "bench.toml", "-o",
                                      folder_ / results};
    words.insert(words.end(), options.begin(), options.end());
    return words;
  }

  Finished bench(const std::vector<std::string>& options = {},
                 const std::string& results = "results") const {
    return run_program(command(options, results));
  }

  Results results(const std::string& name = "results") const {
    return load_results({folder_ / name});
  }

  /// Runs the bench, and gives each solver's last run with its claims held.
  std::map<std::string, StoredRun> runs(const std::vector<std::string>& options = {}) const {
    const Finished finished = bench(options);
    INFO(finished.err);
    REQUIRE(finished.exit_code == 0);
    Results all = results();
    hold_claims(all);
    std::map<std::string, StoredRun> by_solver;
    for (const StoredRun& run : all.runs) {
      CHECK(recheck(all, run).value_or("sound") == "sound");
      CHECK_FALSE(run.reason.empty());
      by_solver[run.solver] = run;
    }
    return by_solver;
  }

  /// All that does not depend on the clock or the machine.
  std::string table(const std::string& name) const {
    const Results all = results(name);
    std::string text;
    for (const StoredRun& run : all.runs) {
      text += fmt::format("{} {} {} {} {} {} {}\n", run.solver, run.instance_digest,
                          run.seed.value_or(0), to_string(run.outcome), run.reason,
                          run.schedule_digest, recheck(all, run).value_or("sound"));
    }
    return text;
  }

  /// Whether a process still has the lock that a solver took on this file.
  bool lives(const std::string& file) const {
    REQUIRE(has(file));
    return run_program({"flock", "-n", folder_ / file, "true"}).exit_code != 0;
  }

 private:
  TemporaryFolder folder_;
};

inline void check_run(const RunRecord& run, std::string_view outcome, const std::string& reason) {
  INFO(run.solver << ": " << run.reason);
  CHECK(std::string(to_string(run.outcome)) == std::string(outcome));
  CHECK_THAT(run.reason, contains(reason));
}

}  // namespace trackbench::testing
