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

/// Readers recognise a format by content, writers by the file's extension. The path "-" is standard
/// input or output. `source` is the name that error messages give to bytes held in memory.
/// Files are written atomically.
namespace trackbench {

enum class InstanceFormat { Json, Cs, Xlsx };
enum class ScheduleFormat { Json, Csv, Xlsx };

/// The extension without its dot, such as "json".
std::string_view to_string(InstanceFormat format);
/// Throws InputError.
InstanceFormat instance_format_named(std::string_view name);

/// Throw InputError. An instance without a name is named after its file. A folder is read as CSV
/// tables.
Instance read_instance(const std::filesystem::path& file, const WarningSink& warn = {});
Instance parse_instance(std::string bytes, const std::string& source, const WarningSink& warn = {});

/// Throw InputError if the format cannot hold the instance's rules. A folder, or a name that ends
/// in a slash, gets CSV tables.
std::string format_instance(const Instance& instance, InstanceFormat format,
                            const WarningSink& warn = {});
void write_instance(const std::filesystem::path& file, const Instance& instance,
                    const WarningSink& warn = {});

/// Throws InputError if the file is there, and does not hold this instance. A companion, which is a
/// schedule or a certificate, must name its digest instead.
void refuse_to_replace(const std::filesystem::path& file, const Instance& instance,
                       bool is_companion = false);

/// Throw SubmissionError. They read JSON, CSV, CoSPLib's solution workbooks, `.heu.sol` and
/// solutions of the exported models.
Schedule read_schedule(const std::filesystem::path& file, const Instance& instance,
                       const WarningSink& warn = {});
Schedule parse_schedule(std::string bytes, const std::string& source, const Instance& instance,
                        const WarningSink& warn = {});

/// What is left of a schedule that was made before talks, rooms or persons were withdrawn.
struct Start {
  Schedule schedule;
  /// The id of each withdrawn room, by the position of a session that has another in its place.
  std::map<std::size_t, std::string> withdrawn_rooms;
  std::vector<std::string> dropped;  ///< In words, such as `the talks "t1" and "t7"`.
};

/// Throw InputError if the format cannot hold the schedule.
std::string format_schedule(const Schedule& schedule, const Instance& instance,
                            ScheduleFormat format, const WarningSink& warn = {});
void write_schedule(const std::filesystem::path& file, const Schedule& schedule,
                    const Instance& instance, const WarningSink& warn = {});

/// The format that a writer picks for this name. Throw InputError for an unknown extension.
InstanceFormat instance_format_of(const std::filesystem::path& file);
ScheduleFormat schedule_format_of(const std::filesystem::path& file);

/// The instance files that a path, a folder or a pattern with * ? [ ] stands for, in order. A
/// relative one starts at `base`.
std::vector<std::filesystem::path> instance_files(const std::filesystem::path& base,
                                                  const std::string& pattern);
/// The same for words of a command line. Throws InputError for one that stands for no file.
std::vector<std::filesystem::path> instance_files(const std::vector<std::string>& patterns);

}  // namespace trackbench
