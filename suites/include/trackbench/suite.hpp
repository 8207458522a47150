#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <trackbench/certificate.hpp>
#include <trackbench/generator.hpp>
#include <trackbench/instance.hpp>

/// A suite is a recipe, or a list of other people's files, with what is known about each instance.
/// See docs/reference/suites.md.
namespace trackbench {

/// One run of the reference solver, limited by iterations so that it can be repeated anywhere.
struct BaselineRun {
  std::uint64_t seed = 1;
  std::uint64_t iteration_limit = 0;
  std::uint64_t iterations_to_best = 0;
  std::optional<Objective> objective;  ///< Absent if it found no valid schedule.
  bool operator==(const BaselineRun&) const = default;
};

/// A best known value that has since been beaten. Its schedule is not kept.
struct FormerRecord {
  Objective objective = 0;
  std::string found_by;
  std::string found_on;

  bool operator==(const FormerRecord&) const = default;
};

/// What a suite records. `verify_suite` re-checks it; opening a suite does not.
struct SuiteEntry {
  std::string name;  ///< Fit for a file name.
  std::string digest;
  int talks = 0;
  Status status = Status::Unknown;
  std::optional<Objective> lower_bound;        ///< Absent where the status is infeasible.
  Evidence evidence = Evidence::SeatingBound;  ///< For the bound or the infeasibility.
  std::optional<Objective> best_known;
  std::string found_by;  ///< Who found the best known schedule.
  std::vector<BaselineRun> baseline;
  ProblemKind problem = ProblemKind::Seats;
  int family_version = 1;
  std::string found_on;  ///< The day in UTC, as "2026-01-31". Empty where it is not known.
  std::vector<FormerRecord> former;  ///< The oldest first.

  /// Whether the validator can re-check the bound or the infeasibility.
  bool certified() const { return evidence != Evidence::Search; }
  bool operator==(const SuiteEntry&) const = default;
};

/// Constant. Copies are cheap, and threads may share one.
class Suite {
 public:
  /// A bundled name, or else a folder, relative to `base`. A bundled name always means the bundled
  /// suite; "./planted" is a folder.
  /// Throws InputError.
  static Suite open(const std::string& name_or_folder, const std::filesystem::path& base = {});

  const std::string& name() const;
  const std::string& description() const;
  /// Absent for a bundled suite.
  const std::optional<std::filesystem::path>& folder() const;
  const std::vector<SuiteEntry>& entries() const;
  /// Whether it comes from a secret that has not been revealed. Its instances are then private.
  bool is_sealed() const;
  /// What its user should be told, such as that a folder has the same name.
  const std::vector<std::string>& remarks() const;
  /// The entries with this status.
  int count(Status status) const;
  /// Null if there is none of that name.
  const SuiteEntry* find(std::string_view instance_name) const;

  /// Regenerates the instance, or reads it from the user's copy of an external suite.
  /// Throws InputError if it does not have the recorded digest.
  Instance instance(const SuiteEntry& entry) const;
  /// The same, with the evidence for its record: the bound and the best known schedule, or the
  /// conflict. Throws InputError also if the evidence cannot be read or holds an invalid schedule.
  Generated with_evidence(const SuiteEntry& entry) const;

 private:
  struct Impl;
  friend const Impl& impl_of(const Suite& suite);

  explicit Suite(std::shared_ptr<const Impl> impl);

  std::shared_ptr<const Impl> impl_;
};

/// The bundled suites that need nothing else.
std::vector<std::string> bundled_suite_names();
/// Those whose instances are other people's files, such as "cosplib".
std::vector<std::string> external_suite_names();

/// Checks that the folder holds every instance of an external suite, and keeps its name in the
/// user's settings. Throws InputError.
void locate_instances(const Suite& suite, const std::filesystem::path& folder);

/// Regenerates one instance and re-checks its record. Returns what is wrong, in words.
std::vector<std::string> verify_entry(const Suite& suite, const SuiteEntry& entry);
/// The same for every instance, and that the suite lists all that its recipe yields.
std::vector<std::string> verify_suite(const Suite& suite);

/// What `trackbench suite list --json` prints: of one suite its records, and of several their
/// sizes.
std::string report_json(const Suite& suite);
std::string report_json(const std::vector<Suite>& suites);
/// What `trackbench suite verify --json` prints.
std::string report_json(const Suite& suite, const std::vector<std::string>& faults);

}  // namespace trackbench
