#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include <trackbench/errors.hpp>
#include <trackbench/instance.hpp>
#include <trackbench/json_schemas.hpp>
#include <trackbench/schedule.hpp>

/// Reading and writing instances and schedules. Readers recognise the format from the content, and
/// writers choose it from the file's extension. The path "-" means standard input or output. The
/// `parse_` functions read bytes in memory, and call them `source` in error messages. Files are
/// written atomically.
namespace trackbench {

enum class InstanceFormat { Json, Cs, Xlsx };
enum class ScheduleFormat { Json, Csv, Xlsx };

/// The format's file extension without the dot, such as "json".
std::string_view to_string(InstanceFormat format);
/// The inverse of `to_string`. Throws InputError for an unknown name.
InstanceFormat instance_format_named(std::string_view name);

/// Both throw InputError. An instance without a name is named after its file. A folder is read as
/// CSV tables.
Instance read_instance(const std::filesystem::path& file, const WarningSink& warn = {});
Instance parse_instance(std::string bytes, const std::string& source, const WarningSink& warn = {});

/// Both throw InputError if the format cannot express some feature of the instance. If `file` is a
/// folder or ends in a slash, the instance is written as CSV tables.
std::string format_instance(const Instance& instance, InstanceFormat format,
                            const WarningSink& warn = {});
void write_instance(const std::filesystem::path& file, const Instance& instance,
                    const WarningSink& warn = {});

/// Protects an existing file from being overwritten: throws InputError if the file exists and does
/// not hold this instance. With `is_companion`, the file may also be a schedule or certificate
/// that names this instance's digest.
void refuse_to_replace(const std::filesystem::path& file, const Instance& instance,
                       bool is_companion = false);

/// Both read JSON, CSV, CoSPLib's solution workbooks, `.heu.sol` files and solutions of the
/// exported models. They throw SubmissionError.
Schedule read_schedule(const std::filesystem::path& file, const Instance& instance,
                       const WarningSink& warn = {});
Schedule parse_schedule(std::string bytes, const std::string& source, const Instance& instance,
                        const WarningSink& warn = {});

/// A starting schedule for the solver, read from a schedule that may mention talks, rooms or
/// persons which have since been withdrawn from the instance.
struct Start {
  Schedule schedule;
  /// For each session whose room was withdrawn: its position in `schedule`, and the id of that
  /// room. In `schedule`, the session has another room.
  std::map<std::size_t, std::string> withdrawn_rooms;
  std::vector<std::string> dropped;  ///< What was withdrawn, such as `the talks "t1" and "t7"`.
};

/// Both throw InputError if the format cannot express the schedule.
std::string format_schedule(const Schedule& schedule, const Instance& instance,
                            ScheduleFormat format, const WarningSink& warn = {});
void write_schedule(const std::filesystem::path& file, const Schedule& schedule,
                    const Instance& instance, const WarningSink& warn = {});

/// The format that a writer chooses for this file name. Both throw InputError for an unknown
/// extension.
InstanceFormat instance_format_of(const std::filesystem::path& file);
ScheduleFormat schedule_format_of(const std::filesystem::path& file);

/// Expands a path, a folder or a pattern with * ? [ ] to a sorted list of instance files. A
/// relative pattern starts from `base`.
std::vector<std::filesystem::path> instance_files(const std::filesystem::path& base,
                                                  const std::string& pattern);
/// Expands several patterns from a command line. Throws InputError if one of them matches no file.
std::vector<std::filesystem::path> instance_files(const std::vector<std::string>& patterns);

}  // namespace trackbench
