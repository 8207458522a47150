#include "slurm/cluster.hpp"

#include <netinet/in.h>
#include <pwd.h>
#include <sys/socket.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <random>

namespace trackbench::testing {
namespace {

std::array<int, 2> free_ports() {
  std::array<int, 2> sockets{};
  std::array<int, 2> ports{};
  for (std::size_t position = 0; position < ports.size(); ++position) {
    sockets[position] = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    REQUIRE(bind(sockets[position], reinterpret_cast<sockaddr*>(&address), size) == 0);
    getsockname(sockets[position], reinterpret_cast<sockaddr*>(&address), &size);
    ports[position] = ntohs(address.sin_port);
  }
  for (const int descriptor : sockets) close(descriptor);
  return ports;
}

/// The daemons listen on the address of the host's name.
bool host_is_loopback() {
  const std::string addresses = run_program({"sh", "-c", "getent ahostsv4 \"$(uname -n)\""}).out;
  const auto lines = split_words(addresses, "\n");
  return !lines.empty() && std::all_of(lines.begin(), lines.end(),
                                       [](auto line) { return line.starts_with("127."); });
}

}  // namespace

std::string Cluster::configuration() const {
  const std::array<int, 2> ports = free_ports();
  return fmt::format(R"(ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort={1}
SlurmdPort={2}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser={3}
SlurmdUser={3}
AuthType=auth/munge
AuthInfo=socket={0}/munge.socket
StateSaveLocation={0}/state
SlurmdSpoolDir={0}/spool
SlurmctldPidFile={0}/slurmctld.pid
SlurmdPidFile={0}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
KillWait=5
MaxArraySize=3
SlurmdParameters=config_overrides
ReturnToService=2
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=1000 State=UNKNOWN
PartitionName=main Nodes=localhost Default=YES State=UP
)",
                     folder_.path().string(), ports[0], ports[1], getpwuid(getuid())->pw_name);
}

Cluster::Cluster() {
  namespace fs = std::filesystem;
  REQUIRE(host_is_loopback());
  // munged insists that everyone can reach its socket, and that nobody can read its key.
  fs::permissions(folder_.path(), fs::perms::group_exec | fs::perms::others_exec,
                  fs::perm_options::add);
  std::random_device entropy;
  std::string key;
  while (key.size() < 128) key += std::to_string(entropy());
  write_file(folder_ / "munge.key", key);
  fs::permissions(folder_ / "munge.key", fs::perms::owner_read);
  make_folder(folder_ / "state");
  make_folder(folder_ / "spool");
  write_file(folder_ / "slurm.conf", configuration());
  setenv("SLURM_CONF", (folder_ / "slurm.conf").c_str(), 1);
  setenv("PATH", (std::string(std::getenv("PATH")) + ":/usr/sbin").c_str(), 1);

  const std::string log = folder_ / "daemons.log";
  const auto start = [&](const std::vector<std::string>& command,
                         const std::function<bool()>& is_up) {
    daemons_.emplace_front(command, log);
    const bool came_up = wait_until(is_up, 30);
    INFO(read_file(log));
    REQUIRE(came_up);
  };
  const auto path = [&](const std::string& option, const std::string& name) {
    return option + "=" + (folder_ / name).string();
  };
  start(
      {"munged", "--foreground", path("--key-file", "munge.key"), path("--socket", "munge.socket"),
       path("--pid-file", "munge.pid"), path("--seed-file", "munge.seed")},
      [&] { return fs::exists(folder_ / "munge.socket") && fs::exists(log); });
  start({"slurmctld", "-D"}, [] { return run_program({"scontrol", "ping"}).exit_code == 0; });
  start({"slurmd", "-D", "-N", "localhost"}, [] {
    return run_program({"sinfo", "--noheader", "--format=%T"}).out == "idle\n";
  });
}

Cluster::~Cluster() {
  run_program({"scancel", "--partition=main"});
  wait_until([] { return queue().empty(); }, 30);
  while (!daemons_.empty()) daemons_.pop_front();
  unsetenv("SLURM_CONF");
}

std::string Cluster::queue() {
  return run_program({"squeue", "--noheader", "--format=%i"}).out;
}

}  // namespace trackbench::testing
