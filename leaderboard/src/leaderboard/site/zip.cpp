#include "leaderboard/site/zip.hpp"

#include <memory>

#include <fmt/format.h>
#include <zip.h>

#include "base/files.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "harness/results/layout.hpp"
#include "leaderboard/site/manifest.hpp"

namespace trackbench::leaderboard {

using OpenZip = std::unique_ptr<zip_t, decltype(&zip_discard)>;

void write_zip(const std::filesystem::path& file, const Members& members) {
  constexpr zip_uint16_t first_of_january_1980 = 1 << 5 | 1;
  constexpr zip_uint32_t readable_file = 0100644U << 16;
  constexpr zip_uint32_t usual_level = 6;
  if (file.has_parent_path()) make_folder(file.parent_path());
  OpenZip archive(zip_open(file.c_str(), ZIP_CREATE | ZIP_TRUNCATE, nullptr), zip_discard);
  const auto check = [&](bool succeeded) {
    if (succeeded) return;
    throw OutputError(fmt::format("{}: cannot write: {}", file.string(),
                                  archive ? zip_strerror(archive.get()) : "cannot create it"));
  };
  check(archive != nullptr);
  for (const auto& [path, content] : members) {
    zip_source_t* source = zip_source_buffer(archive.get(), content.data(), content.size(), 0);
    check(source != nullptr);
    const zip_int64_t added = zip_file_add(archive.get(), path.c_str(), source, 0);
    if (added < 0) zip_source_free(source);
    check(added >= 0);
    const auto index = static_cast<zip_uint64_t>(added);
    check(zip_file_set_dostime(archive.get(), index, 0, first_of_january_1980, 0) == 0);
    check(zip_set_file_compression(archive.get(), index, ZIP_CM_DEFLATE, usual_level) == 0);
    check(zip_file_set_external_attributes(archive.get(), index, 0, ZIP_OPSYS_UNIX,
                                           readable_file) == 0);
  }
  check(zip_close(archive.get()) == 0);
  static_cast<void>(archive.release());  // zip_close has freed it.
}

bool zip_holds(const std::filesystem::path& file, const Members& members) {
  const OpenZip archive(zip_open(file.c_str(), ZIP_RDONLY | ZIP_CHECKCONS, nullptr), zip_discard);
  if (!archive || zip_get_num_entries(archive.get(), 0) != std::ssize(members)) return false;
  for (const auto& [path, content] : members) {
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> member(
        zip_fopen(archive.get(), path.c_str(), 0), zip_fclose);
    // Ask for one byte more than expected, to detect a longer file without unpacking all of it.
    std::string found(content.size() + 1, '\0');
    if (!member || zip_fread(member.get(), found.data(), found.size()) != std::ssize(content) ||
        !found.starts_with(content))
      return false;
  }
  return true;
}

void check_archive_path(const std::filesystem::path& archive, const std::filesystem::path& site) {
  if (lower_case(archive.extension().native()) != ".zip")
    fail_at(archive.string(), 0, "the name of an archive must end in .zip");
  if (lies_in(real_path(archive), real_path(site)))
    fail_at(archive.string(), 0, "the archive must lie outside the site's folder");
  refuse_if_input(archive);
}

void archive_site(const std::filesystem::path& site, const std::filesystem::path& archive) {
  const std::string top = harness::readable_part(archive.stem().native()) + "/";
  const std::string manifest = read_file(site / manifest_name);
  Members members = {{top + manifest_name, manifest}};
  for (const auto& [path, digest] : parse_manifest(manifest, site / manifest_name))
    members[top + path] = read_file(site / path);
  write_zip(archive, members);
}

}  // namespace trackbench::leaderboard
