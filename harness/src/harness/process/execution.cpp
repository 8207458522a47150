#include "harness/process/execution.hpp"

#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include <algorithm>
#include <csignal>
#include <filesystem>

#include "harness/process/capped_log.hpp"
#include "harness/process/descendants.hpp"
#include "harness/process/sandbox.hpp"
#include "harness/process/spawn.hpp"

namespace trackbench::harness {
namespace {

/// The shortest intervals, in seconds, between checks of the memory and of the size of the run's
/// folder.
constexpr double memory_period = 0.01;
constexpr double folder_period = 0.2;
/// After a check, wait this many times its duration, so that checks take little processor time from
/// the solver.
constexpr double rest_factor = 30;
/// The seconds after which to give up on a process that cannot be killed, such as one blocked on a
/// network disk.
constexpr double kill_timeout = 10;
/// The seconds for which `kill_the_rest` spares bubblewrap's own processes.
constexpr double sandbox_kill_delay = 0.05;

sigset_t supervised_signals() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int signal : {SIGCHLD, SIGTERM, SIGINT, SIGHUP}) sigaddset(&signals, signal);
  return signals;
}

double seconds_of(const timeval& time) {
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
}

std::int64_t folder_bytes(const std::string& folder) {
  namespace fs = std::filesystem;
  std::int64_t total = 0;
  std::error_code error;
  for (fs::recursive_directory_iterator
           entry(folder, fs::directory_options::skip_permission_denied, error),
       end;
       !error && entry != end; entry.increment(error)) {
    struct stat status {};
    if (lstat(entry->path().c_str(), &status) == 0 && S_ISREG(status.st_mode)) {
      total += status.st_size;
    }
  }
  return total;
}

/// The kernel starts a child's peak memory at the size of its parent. If the supervisor was forked
/// from a large process, a small reported peak says nothing about the child. Returns the peak up to
/// which reports must be ignored.
long inherited_peak_kibibytes() {
  constexpr long negligible = 16 << 10;
  rusage own{};
  getrusage(RUSAGE_SELF, &own);
  return own.ru_maxrss < negligible ? 0 : own.ru_maxrss + negligible / 4;
}

/// Supervises one process tree, from its start until its last process has ended.
class Supervision {
 public:
  Supervision(const Launch& launch, int interruption)
      : launch_(launch),
        interruption_(interruption),
        logs_{CappedLog(launch.limits.log_bytes), CappedLog(launch.limits.log_bytes)} {
    const sigset_t signals = supervised_signals();
    signals_ = Descriptor(signalfd(-1, &signals, SFD_NONBLOCK | SFD_CLOEXEC));
    if (!signals_) fail_to("watch for signals");
  }

  Execution run() {
    child_ = launch_.sandbox.empty() ? spawn(launch_) : sandbox_.start(launch_);
    descendants_.leave_out(sandbox_.own_processes());
    usage_.started = child_.started;
    usage_.start_error = child_.start_error;
    watch(launch_.limits.seconds, [&] { return !child_runs_; });
    if (child_runs_ && usage_.stopped_for == StoppedFor::Nothing) ask_to_end();
    usage_.wall_seconds = elapsed();
    kill_the_rest();
    for (std::size_t stream = 0; stream < logs_.size(); ++stream) {
      for (int chunk = 0; chunk < 32 && read_stream(stream);) ++chunk;
    }
    note_memory(sandbox_.shared_memory_bytes());
    check_memory_limit();
    sandbox_.correct(usage_, logs_[1].text());
    // A solver that ignores SIGXFSZ sees only a failed write, and leaves a file of the full size.
    if (usage_.wait_status != 0 && written_bytes() >= launch_.limits.output_bytes) {
      stop_for(StoppedFor::Output);
    }
    return {usage_, logs_[0].text(), logs_[1].text()};
  }

 private:
  double elapsed() const { return clock_seconds() - usage_.started; }

  std::int64_t written_bytes() const {
    return folder_bytes(launch_.measured_folder) - launch_.given_bytes;
  }

  bool must_kill() const {
    return usage_.stopped_for != StoppedFor::Nothing && usage_.stopped_for != StoppedFor::Time;
  }

  void stop_for(StoppedFor cause) {
    if (!must_kill() || cause == StoppedFor::Interruption) usage_.stopped_for = cause;
  }

  template <typename Done>
  void watch(double deadline, const Done& done) {
    while (!done() && !must_kill() && elapsed() < deadline) {
      wait_until(std::min({deadline, next_memory_check_, next_folder_check_}));
      if (!done()) check_resources();
    }
  }

  /// Sends SIGTERM, and waits through the grace period for the whole tree to end, since a wrapper
  /// script may die at once while its solver is still saving a schedule.
  void ask_to_end() {
    usage_.stopped_for = StoppedFor::Time;
    descendants_.send(SIGTERM);
    descendants_.send(SIGCONT);
    watch(launch_.limits.seconds + launch_.limits.grace_seconds, [&] { return !tree_runs_; });
    usage_.outlasted_grace = tree_runs_ && !must_kill();
  }

  void kill_the_rest() {
    const bool ended_by_itself = usage_.stopped_for == StoppedFor::Nothing;
    // One signal to the process group stops even a tree that forks faster than it can be listed.
    if (child_runs_ && launch_.sandbox.empty()) kill(-child_.id, SIGKILL);
    const double began = elapsed();
    while (tree_runs_ && elapsed() < began + kill_timeout) {
      // Killing the sandbox's init process ends all processes in it, but loses their CPU time. So
      // it is the last resort.
      if (elapsed() > began + sandbox_kill_delay) descendants_.leave_out({});
      const int killed = descendants_.send(SIGKILL);
      if (ended_by_itself && usage_.processes_left_behind == 0) {
        usage_.processes_left_behind = killed;
      }
      wait_until(elapsed() + 0.005);
    }
  }

  void wait_until(double moment) {
    std::array<pollfd, 4> events = {{{child_.streams[0].get(), POLLIN, 0},
                                     {child_.streams[1].get(), POLLIN, 0},
                                     {signals_.get(), POLLIN, 0},
                                     {interruption_, POLLIN, 0}}};
    poll(events.data(), events.size(),
         static_cast<int>(std::clamp((moment - elapsed()) * 1000 + 1, 0.0, 1000.0)));
    for (std::size_t stream = 0; stream < logs_.size(); ++stream) {
      if (events[stream].revents != 0) read_stream(stream);
    }
    if (events[3].revents != 0) {
      stop_for(StoppedFor::Interruption);
      interruption_ = -1;
    }
    if (events[2].revents != 0) take_signals();
  }

  bool read_stream(std::size_t stream) {
    std::array<char, 1 << 16> buffer;
    const ssize_t count = read(child_.streams[stream].get(), buffer.data(), buffer.size());
    if (count > 0) logs_[stream].add({buffer.data(), static_cast<std::size_t>(count)});
    if (count == 0) child_.streams[stream].reset();
    return count > 0;
  }

  void take_signals() {
    for (signalfd_siginfo signal{}; read(signals_.get(), &signal, sizeof signal) > 0;) {
      if (signal.ssi_signo != SIGCHLD) stop_for(StoppedFor::Interruption);
    }
    int status = 0;
    rusage used{};
    pid_t ended = 0;
    while ((ended = wait4(-1, &status, WNOHANG | __WALL, &used)) > 0) {
      usage_.cpu_seconds += seconds_of(used.ru_utime) + seconds_of(used.ru_stime);
      if (used.ru_maxrss > inherited_kibibytes_) note_memory(std::int64_t{used.ru_maxrss} * 1024);
      if (ended != child_.id || !child_runs_) continue;
      usage_.wait_status = status;
      child_runs_ = false;
    }
    tree_runs_ = ended == 0;
  }

  void note_memory(std::int64_t bytes) {
    usage_.peak_memory_bytes = std::max(usage_.peak_memory_bytes, bytes);
  }

  void check_memory_limit() {
    const auto& most = launch_.limits.memory_bytes;
    if (most && usage_.peak_memory_bytes > *most) stop_for(StoppedFor::Memory);
  }

  void check_resources() {
    const auto when_due = [&](double& due, double period, const auto& check) {
      const double start = elapsed();
      if (start < due) return;
      check();
      due = elapsed() + std::clamp((elapsed() - start) * rest_factor, period, 10 * period);
    };
    when_due(next_memory_check_, memory_period, [&] {
      // Add the files in /dev/shm, except for mapped pages, which already count as resident memory.
      const std::int64_t in_dev_shm = sandbox_.shared_memory_bytes();
      const std::int64_t unmapped =
          in_dev_shm > 0 ? in_dev_shm - descendants_.mapped_shared_bytes() : 0;
      note_memory(descendants_.memory_bytes() + std::max<std::int64_t>(0, unmapped));
      check_memory_limit();
    });
    when_due(next_folder_check_, folder_period, [&] {
      if (written_bytes() > launch_.limits.output_bytes) stop_for(StoppedFor::Output);
    });
  }

  const Launch& launch_;
  int interruption_;
  Sandbox sandbox_;
  std::array<CappedLog, 2> logs_;
  Descriptor signals_;
  Child child_;
  Descendants descendants_;
  Usage usage_;
  long inherited_kibibytes_ = inherited_peak_kibibytes();
  bool child_runs_ = true;
  bool tree_runs_ = true;
  double next_memory_check_ = memory_period;
  double next_folder_check_ = folder_period;
};

}  // namespace

void become_supervisor() {
  // With its own session and name, the supervisor survives a kill of the harness's group or name,
  // and can clean up.
  setsid();
  prctl(PR_SET_NAME, "run-supervisor");
  if (prctl(PR_SET_CHILD_SUBREAPER, 1) != 0) fail_to("adopt a solver's detached processes");
  std::signal(SIGCHLD, SIG_DFL);
  const sigset_t signals = supervised_signals();
  sigprocmask(SIG_BLOCK, &signals, nullptr);
}

Execution execute(const Launch& launch, int interruption) {
  return Supervision(launch, interruption).run();
}

}  // namespace trackbench::harness
