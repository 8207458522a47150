// Decides which files an isolated solver sees. Normally it sees the whole file system read-only,
// except for files that would reveal schedules. On sealed instances the default is reversed: the
// solver sees only the system's folders and its own files.
#include "harness/isolation/visibility.hpp"

#include <link.h>

#include <array>
#include <cstdlib>
#include <set>

#include "base/paths.hpp"
#include "base/text.hpp"
#include "harness/bench/modules.hpp"
#include "harness/bench/placeholders.hpp"
#include "harness/isolation/file_kinds.hpp"
#include "suites/content.hpp"

namespace trackbench::harness {
namespace {

namespace fs = std::filesystem;

constexpr std::array system_folders = {"/usr",    "/bin", "/sbin", "/lib", "/lib32", "/lib64",
                                       "/libx32", "/etc", "/opt",  "/sys", "/nix"};

std::vector<fs::directory_entry> entries_of(const fs::path& folder) {
  std::error_code error;
  return {fs::directory_iterator(folder, error), fs::directory_iterator()};
}

/// Whether the name is one of the stems followed by a separator. For example, "a.json",
/// "a.witness.json" and "a-best.csv" all start with the stem "a".
bool starts_with_any(const std::string& name, const std::set<std::string>& stems) {
  for (std::size_t end = name.find_first_of(".-_ "); end != name.npos;
       end = name.find_first_of(".-_ ", end + 1)) {
    if (stems.contains(name.substr(0, end))) return true;
  }
  return false;
}

/// The shared libraries of this process. A solver that calls trackbench needs them, and they may
/// lie outside the system's folders. Python's own modules are left out.
std::vector<fs::path> loaded_libraries() {
  std::vector<fs::path> libraries;
  dl_iterate_phdr(
      [](dl_phdr_info* loaded, std::size_t, void* list) {
        const fs::path file = loaded->dlpi_name;
        if (file.is_absolute() && file.filename().string().starts_with("lib"))
          static_cast<std::vector<fs::path>*>(list)->push_back(file);
        return 0;
      },
      &libraries);
  return libraries;
}

class Visibility {
 public:
  Visibility(const BenchPlan& plan, std::size_t solver)
      : plan_(plan), solver_(plan.solvers[solver]) {}

  Mounts find(const fs::path& results) {
    if (plan_.is_sealed()) {
      for (const char* folder : system_folders) show(folder);
      cover(plan_.bench.folder);
    } else {
      mounts_["/"] = Mount::Readable;
    }
    // These folders hold the files of other runs, and sockets through which a solver could use a
    // service outside the sandbox.
    for (const fs::path& folder :
         {fs::path("/tmp"), fs::path("/run"), fs::path("/dev"), fs::temp_directory_path()})
      cover(real_path(folder));

    for (const fs::path& place : hidden_places(results)) hidden_.insert(real_path(place));
    for (const fs::path& place : hidden_) hide(place);
    show_own_files();
    if (solver_.network) show("/etc/resolv.conf");
    for (const std::string& path : solver_.writable) grant(path, Mount::Writable);
    for (const std::string& path : solver_.readable) grant(path, Mount::Readable);
    hide_instance_files();
    // Hide these again, since a folder that was shown above may contain them.
    for (const fs::path& place : hidden_) {
      if (!granted_.contains(place)) hide(place);
    }
    hide_secrets();
    return std::move(mounts_);
  }

 private:
  std::vector<fs::path> hidden_places(const fs::path& results) const {
    std::vector<fs::path> places = plan_.bench.hidden;
    places.push_back(results);
    for (const Suite& suite : plan_.bench.instances.suites) {
      if (suite.folder()) places.push_back(*suite.folder());
      if (const auto& collection = impl_of(suite).collection)
        places.push_back(suites::folder_of(*collection));
    }
    for (const fs::directory_entry& entry : entries_of(plan_.bench.folder)) {
      if (reveals_schedules(entry.path()) && !is_in_command(real_path(entry.path())))
        places.push_back(entry.path());
    }
    return places;
  }

  /// The entry that decides whether the path is visible: its own, or that of the nearest folder
  /// above it.
  std::optional<Mounts::value_type> mount_over(fs::path path) const {
    for (;; path = path.parent_path()) {
      if (const auto found = mounts_.find(path); found != mounts_.end()) return *found;
      if (!path.has_relative_path()) return std::nullopt;
    }
  }

  bool is_visible(const fs::path& path) const {
    const auto mount = mount_over(path);
    return mount && mount->second != Mount::Empty;
  }

  /// Like `hide`, but never hides the root folder.
  void cover(const fs::path& folder) {
    if (folder.has_relative_path() && is_visible(folder)) hide(folder);
  }

  void hide(const fs::path& place) {
    std::error_code error;
    if (fs::exists(place, error) && is_visible(place)) mounts_[place] = Mount::Empty;
  }

  /// Makes a path readable, with every symbolic link that leads to it. Hidden places stay hidden,
  /// but a solver's files are shown even if the bench's folder lies in a hidden place.
  void show(const fs::path& path, int links_followed = 0) {
    std::error_code error;
    const auto is_hidden_by = [&](const fs::path& place) {
      return lies_in(real_path(path), place) &&
             (real_path(path) == place || !lies_in(plan_.bench.folder, place));
    };
    if (!fs::exists(path, error) || std::ranges::any_of(hidden_, is_hidden_by) ||
        links_followed > 40)
      return;
    fs::path reached;
    for (auto part = path.begin(); part != path.end(); ++part) {
      if (part->empty() || *part == ".") continue;
      reached = *part == ".." ? reached.parent_path() : reached / *part;
      if (!fs::is_symlink(reached, error)) continue;
      if (!is_visible(reached)) mounts_[reached] = Mount::Link;
      fs::path target = reached.parent_path() / fs::read_symlink(reached, error);
      while (++part != path.end()) target /= *part;
      return show(target, links_followed + 1);
    }
    shown_.insert(reached);
    if (is_visible(reached)) return;
    mounts_[reached] = Mount::Readable;
    // Links inside the folder that is now visible no longer need entries of their own.
    std::erase_if(mounts_, [&](const auto& mount) {
      return mount.second == Mount::Link && lies_in(mount.first, reached);
    });
  }

  /// Mounts an entry of the solver's `readable` or `writable`, even if it is a hidden place.
  void grant(const std::string& given, Mount mount) {
    const fs::path path = path_in_bench(given, plan_.bench);
    show(path);
    const fs::path real = real_path(path);
    std::erase_if(mounts_, [&](const auto& other) {
      return other.second != Mount::Empty && lies_in(other.first, real) &&
             !granted_.contains(other.first);
    });
    mounts_[real] = mount;
    granted_.insert(real);
  }

  /// Shows a folder that the solver probably needs but has not listed. A folder that contains
  /// shared places, such as /tmp, is not shown.
  void show_folder(const fs::path& folder) {
    const char* const home = std::getenv("HOME");
    const fs::path real = real_path(folder);
    const auto holds = [&](const fs::path& other) { return lies_in(real_path(other), real); };
    if (holds("/tmp") || holds("/run") || holds("/dev/shm") || holds(fs::temp_directory_path()))
      return;
    if (plan_.is_sealed() && (holds(plan_.bench.folder) || (home != nullptr && holds(home))))
      return;
    show(folder);
  }

  /// Shows a program. If it lies in a folder `bin` or `shims`, the whole installation is shown,
  /// such as a virtual environment.
  void show_program(const fs::path& program) {
    for (const fs::path& path : {program, real_path(program)}) {
      const fs::path folder = path.parent_path();
      if (folder.filename() == "bin" || folder.filename() == "shims")
        show_folder(folder.parent_path());
    }
    show(program);
  }

  bool holds_other_solver(const fs::path& folder) const {
    return std::ranges::any_of(plan_.solvers, [&](const ResolvedSolver& other) {
      return std::ranges::any_of(other.scripts, [&](const fs::path& script) {
        return lies_in(script, folder) && std::ranges::count(solver_.scripts, script) == 0;
      });
    });
  }

  void show_own_files() {
    const PlaceholderValues places = {{"bench_dir", plan_.bench.folder},
                                      {"trackbench", plan_.bench.program}};
    const char* const inherited = std::getenv("PATH");
    const std::string search_path = solver_.environment.contains("PATH")
                                        ? fill_all(solver_.environment.at("PATH"), places)
                                    : inherited != nullptr ? inherited
                                                           : "";
    if (!plan_.is_sealed()) {
      show_folder(plan_.bench.folder);
      for (const std::string_view folder : split_words(search_path, ":")) {
        if (folder.starts_with('/')) show_program(fs::path(folder) / ".");
      }
    }
    for (const fs::path& script : solver_.scripts) {
      if (!plan_.is_sealed() || !holds_other_solver(script.parent_path()))
        show_folder(script.parent_path());
    }
    std::vector<std::string> words(solver_.arguments.begin() + 1, solver_.arguments.end());
    for (const auto& [name, value] : solver_.environment) words.push_back(value);
    for (const std::string& word : words) {
      const std::string filled = fill_all(word, places);
      for (const std::string_view path : split_words(filled, ":=")) {
        std::error_code error;
        if (path.starts_with('/') && fs::is_directory(path, error)) show_folder(path);
        if (path.starts_with('/') && fs::is_regular_file(path, error)) show(path);
      }
    }
    show_program(solver_.arguments[0]);
    if (const auto interpreter = interpreter_of(solver_.arguments[0], search_path))
      show_program(*interpreter);
    if (!plan_.bench.program.empty()) show_program(plan_.bench.program);
    for (const fs::path& library : loaded_libraries()) show(library);
    for (const auto& [name, path] : solver_.own_files) show(path);
    for (const auto& [name, path] : solver_.named_files) {
      // A script could mention any file just to have it shown. So on sealed instances, a file that
      // a script only mentions is shown only if it is code and not a link.
      if (plan_.is_sealed() && name.starts_with(module_prefix) &&
          (!is_code(path) || fs::is_symlink(path)))
        continue;
      show(path);
    }
  }

  /// Hides the instances' files, and related files such as NAME.witness.json. Even a file's name
  /// can reveal a seed, so the whole folder is replaced by one that lacks these files.
  void hide_instance_files() {
    std::map<fs::path, std::set<std::string>> stems_by_folder;
    for (const fs::path& file : plan_.bench.instances.files) {
      for (const fs::path& path :
           {real_path(fs::absolute(file).parent_path()) / file.filename(), real_path(file)})
        stems_by_folder[path.parent_path()].insert(path.stem());
    }
    for (const auto& [folder, stems] : stems_by_folder) {
      if (!is_visible(folder)) continue;
      const auto is_beside = [&folder = folder](const fs::path& script) {
        return script.parent_path() == folder;
      };
      const bool keeps_files =
          lies_in(plan_.bench.folder, folder) || std::ranges::any_of(solver_.scripts, is_beside);
      // A replaced folder is read-only. So in a writable folder only the contents of the files are
      // hidden, and their names stay visible.
      const bool is_writable = mount_over(folder)->second == Mount::Writable;
      if (!is_writable) mounts_[folder] = Mount::Empty;
      for (const fs::directory_entry& entry : entries_of(folder)) {
        const fs::path& path = entry.path();
        std::error_code error;
        const bool is_instance = stems.contains(path.filename()) ||
                                 (!entry.is_directory(error) && !is_code(path) &&
                                  !is_in_command(path) && starts_with_any(path.filename(), stems));
        if (granted_.contains(path)) continue;
        if (is_writable) {
          if (is_instance && !entry.is_symlink(error)) hide(path);
        } else if (is_instance || hidden_.contains(path)) {
          mounts_.erase(path);
        } else if (entry.is_symlink(error)) {
          mounts_.emplace(path, Mount::Link);
        } else if (entry.is_directory(error) ||
                   ((keeps_files || is_own(path)) && entry.is_regular_file(error))) {
          mounts_.emplace(path, Mount::Readable);
        }
      }
    }
  }

  bool is_in_command(const fs::path& path) const {
    return std::ranges::any_of(solver_.arguments, [&](const std::string& word) {
      return word.starts_with('/') && real_path(word) == path;
    });
  }

  bool is_own(const fs::path& path) const {
    const auto names_it = [&](const auto& file) { return real_path(file.second) == path; };
    return std::ranges::any_of(solver_.own_files, names_it) ||
           std::ranges::any_of(solver_.named_files, names_it);
  }

  /// Hides the files that hold the secret, which are recognised by the secret's digest. The
  /// system's folders are too large to search, apart from what the solver itself uses in them.
  void hide_secrets() {
    if (!plan_.is_sealed()) return;
    shown_.insert(granted_.begin(), granted_.end());
    for (const char* folder : system_folders) shown_.erase(real_path(folder));
    for (const fs::path& path : shown_) hide_secrets_in(fs::directory_entry(path));
  }

  void hide_secrets_in(const fs::directory_entry& entry) {
    std::error_code error;
    if (entry.is_symlink(error)) return;
    if (holds_secret(entry.path(), plan_.secret_digests)) hide(entry.path());
    if (!entry.is_directory(error)) return;
    for (const fs::directory_entry& inner : entries_of(entry.path())) {
      if (!shown_.contains(inner.path())) hide_secrets_in(inner);
    }
  }

  const BenchPlan& plan_;
  const ResolvedSolver& solver_;
  std::set<fs::path> hidden_;
  std::set<fs::path> granted_;
  std::set<fs::path> shown_;
  Mounts mounts_;
};

}  // namespace

Mounts mounts_for(const BenchPlan& plan, std::size_t solver, const std::filesystem::path& results) {
  return Visibility(plan, solver).find(results);
}

}  // namespace trackbench::harness
