#include <trackbench/detail/encoding.hpp>
#include <trackbench/detail/files.hpp>
#include <trackbench/detail/schedule_json.hpp>
#include <trackbench/detail/text.hpp>
#include <trackbench/formats.hpp>

#include "src/formats/schedule_formats.hpp"
#include "src/solutions/solution.hpp"

namespace trackbench {
namespace {

Schedule parse_schedule_text(std::string text, const std::string& source, const Instance& instance,
                             const WarningSink& warn) {
  const std::string_view content = detail::trim(text);
  if (content.empty()) detail::fail_at(source, 0, "the file is empty");
  if (!content.starts_with('{') && detail::looks_like_schedule_csv(text)) {
    return detail::schedule_from_csv(text, source, instance, warn);
  }
  if (!content.starts_with('{') && detail::looks_like_schedule_grids(text)) {
    return detail::schedule_from_grids(text, source, instance, warn);
  }
  if (detail::looks_like_json(content)) {
    const auto document = detail::Document::from_json(std::move(text), source, warn);
    return detail::looks_like_gurobi_json(document.root())
               ? decode_solution(solution_from_gurobi_json(document), instance, warn)
               : detail::schedule_from_json(document.root(), instance);
  }
  if (detail::looks_like_solution(text)) {
    return decode_solution(detail::solution_from_text(text, source), instance, warn);
  }
  detail::fail_at(source, 1,
                  "not a schedule: expected JSON, a CSV table with the header "
                  "talk,track,room,block,slot,chair,organizer, the grids of a .heu.sol file, or a "
                  "solver's solution with lines such as \"x[0,1,4] 1\"");
}

}  // namespace

Schedule parse_schedule(std::string bytes, const std::string& source, const Instance& instance,
                        const WarningSink& warn) {
  try {
    return parse_schedule_text(detail::decode_text(std::move(bytes), source), source, instance,
                               warn);
  } catch (const InputError& error) {
    throw SubmissionError(error.what());
  }
}

Schedule read_schedule(const std::filesystem::path& file, const Instance& instance,
                       const WarningSink& warn) {
  try {
    return parse_schedule(detail::read_file(file), detail::source_name(file), instance, warn);
  } catch (const InputError& error) {
    throw SubmissionError(error.what());
  }
}

std::string format_schedule(const Schedule& schedule, const Instance& instance,
                            ScheduleFormat format, const WarningSink& warn) {
  check_ids(schedule, instance);
  return format == ScheduleFormat::Json
             ? detail::json_file(detail::schedule_to_json(schedule, instance))
             : detail::schedule_to_csv(schedule, instance, warn);
}

ScheduleFormat schedule_format_of(const std::filesystem::path& file) {
  const std::string extension = detail::extension_of(file);
  if (extension == ".csv") return ScheduleFormat::Csv;
  if (extension == ".json" || extension.empty()) return ScheduleFormat::Json;
  detail::fail_at(file.string(), 0, "a schedule is written as .json or .csv");
}

void write_schedule(const std::filesystem::path& file, const Schedule& schedule,
                    const Instance& instance, const WarningSink& warn) {
  const ScheduleFormat format = schedule_format_of(file);
  try {
    detail::write_file(file, format_schedule(schedule, instance, format, warn));
  } catch (const InputError& error) {
    detail::fail_at(file.string(), 0, error.what());
  }
}

}  // namespace trackbench
