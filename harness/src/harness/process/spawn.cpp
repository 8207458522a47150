#include "harness/process/spawn.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>

#include "base/text.hpp"

namespace trackbench::harness {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> whole_environment(const std::vector<std::string>& settings) {
  std::vector<std::string> variables = settings;
  std::erase_if(variables,
                [](const std::string& setting) { return setting.find('=') == std::string::npos; });
  for (char** inherited = environ; *inherited != nullptr; ++inherited) {
    const std::string_view name = split(*inherited, '=')[0];
    const auto sets_it = [&](const std::string& setting) {
      return setting.substr(0, setting.find('=')) == name;
    };
    if (std::ranges::none_of(settings, sets_it)) variables.emplace_back(*inherited);
  }
  return variables;
}

std::vector<char*> pointers_to(const std::vector<std::string>& texts) {
  std::vector<char*> pointers;
  pointers.reserve(texts.size() + 1);
  for (const std::string& text : texts) pointers.push_back(const_cast<char*>(text.c_str()));
  pointers.push_back(nullptr);
  return pointers;
}

void lower_limit(decltype(RLIMIT_CORE) resource, rlim_t most) {
  rlimit limit{};
  getrlimit(resource, &limit);
  limit = {std::min(limit.rlim_cur, most), std::min(limit.rlim_max, most)};
  setrlimit(resource, &limit);
}

/// Runs between fork and exec.
bool prepare_child(const Launch& launch, int output, int errors) {
  setsid();
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  for (int signal = 1; signal < NSIG; ++signal) std::signal(signal, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  // Set limits only for solvers. A tool such as sbatch would pass them on to its tasks.
  if (!launch.measured_folder.empty()) {
    lower_limit(RLIMIT_CORE, 0);
    lower_limit(RLIMIT_FSIZE, launch.limits.output_bytes);
  }
  if (launch.cores && sched_setaffinity(0, sizeof(cpu_set_t), &*launch.cores) != 0) return false;
  if (!launch.output_file.empty()) {
    output = open(launch.output_file.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
  }
  return dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO) >= 0 &&
         dup2(output, STDOUT_FILENO) >= 0 && dup2(errors, STDERR_FILENO) >= 0 &&
         (launch.working_folder.empty() || chdir(launch.working_folder.c_str()) == 0);
}

}  // namespace

Pipe make_pipe() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) fail_to("create a pipe");
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

Child spawn(const Launch& launch, std::initializer_list<int> inherited) {
  const std::vector<std::string> environment = whole_environment(launch.environment);
  const std::vector<char*> arguments = pointers_to(launch.arguments);
  const std::vector<char*> variables = pointers_to(environment);
  Pipe output = make_pipe();
  Pipe errors = make_pipe();
  Pipe failure = make_pipe();
  const double started = clock_seconds();
  const pid_t id = fork();
  if (id < 0) fail_to("start " + launch.arguments[0]);
  if (id == 0) {
    for (const int descriptor : inherited) fcntl(descriptor, F_SETFD, 0);
    if (prepare_child(launch, output.writing.get(), errors.writing.get())) {
      execvpe(arguments[0], arguments.data(), variables.data());
    }
    const int error = errno;
    _exit(write(failure.writing.get(), &error, sizeof error) < 0 ? 126 : 127);
  }
  Child child{id, {std::move(output.reading), std::move(errors.reading)}, 0, started};
  failure.writing.reset();
  while (read(failure.reading.get(), &child.start_error, sizeof(int)) < 0 && errno == EINTR) {
  }
  for (const Descriptor& stream : child.streams) fcntl(stream.get(), F_SETFL, O_NONBLOCK);
  return child;
}

std::optional<fs::path> find_on_path(const std::string& name, const char* path) {
  if (path == nullptr) path = std::getenv("PATH");
  for (const std::string_view folder : split(path != nullptr ? path : "/usr/bin:/bin", ':')) {
    const fs::path file = fs::path(folder) / name;
    std::error_code error;
    if (fs::is_regular_file(file, error) && access(file.c_str(), X_OK) == 0) {
      return fs::absolute(file);
    }
  }
  return std::nullopt;
}

fs::path program_or_found(const fs::path& given) {
  return given.empty() ? find_on_path("trackbench").value_or("") : fs::absolute(given);
}

ToolAnswer run_tool(std::vector<std::string> arguments, std::vector<std::string> environment) {
  const auto program = find_on_path(arguments[0]);
  if (!program) throw InputError(arguments[0] + " is not on the PATH");
  arguments[0] = *program;
  Child child = spawn({std::move(arguments), std::move(environment)});
  std::array<std::string, 2> texts;
  std::array<char, 4096> buffer;
  while (child.streams[0] || child.streams[1]) {
    std::array<pollfd, 2> events = {
        {{child.streams[0].get(), POLLIN, 0}, {child.streams[1].get(), POLLIN, 0}}};
    poll(events.data(), events.size(), -1);
    for (std::size_t stream = 0; stream < events.size(); ++stream) {
      if (events[stream].revents == 0) continue;
      const ssize_t count = read(events[stream].fd, buffer.data(), buffer.size());
      if (count > 0) texts[stream].append(buffer.data(), count);
      if (count == 0) child.streams[stream].reset();
    }
  }
  int status = -1;
  while (waitpid(child.id, &status, 0) < 0 && errno == EINTR) {
  }
  return {status == 0, texts[0], std::string(trim(texts[1]))};
}

}  // namespace trackbench::harness
