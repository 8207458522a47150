#include "leaderboard/records/archive.hpp"

#include <memory>

#include <fmt/format.h>
#include <zip.h>

#include <trackbench/formats.hpp>

#include "base/files.hpp"
#include "base/text.hpp"
#include "leaderboard/site/licence.hpp"

namespace trackbench::leaderboard {
namespace {

using OpenZip = std::unique_ptr<zip_t, decltype(&zip_discard)>;

std::string readme_of(const RecordSite::Section& section, const SiteInfo& info, bool has_licence) {
  return fmt::format(
      "The suite {}, from the site {}.\n{}\n{}\n\n"
      "instances/     The instances, as JSON.\n"
      "schedules/     The best known schedule of each instance that has one.\n"
      "certificates/  The evidence for each lower bound or infeasibility.\n"
      "records.csv    The status, bound, best known value and holder of each instance.\n\n"
      "To check a schedule: trackbench validate instances/NAME.json schedules/NAME.json\n"
      "The site's guide describes the problems and the formats, and how to send in a result.\n{}",
      in_quotes(section.name), in_quotes(info.title), section.description, info.origin.sentence(),
      has_licence ? fmt::format("\n{} See LICENSE-CoSPLib.txt.\n", cosplib_credit) : "");
}

}  // namespace

Members archive_members(const RecordSite& content, const RecordSite::Section& section,
                        const SiteInfo& info) {
  const std::string top = section.stem + "/";
  Members members;
  bool has_licence = false;
  for (const RecordSite::Record& record : section.records) {
    const auto path = [&](const char* folder) {
      return fmt::format("{}{}/{}.json", top, folder, record.file_stem);
    };
    members[path("instances")] = read_file(content.folder / record.instance_path);
    members[path("certificates")] = read_file(content.folder / record.certificate_path);
    if (const auto& schedule = record.certificate.schedule)
      members[path("schedules")] =
          format_schedule(*schedule, record.instance, ScheduleFormat::Json);
    has_licence = has_licence || is_from_cosplib(record.instance);
  }
  members[top + "records.csv"] = sheet_csv(records_sheet(section), info.origin);
  members[top + "README.txt"] = readme_of(section, info, has_licence);
  if (has_licence) members[top + "LICENSE-CoSPLib.txt"] = cosplib_licence();
  return members;
}

void write_zip(const std::filesystem::path& file, const Members& members) {
  constexpr zip_uint16_t first_of_january_1980 = 1 << 5 | 1;
  constexpr zip_uint32_t readable_file = 0100644U << 16;
  constexpr zip_uint32_t usual_level = 6;
  make_folder(file.parent_path());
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

}  // namespace trackbench::leaderboard
