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

/// A suite is a named set of instances, with a record of what is known about each. The instances
/// are generated from a recipe, or read from files. See docs/reference/suites.md.
namespace trackbench {

/// One run of the reference solver. Its limit is in iterations, so it can be reproduced on any
/// machine.
struct BaselineRun {
  std::uint64_t seed = 1;
  std::uint64_t iteration_limit = 0;
  std::uint64_t iterations_to_best = 0;
  std::optional<Objective> objective;  ///< Absent if the run found no valid schedule.
  bool operator==(const BaselineRun&) const = default;
};

/// A best known value that has since been beaten. Its schedule is not kept.
struct FormerRecord {
  Objective objective = 0;
  std::string found_by;
  std::string found_on;

  bool operator==(const FormerRecord&) const = default;
};

/// The record of one instance. `verify_suite` checks it; opening a suite does not.
struct SuiteEntry {
  std::string name;  ///< Usable as a file name.
  std::string digest;
  int talks = 0;
  Status status = Status::Unknown;
  std::optional<Objective> lower_bound;  ///< Absent if the instance is infeasible.
  /// The kind of proof for the bound or the infeasibility.
  Evidence evidence = Evidence::SeatingBound;
  std::optional<Objective> best_known;
  std::string found_by;  ///< Who found the best known schedule.
  std::vector<BaselineRun> baseline;
  ProblemKind problem = ProblemKind::Seats;
  int family_version = 1;
  std::string found_on;  ///< The day in UTC, such as "2026-01-31", or empty if it is not known.
  std::vector<FormerRecord> former;  ///< The oldest first.

  /// Whether the validator can re-check the bound or the infeasibility.
  bool certified() const { return evidence != Evidence::Search; }
  /// For a real conference, the objective of the programme that was held, if that is known.
  std::optional<Objective> held() const {
    const FormerRecord first =
        former.empty() ? FormerRecord{best_known.value_or(0), found_by} : former[0];
    return first.found_by == "programme held" ? std::optional(first.objective) : std::nullopt;
  }
  bool operator==(const SuiteEntry&) const = default;
};

/// A suite as it was when it was opened. It is immutable, cheap to copy, and safe to share between
/// threads.
class Suite {
 public:
  /// Opens a bundled suite by its name, or a suite's folder by its path relative to `base`.
  /// "planted" always means the bundled suite, and "./planted" means a folder. Throws InputError.
  static Suite open(const std::string& name_or_folder, const std::filesystem::path& base = {});

  const std::string& name() const;
  const std::string& description() const;
  /// Absent for a bundled suite.
  const std::optional<std::filesystem::path>& folder() const;
  const std::vector<SuiteEntry>& entries() const;
  /// Whether the suite was generated from a secret that is not revealed yet. Its instances must
  /// then stay private.
  bool is_sealed() const;
  /// Warnings for the user, for example that a folder has the same name as this bundled suite.
  const std::vector<std::string>& remarks() const;
  /// The number of entries with this status.
  int count(Status status) const;
  /// Returns null if no instance has this name.
  const SuiteEntry* find(std::string_view instance_name) const;

  /// Generates the instance, or reads it from its file. Throws InputError if it does not have the
  /// recorded digest.
  Instance instance(const SuiteEntry& entry) const;
  /// Like `instance`, and adds the evidence for the record: the bound and the best known schedule,
  /// or the proof of infeasibility. Also throws InputError if the evidence is unreadable or holds
  /// an invalid schedule.
  Generated with_evidence(const SuiteEntry& entry) const;

 private:
  struct Impl;
  friend const Impl& impl_of(const Suite& suite);

  explicit Suite(std::shared_ptr<const Impl> impl);

  std::shared_ptr<const Impl> impl_;
};

/// The bundled suites whose instances trackbench generates itself.
std::vector<std::string> bundled_suite_names();
/// The bundled suites whose instances are third-party files that the user must obtain, such as
/// "cosplib".
std::vector<std::string> external_suite_names();

/// Checks that the folder holds every instance of an external suite, and saves the folder's path in
/// the user's settings. Throws InputError.
void locate_instances(const Suite& suite, const std::filesystem::path& folder);

/// Generates one instance again and checks its record. Returns a message for each fault.
std::vector<std::string> verify_entry(const Suite& suite, const SuiteEntry& entry);
/// Applies `verify_entry` to every instance, and checks that every instance of the recipe has a
/// record. The suite of an outside family holds its instances as files. With its `generator`, this
/// also checks that the recipe gives exactly those instances.
std::vector<std::string> verify_suite(const Suite& suite, const Generator& generator = {});

/// What `trackbench suite list --json` prints: the records of one suite, or the sizes of several.
std::string report_json(const Suite& suite);
std::string report_json(const std::vector<Suite>& suites);
/// What `trackbench suite verify --json` prints.
std::string report_json(const Suite& suite, const std::vector<std::string>& faults);

}  // namespace trackbench
