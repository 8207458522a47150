#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <trackbench/suite.hpp>

#include "base/document/document.hpp"
#include "base/json.hpp"
#include "base/resource.hpp"
#include "suites/collection.hpp"

namespace trackbench::suites {

constexpr const char* recipe_file = "recipe.toml";
/// Replaces the recipe in an external suite.
constexpr const char* collection_file = "collection.toml";
/// Replaces the recipe in a suite that stores instance files.
constexpr const char* files_file = "files.toml";
constexpr const char* sealed_file = "sealed.toml";  ///< The recipe of a sealed suite.
/// The recipe of an outside family. Its instances are stored as files.
constexpr const char* outside_recipe_file = "generator-recipe.toml";
constexpr const char* records_file = "suite.json";

/// The holder's name in records that the reference solver found.
constexpr const char* our_solver = "reference solver";

/// The files of the bundled suites, which CMake embeds from suites/catalogue/.
std::span<const Resource> suite_catalogue();

/// The names of the bundled suites that have this file, sorted.
std::vector<std::string> suites_with(std::string_view file);

/// Throws InputError if the folder holds a suite or a recipe.
void refuse_taken_folder(const std::filesystem::path& folder);

/// The path, within a suite, of the certificate that improves on the generator's own.
std::string evidence_file(const std::string& instance_name);

std::string instance_file(const std::string& instance_name);
std::vector<SuiteEntry> parse_records(std::string bytes, const std::string& source,
                                      int* version = nullptr);
std::optional<Objective> objective_at(const Field& row, std::string_view key);
Json entry_json(const SuiteEntry& entry);
std::string format_records(const std::vector<SuiteEntry>& entries);

/// The instance with a certificate that holds only the seating bound or the counting bound.
Generated with_plain_bound(const Instance& instance);

/// Updates `known` with the schedule, bound or proof of infeasibility of `offer`, wherever `offer`
/// is better. Throws InputError if the schedule is invalid. The bound and the proof are not
/// checked.
void merge_evidence(Generated& known, const Certificate& offer);

/// Returns a message for each former record that the next record does not beat.
std::vector<std::string> faults_of_former_records(const SuiteEntry& entry);

/// Returns the entry with its digest, size, status, bound and best known value taken from `known`.
SuiteEntry with_figures(SuiteEntry entry, const Generated& known);

}  // namespace trackbench::suites

namespace trackbench {

/// What `Suite::open` has read. Other files of the library reach it through `impl_of`.
struct Suite::Impl {
  std::string name;
  std::optional<std::filesystem::path> folder;
  std::string description;
  std::map<std::string, InstanceRequest> requests;
  std::optional<suites::Collection> collection;
  bool holds_files = false;
  std::string secret_digest;  ///< Empty unless the suite is sealed.
  std::vector<SuiteEntry> entries;
  std::vector<std::string> remarks;
  /// Certificates from `rescore_midnight_records`, by instance name. They replace the stored
  /// evidence.
  std::map<std::string, Certificate> rescored_certificates;
  /// The position of each entry, by name.
  std::map<std::string, std::size_t, std::less<>> positions;

  /// Reads one of the suite's files, or returns nothing if it is missing.
  std::optional<std::string> read(const std::string& file) const;
  /// The name of one of the suite's files for use in messages.
  std::string source(const std::string& file) const;
  /// Like `read`, but throws InputError if the file is missing.
  std::string required_file(const std::string& file) const;

  /// Whether an instance that records the digest of a secret must still be kept private.
  bool keeps_secrets() const { return holds_files && !read(suites::outside_recipe_file); }

  /// Sets `name` and `folder` from the arguments of `Suite::open`.
  void locate(const std::string& name_or_folder, const std::filesystem::path& base);
  /// Generates or reads the instance, without the suite's stored evidence. Throws InputError if the
  /// instance does not have the recorded digest.
  Generated regenerate(const SuiteEntry& entry) const;
  /// Adds the suite's stored certificate for this instance, if there is one, to `known`.
  void add_stored_evidence(const SuiteEntry& entry, Generated& known) const;
  /// Corrects records of format version 1, whose costs are wrong if hours cross midnight.
  void rescore_midnight_records();
};

inline const Suite::Impl& impl_of(const Suite& suite) {
  return *suite.impl_;
}

}  // namespace trackbench
