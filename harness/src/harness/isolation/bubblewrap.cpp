#include "harness/isolation/bubblewrap.hpp"

#include <unistd.h>

#include <fmt/format.h>

#include "base/text.hpp"
#include "harness/process/spawn.hpp"

namespace trackbench::harness {
namespace {

namespace fs = std::filesystem;

/// Dropping all capabilities keeps even root from undoing a mount. In a new session, a signal that
/// the solver sends to its own process group does not reach bubblewrap.
const std::vector<std::string> confinement = {"--unshare-all", "--cap-drop", "ALL",
                                              "--new-session"};

const std::string& bubblewrap() {
  static const std::string program = find_on_path("bwrap").value_or("/usr/bin/bwrap");
  return program;
}

}  // namespace

const std::string& obstacle_to_isolation() {
  static const std::string obstacle = []() -> std::string {
    if (access(bubblewrap().c_str(), X_OK) != 0) return "bubblewrap is not installed";
    std::vector<std::string> trial = {bubblewrap(), "--ro-bind", "/",      "/",
                                      "--dev",      "/dev",      "--proc", "/proc"};
    trial.insert(trial.end(), confinement.begin(), confinement.end());
    trial.insert(trial.end(), {"/bin/sh", "-c", ":"});
    const ToolAnswer answer = run_tool(trial);
    return answer.succeeded
               ? ""
               : fmt::format("this system forbids it ({})", printable(answer.error_text));
  }();
  return obstacle;
}

bool isolates(Isolation isolation) {
  if (isolation == Isolation::None) return false;
  if (isolation == Isolation::Required && !obstacle_to_isolation().empty()) {
    throw InputError(fmt::format(
        "the runs must be isolated, but {}. To run solvers with your own permissions instead, "
        "write isolation = \"none\" at the top of the bench file",
        obstacle_to_isolation()));
  }
  return obstacle_to_isolation().empty();
}

std::vector<std::string> bubblewrap_command(const Mounts& mounts, const fs::path& temporary,
                                            bool has_network) {
  std::vector<std::string> words = {bubblewrap()};
  const auto add = [&](std::initializer_list<std::string> more) {
    words.insert(words.end(), more);
  };
  words.insert(words.end(), confinement.begin(), confinement.end());
  // With a network, the real host name stays, since a licence server may ask for it.
  has_network ? add({"--share-net"}) : add({"--hostname", "localhost"});

  const auto root = mounts.find("/");
  const bool shows_all = root != mounts.end() && root->second != Mount::Empty;
  if (shows_all) add({root->second == Mount::Writable ? "--bind" : "--ro-bind", "/", "/"});
  add({"--proc", "/proc", "--dev", "/dev", "--tmpfs", "/dev/shm", "--bind", temporary, "/tmp"});

  // bubblewrap must create mount points in these folders, so they are made read-only at the end.
  std::vector<std::string> to_lock = {"/dev"};
  if (!shows_all) to_lock.emplace_back("/");
  for (const auto& [path, mount] : mounts) {
    std::error_code error;
    const bool is_in_place =
        path == "/" ||
        (mount == Mount::Empty && (path == "/tmp" || path == "/dev" || path == "/dev/shm"));
    // A path may exist on the submitting machine but not on this node of a cluster.
    if (is_in_place || !fs::exists(fs::symlink_status(path, error))) continue;
    if (mount == Mount::Link) {
      add({"--symlink", fs::read_symlink(path, error), path});
    } else if (mount != Mount::Empty) {
      add({mount == Mount::Writable ? "--dev-bind" : "--ro-bind", path, path});
    } else if (fs::is_directory(path, error)) {
      add({"--tmpfs", path});
      to_lock.push_back(path);
    } else {
      add({"--ro-bind", "/dev/null", path});
    }
  }
  for (const std::string& folder : to_lock) add({"--remount-ro", folder});
  return words;
}

}  // namespace trackbench::harness
