#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <trackbench/detail/resource.hpp>
#include <trackbench/suite.hpp>

namespace trackbench::detail {

constexpr const char* recipe_file = "recipe.toml";
constexpr const char* records_file = "suite.json";

std::span<const Resource> suite_catalogue();

struct SuiteContent {
  std::string name;
  std::optional<std::filesystem::path> folder;
  std::string description;
  std::map<std::string, InstanceRequest> requests;
  std::vector<SuiteEntry> entries;

  /// One of the suite's files, if it is there.
  std::optional<std::string> read(const std::string& file) const;
  /// What messages call that file.
  std::string source(const std::string& file) const;
};

/// Holds what is known beyond the generator's own certificate.
std::string evidence_file(const std::string& instance_name);

std::vector<SuiteEntry> parse_records(std::string bytes, const std::string& source);
std::string format_records(const std::vector<SuiteEntry>& entries);

/// Takes from `offer` whatever is better than what is known. Throws InputError if its schedule is
/// invalid; its bound and its conflict are taken on trust.
void merge_evidence(Generated& known, const Certificate& offer);

/// The entry with the figures that this evidence supports.
SuiteEntry with_figures(SuiteEntry entry, const Generated& known);

}  // namespace trackbench::detail
