#include "leaderboard/site/manifest.hpp"

#include <algorithm>

#include "base/document/document.hpp"
#include "base/files.hpp"
#include "base/json.hpp"
#include "base/sha256.hpp"
#include "base/text.hpp"

namespace trackbench::leaderboard {
namespace {

void list_into(Listing& listing, const std::filesystem::path& folder, const std::string& prefix) {
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    const std::string name = entry->path().filename();
    const bool is_link = entry->is_symlink(error);
    if (name.starts_with('.')) {
      listing.hidden.push_back(prefix + name);
    } else if (!is_link && entry->is_directory(error)) {
      list_into(listing, entry->path(), prefix + name + "/");
    } else {
      const bool is_plain = !is_link && entry->is_regular_file(error);
      (is_plain ? listing.files : listing.special_files).push_back(prefix + name);
    }
  }
  if (error) fail_at(folder.string(), 0, "cannot read: " + error.message());
}

}  // namespace

Manifest digests_of(const std::filesystem::path& folder, const std::vector<std::string>& files) {
  Manifest manifest;
  for (const std::string& path : files) {
    manifest[path] = sha256_digest(read_file(folder / path));
  }
  return manifest;
}

std::string results_digest(const Manifest& manifest) {
  constexpr std::size_t length = std::string_view("sha256:").size() + 16;
  Manifest evidence = manifest;
  std::erase_if(evidence, [](const auto& file) { return !file.first.starts_with("evidence/"); });
  return sha256_digest(format_manifest(evidence)).substr(0, length);
}

std::string format_manifest(const Manifest& manifest) {
  Json files = Json::array();
  for (const auto& [path, digest] : manifest) files.push_back({{"path", path}, {"digest", digest}});
  return json_file({{"format", "trackbench-site"}, {"version", 1}, {"files", files}});
}

Manifest parse_manifest(std::string bytes, const std::string& source) {
  const auto document = Document::from_json(std::move(bytes), source);
  const Field root = document.root();
  root.at("format");
  root.check_format("trackbench-site", 1);
  Manifest manifest;
  for (const Field& file : root.at("files").items()) {
    if (!manifest.emplace(file.at("path").text(), file.at("digest").text()).second) {
      file.fail("is listed twice");
    }
  }
  return manifest;
}

Listing list_folder(const std::filesystem::path& folder) {
  Listing listing;
  list_into(listing, folder, "");
  for (auto* paths : {&listing.files, &listing.special_files, &listing.hidden}) {
    std::sort(paths->begin(), paths->end());
  }
  return listing;
}

}  // namespace trackbench::leaderboard
