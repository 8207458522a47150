#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include <trackbench/records.hpp>
#include <trackbench/suite.hpp>

#include "leaderboard/site/publishing.hpp"

namespace trackbench::leaderboard {

constexpr const char* book_name = "records.json";
constexpr const char* book_format = "trackbench-records";
constexpr int book_format_version = 2;
constexpr const char* bound_gap_heading = "Gap to bound (%)";

/// All that a site of records shows, as read from its files.
struct RecordBook {
  struct Record {
    SuiteEntry entry;
    std::string stem;       ///< Of its pages, and unique on the site.
    std::string file_stem;  ///< Of its files, and unique in its suite.
    std::string instance_path;
    std::string certificate_path;
    Instance instance;
    Certificate certificate;
  };
  struct Chapter {
    std::string name;
    std::string description;
    std::string stem;
    std::vector<Record> records;

    std::string archive() const { return "downloads/" + stem + ".zip"; }
  };

  /// Throws InputError.
  explicit RecordBook(std::filesystem::path site);

  std::filesystem::path folder;
  int format_version = 0;
  std::string title;
  std::string maker;  ///< The release.
  RecordSiteOptions options;
  std::vector<Chapter> chapters;
};

/// Says which records do not follow from their certificates.
std::vector<std::string> recheck_all(const RecordBook& book);

/// `results` is from `results_digest`.
Imprint imprint_of(const RecordBook& book, std::string results);

markup::Sheet records_sheet(const RecordBook::Chapter& chapter);

/// Every file of the site but records.json, the evidence, the archives and the manifest.
void emit_content(const RecordBook& book, const Imprint& imprint, const FileSink& emit);

}  // namespace trackbench::leaderboard
