#include "harness/bench/modules.hpp"

#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <optional>
#include <unordered_set>
#include <vector>

#include "base/files.hpp"
#include "base/text.hpp"

namespace trackbench::harness {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_modules = 2000;
constexpr std::uintmax_t largest_searched_file = 4 << 20;

std::unordered_set<std::string_view> identifiers_in(std::string_view text) {
  const auto is_letter = [](unsigned char byte) {
    return std::isalnum(byte) != 0 || byte == '_' || byte >= 0x80;
  };
  std::unordered_set<std::string_view> words;
  for (auto start = std::ranges::find_if(text, is_letter); start != text.end();) {
    const auto end = std::find_if_not(start, text.end(), is_letter);
    words.emplace(start, end);
    start = std::find_if(end, text.end(), is_letter);
  }
  return words;
}

class ModuleSearch {
 public:
  explicit ModuleSearch(const fs::path& folder) {
    std::error_code error;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
      if (!entry.path().filename().native().starts_with('.')) candidates_.push_back(entry.path());
    }
    std::ranges::sort(candidates_);
  }

  /// Finds the files and folders that the text names. `extension` is that of the file that holds
  /// the text, and is absent if the text is a command. A code file also counts if only its stem
  /// appears, as in `import search`, provided that it has this extension, it is a library, or the
  /// text is a command. Shell scripts import nothing by stem, so in them only whole names count.
  void search(std::string_view text, const std::optional<std::string>& extension) {
    const auto words = identifiers_in(text);
    std::vector<fs::path> named;
    std::erase_if(candidates_, [&](const fs::path& path) {
      const std::string name = path.filename();
      const std::string its_extension = extension_of(path);
      const bool is_library = its_extension == ".so" || its_extension == ".jar";
      const bool is_named_by_stem =
          words.contains(std::string_view(name).substr(0, name.find_first_of(".$")));
      std::error_code error;
      const bool is_named =
          fs::is_directory(path, error)
              ? words.contains(name) || text.find(name + "/") != text.npos
              : (is_code(path) && is_named_by_stem && extension != ".sh" && extension != "" &&
                 (!extension || its_extension == extension || is_library)) ||
                    (!its_extension.empty() && text.find(name) != text.npos);
      if (is_named) named.push_back(path);
      return is_named;
    });
    for (const fs::path& path : named) add(path);
  }

  void search_file(const fs::path& file) {
    std::error_code error;
    if (fs::file_size(file, error) > largest_searched_file || access(file.c_str(), R_OK) != 0)
      return;
    const std::string text = read_unguarded(file);
    const bool is_python = text.starts_with("#!") && text.find("python") < text.find('\n');
    search(text, is_python ? ".py" : extension_of(file));
  }

  std::set<fs::path> found;

 private:
  void add(const fs::path& path) {
    std::error_code error;
    if (found.size() >= most_modules) return;
    if (fs::is_regular_file(path, error)) {
      if (found.insert(path).second && is_code(path)) search_file(path);
      return;
    }
    // Skip links to folders, and Python or conda environments, which are too large to hash.
    if (fs::is_symlink(path, error) || fs::exists(path / "pyvenv.cfg", error) ||
        fs::exists(path / "conda-meta", error))
      return;
    std::set<fs::path> inner;
    for (const fs::directory_entry& entry : fs::directory_iterator(path, error)) {
      if (!entry.path().filename().native().starts_with('.') &&
          (entry.is_directory(error) || is_code(entry.path())))
        inner.insert(entry.path());
    }
    for (const fs::path& next : inner) add(next);
  }

  std::vector<fs::path> candidates_;
};

}  // namespace

bool is_code(const fs::path& file) {
  constexpr std::string_view extensions =
      ".py .sh .bash .so .jar .class .java .jl .r .js .mjs .rb .pl .pm .lua .m .mzn .lp .mod";
  return std::ranges::count(split_words(extensions), extension_of(file)) > 0;
}

std::set<fs::path> modules_of(const fs::path& script) {
  ModuleSearch search(script.parent_path());
  search.search_file(script);
  search.found.erase(script);
  return std::move(search.found);
}

std::set<fs::path> modules_named_in(std::string_view text, const fs::path& folder) {
  ModuleSearch search(folder);
  search.search(text, std::nullopt);
  return std::move(search.found);
}

}  // namespace trackbench::harness
