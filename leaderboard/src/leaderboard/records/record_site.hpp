#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <trackbench/protocol.hpp>
#include <trackbench/records.hpp>
#include <trackbench/suite.hpp>

#include "leaderboard/site/publishing.hpp"
#include "markup/view.hpp"

namespace trackbench::leaderboard {

constexpr const char* records_json_name = "records.json";
constexpr const char* records_json_format = "trackbench-records";
constexpr int records_json_version = 2;
constexpr const char* bound_gap_heading = "Gap to bound (%)";

/// The content of a site of records, as read from its files. It has one section for each suite.
struct RecordSite {
  struct Record {
    SuiteEntry entry;
    std::string stem;       ///< The file name of its pages, without extension. Unique on the site.
    std::string file_stem;  ///< The same for its evidence files. Unique in its suite.
    std::string instance_path;
    std::string certificate_path;
    Instance instance;
    Certificate certificate;
  };
  struct Section {
    std::string name;
    std::string description;
    std::string stem;
    std::vector<Record> records;
    std::optional<Benchmark> benchmark;  ///< Present if the suite has a protocol.

    std::string archive() const { return "downloads/" + stem + ".zip"; }
  };

  /// Throws InputError.
  explicit RecordSite(std::filesystem::path site);

  /// The name of the first suite that has a protocol, or "".
  std::string reported_suite() const;

  std::filesystem::path folder;
  int format_version = 0;
  std::string title;
  std::string maker;  ///< The release that built the site.
  RecordSiteOptions options;
  std::vector<Section> sections;
};

/// Checks every record against its certificate, and returns the objections.
std::vector<std::string> recheck_all(const RecordSite& content);

/// `results` is the value of `results_digest`.
SiteInfo site_info(const RecordSite& content, std::string results);

markup::Sheet records_sheet(const RecordSite::Section& section);

/// Emits every file of the site except records.json, the evidence, the archives and the manifest.
void emit_content(const RecordSite& content, const SiteInfo& info, const FileSink& emit);

/// Whether the text is an http or https URL. Only such text becomes a link, so that a link cannot
/// run a script.
bool is_web_address(std::string_view text);

/// The publisher's introduction, the two problems with a picture each, and the first steps.
std::string introduction_html(const RecordSite& content);

/// Emits the page of rules and formats, the example files and the JSON Schemas.
void emit_guide(const RecordSite& content, const Publisher& publisher);

}  // namespace trackbench::leaderboard
