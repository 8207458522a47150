#pragma once

#include <array>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include <trackbench/results.hpp>

/// The file names and small files of a results folder, shared by its reader and its writer.
namespace trackbench::harness {

constexpr std::string_view results_marker = "results.json";
constexpr std::string_view run_suffix = ".run.json";
constexpr std::string_view schedule_suffix = ".schedule.json";
constexpr std::array<std::string_view, 3> log_suffixes = {".stdout.txt", ".stderr.txt",
                                                          ".rejected.txt"};

/// Returns the path of a run's record with another suffix, such as that of its schedule.
std::filesystem::path beside_record(const std::filesystem::path& record, std::string_view suffix);

/// Turns text into a safe, recognisable file name. Different texts may give the same name.
std::string readable_part(std::string_view text);

/// A name for a file or folder: the readable part of `name`, and the start of the digest.
std::string key_of(std::string_view name, const std::string& digest);
/// The part of a key that came from the name.
std::string name_in_key(const std::string& key);

/// The stem that names an instance's file, its record and its folders of runs.
std::string instance_key(const Instance& instance);

/// Throws InputError unless the folder is a results folder in a known version.
void check_marker(const std::filesystem::path& folder);

/// Returns the sorted paths of all files with this suffix, at any depth. A missing folder has none.
std::vector<std::filesystem::path> files_under(const std::filesystem::path& folder,
                                               std::string_view suffix);

std::vector<StoredInstance> read_instances(const std::filesystem::path& folder);
void write_instance_record(const std::filesystem::path& folder, const Instance& instance,
                           const InstanceRecord& record);

/// Combines two records of the same instance, keeping the stronger status and bound and the better
/// objective.
InstanceRecord combined_record(const InstanceRecord& one, const InstanceRecord& other);

}  // namespace trackbench::harness
