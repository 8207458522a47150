#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <trackbench/formats.hpp>
#include <trackbench/generator.hpp>

/// Generating into files, and the steps of a competition. See docs/reference/generator.md.
namespace trackbench {

/// Every family and every setting, with its range and meaning, as text for a terminal.
std::string families_and_settings();

/// Where instances and their companions go.
struct GenerationTarget {
  std::filesystem::path output;
  bool in_folders = false;  ///< Then all three paths are folders, with a file for each instance.
  std::optional<InstanceFormat> format;  ///< For a folder, or a file without an extension.
  std::optional<std::filesystem::path> witness;
  std::optional<std::filesystem::path> certificate;
  /// May add to what the family has proved, as `add_standard_bound` does.
  std::function<void(Generated&)> refine;
  /// Whether a file in a folder may go that belongs to another instance of the same name.
  bool may_replace = false;
};

struct WrittenInstance {
  std::string name;
  std::filesystem::path file;
  std::string digest;
  ProblemKind problem = ProblemKind::Seats;
  Status status = Status::Unknown;
  std::optional<Objective> lower_bound;  ///< Absent where the status is infeasible.
  std::optional<Objective> objective;    ///< Of the witness.
  Evidence evidence = Evidence::SeatingBound;
  std::string same_as;  ///< The name of an earlier one that is the same problem.
};

/// A point of a grid whose settings cannot work together.
struct SkippedPoint {
  std::string name;
  std::string reason;
};

struct Generation {
  std::vector<WrittenInstance> written;
  std::vector<SkippedPoint> skipped;
};

/// Generates and writes one instance after another. Throws Refusal for a recipe's only point.
Generation write_instances(const Recipe& recipe, const GenerationTarget& target,
                           const std::function<void(const Generated&)>& on_written = {},
                           const WarningSink& warn = {});

/// What `trackbench generate --json` prints.
std::string report_json(const Generation& generation);

/// Writes a fresh secret that only its owner may read, and returns it. Throws InputError if the
/// file exists.
std::string write_new_secret(const std::filesystem::path& file);

struct RevealedInstance {
  std::filesystem::path file;
  std::optional<std::string> objection;  ///< Why the secret does not account for it.
};

struct RevealReport {
  std::string secret_digest;
  std::vector<RevealedInstance> instances;

  bool valid() const;
};

/// Checks that the secret, once it is published, gives each of these instances.
RevealReport check_reveal(const std::string& secret,
                          const std::vector<std::filesystem::path>& instances,
                          const WarningSink& warn = {});

/// What `trackbench reveal --json` prints.
std::string report_json(const RevealReport& report);

}  // namespace trackbench
