#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <trackbench/formats.hpp>
#include <trackbench/generator.hpp>

/// Generating instances into files, and making and checking the secret of a competition. See
/// docs/reference/generator.md.
namespace trackbench {

/// The text that `trackbench generate --list` prints: every family, and every setting with its
/// range and meaning.
std::string families_and_settings();

/// Where to write the instances, their hidden schedules (witnesses) and their certificates.
struct GenerationTarget {
  std::filesystem::path output;
  /// If true, `output`, `witness` and `certificate` are folders that get one file per instance.
  bool in_folders = false;
  /// The format of the files in a folder, or of an output file that has no extension.
  std::optional<InstanceFormat> format;
  std::optional<std::filesystem::path> witness;
  std::optional<std::filesystem::path> certificate;
  /// Called before an instance is written. It may strengthen the certificate, as
  /// `add_standard_bound` does.
  std::function<void(Generated&)> refine;
  /// Whether files in a folder may be overwritten if they belong to a different instance of the
  /// same name.
  bool may_replace = false;
  int jobs = 1;  ///< The instances that are generated and refined in parallel.
};

/// An instance that was written, and what is known about it.
struct WrittenInstance {
  std::string name;
  std::filesystem::path file;
  std::string digest;
  ProblemKind problem = ProblemKind::Seats;
  Status status = Status::Unknown;
  std::optional<Objective> lower_bound;  ///< Absent if the instance is infeasible.
  std::optional<Objective> objective;    ///< The objective of the hidden schedule, if there is one.
  Evidence evidence = Evidence::SeatingBound;
  std::string same_as;  ///< The name of an earlier instance with the same digest, if any.
};

/// A combination of settings in a recipe that was skipped because no instance satisfies it.
struct SkippedPoint {
  std::string name;
  std::string reason;
};

struct Generation {
  std::vector<WrittenInstance> written;
  std::vector<SkippedPoint> skipped;
};

/// Generates and writes the recipe's instances in order. Combinations of settings that cannot work
/// are skipped and reported. If the recipe has only one combination, its Refusal is thrown instead.
/// If an outside generator fails, the finished instances are written before GeneratorFailure is
/// thrown.
Generation write_instances(const Recipe& recipe, const GenerationTarget& target,
                           const std::function<void(const Generated&)>& on_written = {},
                           const WarningSink& warn = {});

/// The text that `trackbench generate --json` prints.
std::string report_json(const Generation& generation);

/// Writes a new secret to a file that only its owner may read, and returns the secret. Throws
/// InputError if the file exists.
std::string write_new_secret(const std::filesystem::path& file);

struct RevealedInstance {
  std::filesystem::path file;
  std::optional<std::string> objection;  ///< Why the check failed. Absent if it passed.
};

struct RevealReport {
  std::string secret_digest;
  std::vector<RevealedInstance> instances;

  /// Whether every instance passed the check.
  bool valid() const;
};

/// Checks that each instance was generated from this secret, by generating it again.
RevealReport check_reveal(const std::string& secret,
                          const std::vector<std::filesystem::path>& instances,
                          const WarningSink& warn = {}, const Generator& generator = {});

/// The text that `trackbench reveal --json` prints.
std::string report_json(const RevealReport& report);

}  // namespace trackbench
