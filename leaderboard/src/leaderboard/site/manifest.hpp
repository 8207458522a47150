#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace trackbench::leaderboard {

/// The manifest lists every other file of a site, and marks the folder as a site that trackbench
/// built.
constexpr const char* manifest_name = "manifest.json";

/// The digest of each file, by its path relative to the site's top folder.
using Manifest = std::map<std::string, std::string>;

Manifest digests_of(const std::filesystem::path& folder, const std::vector<std::string>& files);

/// Identifies the results that a site was built from, by a short digest of the files under
/// evidence/. Pages cite this value, since they cannot contain the digest of the whole site.
std::string results_digest(const Manifest& manifest);

std::string format_manifest(const Manifest& manifest);
/// Throws InputError. The paths in a manifest are untrusted, so they are only compared and never
/// opened.
Manifest parse_manifest(std::string bytes, const std::string& source);

struct Listing {
  std::vector<std::string> files;
  /// Links, pipes and devices, which a site must not contain.
  std::vector<std::string> special_files;
  /// Entries whose names start with a dot, such as .git. Hidden folders are not searched.
  std::vector<std::string> hidden;
};

/// Lists everything under a folder, sorted by path. Throws InputError.
Listing list_folder(const std::filesystem::path& folder);

}  // namespace trackbench::leaderboard
