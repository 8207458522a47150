#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <trackbench/formats.hpp>
#include <trackbench/suite.hpp>

/// Making and changing suite folders. Nothing enters a record before the validator has checked it.
namespace trackbench {

struct SuiteCreation {
  int instances = 0;
  int kept = 0;  ///< Records that the folder held already, for instances that are unchanged.
  std::vector<std::string> refusals;
};

/// Writes the recipe and a record for each of its instances. A suite that is there already keeps
/// its records; one that would lose any is refused unless `may_drop` is set.
SuiteCreation create_suite(const std::filesystem::path& folder, const Recipe& recipe,
                           bool may_drop = false);
/// The same for a recipe's file, whose text is kept as it is.
SuiteCreation create_suite(const std::filesystem::path& folder,
                           const std::filesystem::path& recipe_file, bool may_drop = false);

/// The same for instance files, of which the suite keeps copies as JSON, named after them.
SuiteCreation create_suite_of_files(const std::filesystem::path& folder,
                                    const std::vector<std::filesystem::path>& files,
                                    bool may_drop = false, const WarningSink& warn = {});

/// The same for a recipe whose seed is this secret. The folder gets the instances as files, so it
/// is private. Its subfolder `public` has the recipe and a commitment, to publish beforehand.
SuiteCreation create_sealed_suite(const std::filesystem::path& folder,
                                  const std::filesystem::path& recipe_file,
                                  const std::string& secret, bool may_drop = false);
/// Checks that the secret gives those instances, and makes an ordinary suite of them. Its records
/// stay, and gain what the generator knows. Throws InputError.
SuiteCreation reveal_suite(const std::filesystem::path& folder, const std::string& secret);

/// Copies a suite, bundled or not, into a folder that holds none.
void copy_suite(const Suite& suite, const std::filesystem::path& folder);

struct RecordChange {
  SuiteEntry before;
  SuiteEntry after;
  std::vector<std::string> objections;  ///< If there are any, nothing was changed.

  bool improved() const { return after != before; }
};

/// An entry by its name, or by the instance in the file of that name. Throws InputError.
SuiteEntry entry_for(const Suite& suite, const std::string& name_or_file,
                     const WarningSink& warn = {});

/// The folder in which its records can change. Throws InputError for a bundled suite.
std::filesystem::path changeable_folder(const Suite& suite);

/// Enter what is better than the record: a schedule, a bound, a proof of infeasibility. Several
/// processes may do so at once.
RecordChange offer_certificate(const std::filesystem::path& folder, const std::string& name,
                               const Certificate& offer, const std::string& found_by);
RecordChange offer_schedule(const std::filesystem::path& folder, const std::string& name,
                            const Schedule& schedule, const std::string& found_by);

struct BaselineOptions {
  std::uint64_t iterations = 1'000'000;  ///< For each run.
  int runs = 3;                          ///< With the seeds 1, 2, ...
  int jobs = 1;
  /// Gets the number of instances done, on one thread at a time.
  std::function<void(std::size_t)> on_progress;
};

/// Records the reference solver's scores, and whatever better it finds on the way. An instance
/// whose status is still unknown then gets a minute of `prove`.
void measure_baselines(const std::filesystem::path& folder, const BaselineOptions& options = {});

struct SuiteFiles {
  std::vector<std::filesystem::path> files;
  std::vector<std::string> refusals;  ///< For each instance that the format cannot hold.
};

/// Writes a suite's instances, and into `evidence` its certificates and best known schedules.
/// Another instance's file of the same name is refused, unless `may_replace` is set.
SuiteFiles write_suite(const Suite& suite, const std::filesystem::path& folder,
                       InstanceFormat format = InstanceFormat::Json,
                       const std::optional<std::filesystem::path>& evidence = {},
                       const WarningSink& warn = {}, bool may_replace = false);

/// What `trackbench suite create`, `record` and `build` print with `--json`.
std::string report_json(const SuiteCreation& creation);
std::string report_json(const RecordChange& change);
std::string report_json(const SuiteFiles& written);

}  // namespace trackbench
