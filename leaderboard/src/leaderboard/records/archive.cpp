#include "leaderboard/records/archive.hpp"

#include <fmt/format.h>

#include <trackbench/formats.hpp>

#include "base/files.hpp"
#include "base/text.hpp"
#include "leaderboard/site/licence.hpp"
#include "suites/collection.hpp"
#include "suites/protocol_files.hpp"

namespace trackbench::leaderboard {
namespace {

std::string readme_of(const RecordSite::Section& section, const SiteInfo& info, bool has_licence) {
  return fmt::format(
      "The suite {}, from the site {}.\n{}\n{}\n\n"
      "instances/     The instances, as JSON, except those whose source gives no licence.\n"
      "schedules/     The best known schedule of each instance that has one.\n"
      "certificates/  The evidence for each lower bound or infeasibility.\n"
      "records.csv    The status, bound, best known value and holder of each instance.\n{}\n"
      "To check a schedule: trackbench validate instances/NAME.json schedules/NAME.json\n"
      "The site's guide describes the problems and the formats, and how to send in a result.\n{}",
      in_quotes(section.name), in_quotes(info.title), section.description, info.origin.sentence(),
      section.benchmark
          ? "protocol.toml  The limits and seeds under which a paper reports results.\n"
            "portfolio.json The dated best known values, and the baselines' results under the "
            "protocol.\n"
          : "",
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
    if (!suites::is_withheld(record.entry.digest))
      members[path("instances")] = read_file(content.folder / record.instance_path);
    members[path("certificates")] = read_file(content.folder / record.certificate_path);
    if (const auto& schedule = record.certificate.schedule)
      members[path("schedules")] =
          format_schedule(*schedule, record.instance, ScheduleFormat::Json);
    has_licence = has_licence || is_from_cosplib(record.instance);
  }
  members[top + "records.csv"] = sheet_csv(records_sheet(section), info.origin);
  if (section.benchmark) {
    members[top + suites::protocol_file] = suites::format_protocol(section.benchmark->protocol);
    members[top + suites::portfolio_file] = suites::format_portfolio(*section.benchmark);
  }
  members[top + "README.txt"] = readme_of(section, info, has_licence);
  if (has_licence) members[top + "LICENSE-CoSPLib.txt"] = cosplib_licence();
  return members;
}

}  // namespace trackbench::leaderboard
