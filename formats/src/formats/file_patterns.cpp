#include <glob.h>

#include <algorithm>

#include <trackbench/formats.hpp>

#include "base/files.hpp"
#include "base/text.hpp"
#include "formats/seats/tables/tables.hpp"

namespace trackbench {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> glob_matches(const fs::path& base, const std::string& pattern) {
  std::string literal_base;
  for (const char character : base.native()) {
    if (std::string_view("*?[\\").find(character) != std::string_view::npos) literal_base += '\\';
    literal_base += character;
  }
  glob_t found{};
  glob((fs::path(literal_base) / pattern).c_str(), GLOB_NOSORT, nullptr, &found);
  std::vector<fs::path> paths(found.gl_pathv, found.gl_pathv + found.gl_pathc);
  globfree(&found);
  return paths;
}

}  // namespace

std::vector<fs::path> instance_files(const fs::path& base, const std::string& pattern) {
  std::error_code error;
  const fs::path path = base / pattern;
  if (pattern.empty()) return {};
  if (fs::is_regular_file(path, error)) return {path};
  const bool is_folder = fs::is_directory(path, error);
  std::vector<fs::path> files = is_folder ? glob_matches(path, "*") : glob_matches(base, pattern);
  std::erase_if(files, [&](const fs::path& file) {
    const std::string extension = extension_of(file);
    // Excel creates such a lock file beside a workbook while it is open.
    const bool is_lock = extension == ".xlsx" && file.filename().native().starts_with("~$");
    if (fs::is_directory(file, error)) return !formats::seats::holds_tables(file);
    return is_lock ||
           (is_folder && extension != ".json" && extension != ".cs" && extension != ".xlsx");
  });
  if (files.empty() && is_folder && formats::seats::holds_tables(path))
    return {path.has_filename() ? path : path.parent_path()};
  std::sort(files.begin(), files.end());
  return files;
}

std::vector<fs::path> instance_files(const std::vector<std::string>& patterns) {
  std::vector<fs::path> files;
  for (const std::string& pattern : patterns) {
    const std::vector<fs::path> found = instance_files({}, pattern);
    if (found.empty()) fail_at(pattern, 0, "there is no such instance file");
    files.insert(files.end(), found.begin(), found.end());
  }
  return files;
}

}  // namespace trackbench
