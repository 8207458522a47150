#include "harness/process/supervisor.hpp"

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <array>
#include <cstdlib>
#include <type_traits>

namespace trackbench::harness {
namespace {

/// Serialises values for the socket. Both ends run the same program, so plain values are sent as
/// raw bytes.
class Sender {
 public:
  template <typename Value>
  void operator()(const Value& value) requires std::is_trivially_copyable_v<Value> {
    bytes_.append(reinterpret_cast<const char*>(&value), sizeof value);
  }
  void operator()(const std::string& text) {
    (*this)(text.size());
    bytes_ += text;
  }
  void operator()(const std::vector<std::string>& texts) {
    (*this)(texts.size());
    for (const std::string& text : texts) (*this)(text);
  }

  void send_to(int socket) const {
    for (std::string_view rest = bytes_; !rest.empty();) {
      const ssize_t count = send(socket, rest.data(), rest.size(), MSG_NOSIGNAL);
      if (count < 0 && errno != EINTR) fail_to("reach the process that supervises the runs");
      if (count > 0) rest.remove_prefix(count);
    }
  }

 private:
  std::string bytes_;
};

class Receiver {
 public:
  explicit Receiver(int socket) : socket_(socket) {}

  template <typename Value>
  void operator()(Value& value) const requires std::is_trivially_copyable_v<Value> {
    fill(reinterpret_cast<char*>(&value), sizeof value);
  }
  void operator()(std::string& text) const {
    text.resize(next_size());
    fill(text.data(), text.size());
  }
  void operator()(std::vector<std::string>& texts) const {
    texts.resize(next_size());
    for (std::string& text : texts) (*this)(text);
  }

 private:
  std::size_t next_size() const {
    std::size_t size = 0;
    (*this)(size);
    return size;
  }

  void fill(char* place, std::size_t size) const {
    for (std::size_t filled = 0; filled < size;) {
      const ssize_t count = read(socket_, place + filled, size - filled);
      if (count < 0 && errno == EINTR) continue;
      if (count <= 0) throw Error("the process that supervises the runs has been killed");
      filled += count;
    }
  }

  int socket_;
};

void transfer_launch(auto& channel, auto& launch) {
  channel(launch.arguments);
  channel(launch.environment);
  channel(launch.working_folder);
  channel(launch.measured_folder);
  channel(launch.output_file);
  channel(launch.given_bytes);
  channel(launch.limits);
  channel(launch.cores);
  channel(launch.sandbox);
}

void transfer_result(auto& channel, Execution& execution, std::string& failure) {
  channel(execution.usage);
  channel(execution.standard_output);
  channel(execution.standard_error);
  channel(failure);
}

/// Closes all descriptors except a copy of the socket, which it returns. If this process kept
/// another supervisor's socket open, that supervisor would not notice when the harness dies.
int keep_only(int socket) {
  const int kept = fcntl(socket, F_DUPFD_CLOEXEC, 3);
  std::vector<int> others;
  for (const auto& entry : std::filesystem::directory_iterator("/proc/self/fd")) {
    others.push_back(std::stoi(entry.path().filename()));
  }
  for (const int other : others) {
    if (other != kept) close(other);
  }
  for (int stream = 0; stream < 3; ++stream) open("/dev/null", O_RDWR);
  return kept;
}

/// The supervisor's main loop. It ends with an exception when the harness closes the socket.
void serve_launches(int socket) {
  become_supervisor();
  const Receiver receiver(socket);
  while (true) {
    Launch launch;
    transfer_launch(receiver, launch);
    Execution execution;
    std::string failure;
    try {
      execution = execute(launch, socket);
    } catch (const Error& error) {
      failure = error.what();
    }
    Sender sender;
    transfer_result(sender, execution, failure);
    sender.send_to(socket);
  }
}

}  // namespace

Supervisor::Supervisor() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    fail_to("create a socket pair");
  }
  socket_ = Descriptor(ends[0]);
  const Descriptor other_end(ends[1]);
  process_ = fork();
  if (process_ < 0) fail_to("start a process to supervise the runs");
  if (process_ > 0) return;
  try {
    serve_launches(keep_only(other_end.get()));
  } catch (...) {
    remove_tree(scratch());
  }
  _exit(0);
}

Supervisor::~Supervisor() {
  socket_.reset();
  while (waitpid(process_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

void Supervisor::start(const Launch& launch) {
  Sender sender;
  transfer_launch(sender, launch);
  sender.send_to(socket_.get());
}

Execution Supervisor::finish() {
  const Receiver receiver(socket_.get());
  Execution execution;
  std::string failure;
  transfer_result(receiver, execution, failure);
  if (!failure.empty()) throw Error(failure);
  return execution;
}

void Supervisor::interrupt() const {
  shutdown(socket_.get(), SHUT_WR);
}

}  // namespace trackbench::harness
