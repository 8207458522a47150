#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <trackbench/suite_upkeep.hpp>

#include "base/folder_change.hpp"

namespace trackbench::suites {

/// Also a folder that has a bundled suite's name.
Suite open_folder(const std::filesystem::path& folder);

/// Throws InputError.
const SuiteEntry& entry_named(const Suite& suite, const std::string& name);

/// A certificate that says nothing beyond the schedule.
Certificate offer_of(const SuiteEntry& entry, Schedule schedule);

/// A witness of this objective is regenerated, so it is not stored.
void store_evidence(FolderChange& change, const std::string& name, const Generated& known,
                    std::optional<Objective> witness);

/// Records are written in the newest version, so their evidence has to follow.
void store_rescored(const Suite& suite, FolderChange& change);

struct Offer {
  Certificate certificate;
  std::string found_by;
  std::string found_on;  ///< Empty for today.
};

/// One change to the records of a suite's folder. Other editors wait while it lives.
class RecordEditor {
 public:
  explicit RecordEditor(const std::filesystem::path& folder);

  /// Takes what is better than the record, once for each instance. An offer that the validator
  /// objects to is left out.
  RecordChange consider(const std::string& name, const std::vector<Offer>& offers);
  void set_baseline(const std::string& name, std::vector<BaselineRun> runs);
  void commit();

 private:
  SuiteEntry& changeable(const std::string& name);

  FolderChange change_;
  Suite suite_;
  std::vector<SuiteEntry> entries_;
};

}  // namespace trackbench::suites
