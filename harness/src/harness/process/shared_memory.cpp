#include "harness/process/shared_memory.hpp"

#include <fmt/format.h>
#include <sched.h>
#include <sys/mount.h>
#include <sys/statvfs.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <string>

namespace trackbench::harness {
namespace {

constexpr const char* shared_folder = "/dev/shm";

bool mount_shared_folder() {
  return mount("tmpfs", shared_folder, "tmpfs", MS_NOSUID | MS_NODEV, "mode=1777") == 0;
}

/// Without root that takes a user namespace too, in which we keep our ids.
bool enter_mount_namespace() {
  const auto write_to = [](const char* file, const std::string& text) {
    return static_cast<bool>(std::ofstream(file) << text << std::flush);
  };
  const std::string users = fmt::format("{0} {0} 1", geteuid());
  const std::string groups = fmt::format("{0} {0} 1", getegid());
  const bool is_inside =
      unshare(CLONE_NEWNS) == 0 ||
      (unshare(CLONE_NEWUSER | CLONE_NEWNS) == 0 && write_to("/proc/self/setgroups", "deny") &&
       write_to("/proc/self/uid_map", users) && write_to("/proc/self/gid_map", groups));
  // Our mounts must not spread to the rest of the machine.
  return is_inside && mount(nullptr, "/", nullptr, MS_REC | MS_SLAVE, nullptr) == 0;
}

/// A child tries first, since there is no way back from a namespace that is of no use.
bool has_mount_namespace() {
  static const bool has_one = [] {
    const pid_t child = fork();
    if (child == 0) _exit(enter_mount_namespace() && mount_shared_folder() ? 0 : 1);
    int status = 1;
    if (child > 0) waitpid(child, &status, 0);
    return status == 0 && enter_mount_namespace();
  }();
  return has_one;
}

bool names_shared_folder(const Launch& launch) {
  const auto names_it = [](const std::string& text) {
    return text.find(shared_folder) != std::string::npos;
  };
  return names_it(launch.working_folder) || std::ranges::any_of(launch.environment, names_it) ||
         std::ranges::any_of(launch.arguments, [](const std::string& word) {
           return word.starts_with(shared_folder);
         });
}

}  // namespace

PrivateSharedMemory::PrivateSharedMemory(const Launch& launch)
    : is_mounted_(launch.limits.memory_bytes && !names_shared_folder(launch) &&
                  has_mount_namespace() && mount_shared_folder()) {}

PrivateSharedMemory::~PrivateSharedMemory() {
  if (is_mounted_) umount2(shared_folder, MNT_DETACH);
}

std::int64_t PrivateSharedMemory::used_bytes() const {
  struct statvfs usage {};
  if (!is_mounted_ || statvfs(shared_folder, &usage) != 0) return 0;
  return static_cast<std::int64_t>((usage.f_blocks - usage.f_bfree) * usage.f_frsize);
}

}  // namespace trackbench::harness
