#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace trackbench::leaderboard {

/// It lists every other file of a site, and marks the folder as ours.
constexpr const char* manifest_name = "manifest.json";

/// Digests by path from the top of the site.
using Manifest = std::map<std::string, std::string>;

Manifest digests_of(const std::filesystem::path& folder, const std::vector<std::string>& files);

/// Names the results that a site was made from: the start of the digest of a manifest of the files
/// under evidence/. The site's own digest cannot stand in its files.
std::string results_digest(const Manifest& manifest);

std::string format_manifest(const Manifest& manifest);
/// Throws InputError. Its paths are only ever compared with those found, and never opened.
Manifest parse_manifest(std::string bytes, const std::string& source);

struct Listing {
  std::vector<std::string> files;
  std::vector<std::string> oddities;  ///< Links, pipes and devices, which no site holds.
  std::vector<std::string> hidden;    ///< What version control or a file manager adds; not entered.
};

/// Everything under a folder, in order. Throws InputError.
Listing list_folder(const std::filesystem::path& folder);

}  // namespace trackbench::leaderboard
