#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <trackbench/formats.hpp>
#include <trackbench/suite.hpp>

/// Creating suite folders and changing their records. The validator checks every schedule and
/// certificate before it enters a record.
namespace trackbench {

struct SuiteCreation {
  int instances = 0;
  int kept = 0;  ///< The number of unchanged instances whose records the folder already held.
  std::vector<std::string> refusals;
};

/// Creates a suite: writes the recipe, and a record for each of its instances. If the folder
/// already holds a suite, the records of unchanged instances stay. If any record would be lost, it
/// throws InputError unless `may_drop` is set.
///
/// The suite of an outside family holds its instances as files, which are generated on `jobs`
/// threads. After a GeneratorFailure, the finished instances are in the subfolder `unfinished`.
SuiteCreation create_suite(const std::filesystem::path& folder, const Recipe& recipe,
                           bool may_drop = false, int jobs = 1);
/// Creates a suite from a recipe file, which is copied unchanged.
SuiteCreation create_suite(const std::filesystem::path& folder,
                           const std::filesystem::path& recipe_file, bool may_drop = false,
                           const Generator& generator = {}, int jobs = 1);

/// Reads instance files as a recipe, so that they can be graded. Its requests have no family, and
/// are named after the files.
Recipe recipe_of_files(const std::vector<std::filesystem::path>& files,
                       const WarningSink& warn = {});
/// Creates a suite from instance files. The suite stores JSON copies that are named after the
/// files.
SuiteCreation create_suite_of_files(const std::filesystem::path& folder,
                                    const std::vector<std::filesystem::path>& files,
                                    bool may_drop = false, const WarningSink& warn = {});

/// Creates a sealed suite, with the secret as the recipe's seed. The folder holds the instances as
/// files, so it must stay private. Its subfolder `public` holds the recipe and the digests of the
/// secret and the instances, which can be published before a competition.
SuiteCreation create_sealed_suite(const std::filesystem::path& folder,
                                  const std::filesystem::path& recipe_file,
                                  const std::string& secret, bool may_drop = false,
                                  const Generator& generator = {}, int jobs = 1);
SuiteCreation create_sealed_suite(const std::filesystem::path& folder, const Recipe& recipe,
                                  const std::string& secret, bool may_drop = false, int jobs = 1);
/// Checks that the secret generates the instances of a sealed suite, and turns it into an ordinary
/// suite. The records stay, and gain the generator's bounds and hidden schedules. Throws
/// InputError.
SuiteCreation reveal_suite(const std::filesystem::path& folder, const std::string& secret,
                           const Generator& generator = {});

struct DrawOptions {
  std::uint64_t seed = 1;
  std::string secret;   ///< If set, it replaces the seed, and the new suite is sealed.
  Generator generator;  ///< For the suite of an outside family.
  int jobs = 1;
};

/// Creates a suite with the settings and the protocol of `design`, but with new random instances.
/// Its file baselines.toml is a bench file for the reference solver's algorithms. Throws InputError
/// if the suite has no recipe, or if the folder already holds a suite.
SuiteCreation draw_suite(const Suite& design, const std::filesystem::path& folder,
                         const DrawOptions& options);

/// Copies a suite, which may be a bundled one, into a folder that holds no suite yet.
void copy_suite(const Suite& suite, const std::filesystem::path& folder);

struct RecordChange {
  SuiteEntry before;
  SuiteEntry after;
  /// The validator's objections. If there are any, nothing was changed.
  std::vector<std::string> objections;

  bool improved() const { return after != before; }
};

/// Finds an entry by its name, or by the digest of the instance in the named file. Throws
/// InputError.
SuiteEntry entry_for(const Suite& suite, const std::string& name_or_file,
                     const WarningSink& warn = {});

/// Returns the suite's folder. Throws InputError for a bundled suite, whose records cannot change.
std::filesystem::path changeable_folder(const Suite& suite);

/// These two functions update an instance's record if the schedule, bound or proof of infeasibility
/// improves it. Several processes may call them at once.
RecordChange offer_certificate(const std::filesystem::path& folder, const std::string& name,
                               const Certificate& offer, const std::string& found_by);
RecordChange offer_schedule(const std::filesystem::path& folder, const std::string& name,
                            const Schedule& schedule, const std::string& found_by);

struct BaselineOptions {
  std::uint64_t iterations = 1'000'000;  ///< The limit for each run.
  int runs = 3;                          ///< Runs on each instance, with the seeds 1, 2, ...
  int jobs = 1;
  /// Receives the number of instances done so far. Calls never overlap.
  std::function<void(std::size_t)> on_progress;
};

/// Runs the reference solver on every instance, and records its objectives as the baseline. Better
/// schedules and bounds enter the records too. If an instance's status is still unknown after that,
/// `prove` runs on that instance for up to a minute.
void measure_baselines(const std::filesystem::path& folder, const BaselineOptions& options = {});

struct SuiteFiles {
  std::vector<std::filesystem::path> files;
  /// A message for each instance that the format cannot represent.
  std::vector<std::string> refusals;
};

/// Writes a suite's instances into `folder`, and optionally its certificates and best known
/// schedules into `evidence`. An existing file that holds a different instance is replaced only if
/// `may_replace` is set.
SuiteFiles write_suite(const Suite& suite, const std::filesystem::path& folder,
                       InstanceFormat format = InstanceFormat::Json,
                       const std::optional<std::filesystem::path>& evidence = {},
                       const WarningSink& warn = {}, bool may_replace = false);

/// What `trackbench suite create`, `record` and `build` print with `--json`.
std::string report_json(const SuiteCreation& creation);
std::string report_json(const RecordChange& change);
std::string report_json(const SuiteFiles& written);

}  // namespace trackbench
