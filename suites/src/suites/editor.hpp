#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <trackbench/protocol.hpp>
#include <trackbench/suite_upkeep.hpp>

#include "base/folder_change.hpp"

namespace trackbench::suites {

/// Opens a suite's folder, even if it has the name of a bundled suite.
Suite open_folder(const std::filesystem::path& folder);

/// Throws InputError if the suite has no such instance.
const SuiteEntry& entry_named(const Suite& suite, const std::string& name);

/// Wraps a schedule in a certificate that claims no bound.
Certificate offer_of(const SuiteEntry& entry, Schedule schedule);

/// Writes an instance's certificate. `witness` is the objective of the hidden schedule. If the best
/// schedule has that objective, the schedule is not stored, since the generator reproduces an
/// equally good one.
void store_evidence(FolderChange& change, const std::string& name, const Generated& known,
                    std::optional<Objective> witness);

/// Writes the certificates that `rescore_midnight_records` corrected. Call this before writing the
/// records, since they are written in the newest format version, which `Suite::open` does not
/// correct.
void store_rescored(const Suite& suite, FolderChange& change);

/// A schedule, bound or proof of infeasibility that may improve a record.
struct Offer {
  Certificate certificate;
  std::string found_by;
  std::string found_on;  ///< The day, or empty for today.
};

/// One transaction on the records of a suite's folder. It locks the folder, so other editors wait
/// until it is destroyed.
class RecordEditor {
 public:
  explicit RecordEditor(const std::filesystem::path& folder);

  /// Updates a record with the offers that improve it, and skips offers that the validator rejects.
  /// Call it at most once for each instance.
  RecordChange consider(const std::string& name, const std::vector<Offer>& offers);
  void set_baseline(const std::string& name, std::vector<BaselineRun> runs);
  /// Replaces the portfolio's runs that have the same instance, solver and seed as these, and takes
  /// the current best known values as the reference values. `runs` is by the instance's digest.
  void update_portfolio(const std::multimap<std::string, PortfolioRun>& runs);
  void commit();

 private:
  SuiteEntry& changeable(const std::string& name);

  FolderChange change_;
  Suite suite_;
  std::vector<SuiteEntry> entries_;
  bool has_new_portfolio_ = false;
};

}  // namespace trackbench::suites
