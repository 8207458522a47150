#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <trackbench/suite.hpp>

#include "base/json.hpp"
#include "base/resource.hpp"
#include "suites/collection.hpp"

namespace trackbench::suites {

constexpr const char* recipe_file = "recipe.toml";
constexpr const char* collection_file = "collection.toml";  ///< In place of a recipe.
constexpr const char* files_file =
    "files.toml";  ///< Likewise, where the suite holds its instances.
constexpr const char* sealed_file = "sealed.toml";  ///< The recipe of those, if it has a secret.
constexpr const char* records_file = "suite.json";

constexpr const char* our_solver = "reference solver";  ///< As a record names it.

std::span<const Resource> suite_catalogue();

/// Throws InputError if the folder holds a suite or a recipe.
void refuse_taken_folder(const std::filesystem::path& folder);

/// Holds what is known beyond the generator's own certificate.
std::string evidence_file(const std::string& instance_name);

std::string instance_file(const std::string& instance_name);
std::vector<SuiteEntry> parse_records(std::string bytes, const std::string& source,
                                      int* version = nullptr);
Json entry_json(const SuiteEntry& entry);
std::string format_records(const std::vector<SuiteEntry>& entries);

Generated with_plain_bound(const Instance& instance);

/// Takes from `offer` whatever is better than what is known. Throws InputError if its schedule is
/// invalid; its bound and its conflict are taken on trust.
void merge_evidence(Generated& known, const Certificate& offer);

std::vector<std::string> faults_of_former_records(const SuiteEntry& entry);

/// The entry with the figures that this evidence supports.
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
  std::string secret_digest;  ///< Until it is revealed.
  std::vector<SuiteEntry> entries;
  std::vector<std::string> remarks;
  std::map<std::string, Certificate> scored_anew;  ///< By name, in place of the stored evidence.
  std::map<std::string, std::size_t, std::less<>> positions;  ///< Of the entries, by name.

  /// One of the suite's files, if it is there.
  std::optional<std::string> read(const std::string& file) const;
  /// What messages call that file.
  std::string source(const std::string& file) const;
  /// Like `read`, but throws InputError if the file is missing.
  std::string required_file(const std::string& file) const;

  /// Sets `name` and `folder` from the arguments of `Suite::open`.
  void locate(const std::string& name_or_folder, const std::filesystem::path& base);
  /// Generates or reads the instance, without the suite's stored evidence. Throws InputError if the
  /// instance does not have the recorded digest.
  Generated regenerate(const SuiteEntry& entry) const;
  /// Adds the suite's stored certificate for this instance, if there is one, to `known`.
  void add_stored_evidence(const SuiteEntry& entry, Generated& known) const;
  /// Corrects records of format version 1, which scored hours across midnight wrongly.
  void score_anew();
};

inline const Suite::Impl& impl_of(const Suite& suite) {
  return *suite.impl_;
}

}  // namespace trackbench
