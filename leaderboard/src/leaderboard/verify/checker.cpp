#include "leaderboard/verify/checker.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "base/files.hpp"
#include "base/sha256.hpp"
#include "base/text.hpp"

namespace trackbench::leaderboard {

bool is_earlier_release(std::string_view name, std::string_view ours) {
  const auto numbers = [](std::string_view text) {
    std::vector<std::int64_t> parts;
    for (const std::string_view part : split(text, '.'))
      parts.push_back(parse_integer(part).value_or(-1));
    return parts;
  };
  const std::vector<std::int64_t> theirs = numbers(name);
  return theirs.size() == 3 && theirs[0] >= 1 && theirs[1] >= 0 && theirs[2] >= 0 &&
         theirs < numbers(ours);
}

void SiteChecker::object(const std::string& path, const std::string& cause) {
  report.objections.push_back(fmt::format("{}: {}", printable(path), cause));
}

bool SiteChecker::add_objections(const std::vector<std::string>& objections) {
  report.objections.insert(report.objections.end(), objections.begin(), objections.end());
  return !objections.empty();
}

void SiteChecker::confirm_by(const std::function<void()>& check, std::string fact) {
  const std::size_t before = report.objections.size();
  check();
  if (report.objections.size() == before) report.confirmed.push_back(std::move(fact));
}

void SiteChecker::compare_with(const Manifest& wanted, const std::string& authority,
                               bool with_evidence) {
  for (const auto& [path, digest] : wanted) {
    const auto found = files.find(path);
    if (found == files.end()) {
      object(path, "is missing, but " + authority + " has it");
    } else if (found->second != digest) {
      object(path, "is not the file that " + authority + " has");
    }
  }
  for (const auto& [path, digest] : files) {
    if (wanted.contains(path) || (!with_evidence && path.starts_with("evidence/"))) continue;
    object(path, "was added: " + authority + " does not have it");
  }
}

/// Raises a single objection for all files that differ from the manifest only in their line ends,
/// and treats those files as unchanged from then on. Returns whether there are any.
bool SiteChecker::report_converted_line_ends(const Manifest& manifest) {
  std::int64_t converted = 0;
  for (const auto& [path, digest] : manifest) {
    const auto found = files.find(path);
    if (found == files.end() || found->second == digest ||
        !with_line_ends_restored(read_file(site / path), digest))
      continue;
    found->second = digest;
    ++converted;
  }
  if (converted > 0) {
    report.objections.push_back(
        fmt::format("the line ends of {} were converted to CRLF, as git's core.autocrlf does "
                    "where the site's .gitattributes is missing. Convert them back to LF, or "
                    "fetch the site as it was published",
                    counted(converted, "file")));
  }
  return converted > 0;
}

bool SiteChecker::check_digests() {
  const std::filesystem::path file = site / manifest_name;
  const std::string bytes = read_file(file);
  report.digest = sha256_digest(bytes);
  const Manifest manifest = parse_manifest(bytes, file.string());
  const auto compare = [&] { compare_with(manifest, "the manifest", true); };
  if (report_converted_line_ends(manifest)) {
    compare();
    return false;
  }
  confirm_by(compare, fmt::format("{} match the manifest, and there are no others",
                                  counted(std::ssize(manifest), "file")));
  return true;
}

/// If an earlier release built the site, only its CSV tables can be built again and compared.
/// `remade` gets the published file's digest if the table agrees, and an empty digest if it differs
/// or if a table that every release writes is missing.
void SiteChecker::remake_table(const std::string& path, std::string_view content,
                               Manifest& remade) const {
  constexpr std::array<std::string_view, 5> in_every_release = {
      "tables/comparisons.csv", "tables/outcomes.csv", "tables/ranking.csv", "tables/results.csv",
      "tables/runs.csv"};
  const auto found = files.find(path);
  if (found == files.end()) {
    if (std::ranges::count(in_every_release, path) > 0) remade[path] = "";
  } else if (path.ends_with(".csv")) {
    remade[path] = is_earlier_table(read_file(site / path), content, path) ? found->second : "";
  }
}

void SiteChecker::check_pages(const std::function<void(const FileSink&)>& emit_content,
                              const std::string& maker, const std::string& maker_file) {
  report.pages_recomputed = !is_earlier_release(maker, release);
  Manifest remade;
  emit_content([&](const std::string& path, std::string_view content) {
    if (!report.pages_recomputed) return remake_table(path, content, remade);
    remade[path] = sha256_digest(content);
  });
  if (!report.pages_recomputed) {
    report.unchecked.push_back(fmt::format(
        "the pages, plots, archives, Markdown and LaTeX, beyond their digests: the site names "
        "trackbench {} as its maker, and this is {}. For pages that you can trust, build a site "
        "from its evidence",
        printable(maker), release));
    std::erase_if(files, [](const auto& file) { return !file.first.ends_with(".csv"); });
  } else if (maker != release) {
    object(maker_file, fmt::format("its maker, trackbench {}, is unknown to this release "
                                   "({}); if it is a later one, verify with that",
                                   printable(maker), release));
  }
  confirm_by(
      [&] { compare_with(remade, "a build from the evidence", false); },
      fmt::format("{} of {}", counted(std::ssize(remade), "file"),
                  report.pages_recomputed ? "pages, tables and plots made again, byte for byte"
                                          : "CSV made again, cell for cell"));
}

}  // namespace trackbench::leaderboard
