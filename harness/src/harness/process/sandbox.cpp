#include "harness/process/sandbox.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/statvfs.h>
#include <sys/wait.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <ctime>

#include <fmt/format.h>

#include "base/text.hpp"

namespace trackbench::harness {
namespace {

std::string waiting_text(const Descriptor& pipe) {
  std::string text(4096, '\0');
  fcntl(pipe.get(), F_SETFL, O_NONBLOCK);
  text.resize(std::max<ssize_t>(0, read(pipe.get(), text.data(), text.size())));
  return text;
}

double cpu_seconds_of(pid_t process) {
  clockid_t clock = 0;
  timespec time{};
  if (clock_getcpuclockid(process, &clock) != 0 || clock_gettime(clock, &time) != 0) return 0;
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) / 1e9;
}

/// Passes bubblewrap's options in an in-memory file, so that they do not appear in a list of
/// processes.
Descriptor options_in_memory(const Launch& launch) {
  std::vector<std::string> options(launch.sandbox.begin() + 1, launch.sandbox.end());
  options.insert(options.end(), {"--chdir", launch.working_folder});
  // Set the solver's variables only inside the sandbox. Otherwise LD_PRELOAD could run a solver's
  // code in bubblewrap itself.
  for (const std::string& setting : launch.environment) {
    if (const std::size_t sign = setting.find('='); sign != std::string::npos)
      options.insert(options.end(),
                     {"--setenv", setting.substr(0, sign), setting.substr(sign + 1)});
  }
  std::string bytes;
  for (const std::string& option : options) bytes.append(option).push_back('\0');
  Descriptor file(memfd_create("options", MFD_CLOEXEC));
  if (!file || pwrite(file.get(), bytes.data(), bytes.size(), 0) != std::ssize(bytes))
    fail_to("prepare a sandbox");
  return file;
}

}  // namespace

Child Sandbox::start(const Launch& launch) {
  // bubblewrap reads one byte from this pipe and closes it just before it starts the solver. That
  // tells the harness when the solver starts.
  Pipe gate = make_pipe();
  Pipe status = make_pipe();
  if (write(gate.writing.get(), "!", 1) != 1) fail_to("prepare a sandbox");
  const Descriptor options = options_in_memory(launch);

  Launch outer = launch;
  outer.arguments.insert(outer.arguments.begin(),
                         {launch.sandbox[0], "--args", std::to_string(options.get()), "--block-fd",
                          std::to_string(gate.reading.get()), "--json-status-fd",
                          std::to_string(status.writing.get()), "--"});
  std::erase_if(outer.environment,
                [](const std::string& setting) { return setting.find('=') != std::string::npos; });
  outer.working_folder = "/";
  Child child = spawn(outer, {options.get(), gate.reading.get(), status.writing.get()});
  gate.reading.reset();
  status.writing.reset();
  status_ = std::move(status.reading);

  constexpr int timeout_ms = 60'000;
  pollfd closing{gate.writing.get(), 0, 0};
  poll(&closing, 1, timeout_ms);
  child.started = clock_seconds();
  int unread = 1;
  ioctl(gate.writing.get(), FIONREAD, &unread);
  const std::string report = waiting_text(status_);
  const auto init = static_cast<pid_t>(std::atol(report.c_str() + (report.find(':') + 1)));
  if (unread != 0 || init <= 0) {
    kill(-child.id, SIGKILL);
    waitpid(child.id, nullptr, 0);
    throw Error("cannot isolate a run: " + printable(trim(waiting_text(child.streams[1]))));
  }
  has_exit_code_ = report.find("exit-code") != std::string::npos;
  own_processes_ = {child.id, init};
  own_cpu_seconds_ = cpu_seconds_of(child.id) + cpu_seconds_of(init);
  shared_memory_ =
      Descriptor(open(fmt::format("/proc/{}/root/dev/shm", init).c_str(), O_PATH | O_CLOEXEC));
  return child;
}

std::int64_t Sandbox::shared_memory_bytes() const {
  struct statvfs usage {};
  if (!shared_memory_ || fstatvfs(shared_memory_.get(), &usage) != 0) return 0;
  return static_cast<std::int64_t>((usage.f_blocks - usage.f_bfree) * usage.f_frsize);
}

void Sandbox::correct(Usage& usage, const std::string& standard_error) const {
  if (own_processes_.empty()) return;
  usage.cpu_seconds = std::max(0.0, usage.cpu_seconds - own_cpu_seconds_);
  // Like a shell, bubblewrap reports a signal as the exit code 128 plus the signal's number.
  const int signal = WIFEXITED(usage.wait_status) ? WEXITSTATUS(usage.wait_status) - 128 : 0;
  if (signal > 0 && signal < NSIG) usage.wait_status = W_EXITCODE(0, signal);
  // bubblewrap reports an exit code only if it could start the program.
  if (!has_exit_code_ && standard_error.starts_with("bwrap: execvp") &&
      waiting_text(status_).find("exit-code") == std::string::npos) {
    for (const int cause : {EACCES, ENOEXEC, ENOENT}) {
      if (trim(standard_error).ends_with(std::generic_category().message(cause)))
        usage.start_error = cause;
    }
  }
}

}  // namespace trackbench::harness
