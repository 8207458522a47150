#include <trackbench/formats.hpp>

#include "base/encoding.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "formats/problem_formats.hpp"
#include "formats/schedule_formats.hpp"
#include "formats/schedule_json.hpp"
#include "formats/seats/formats.hpp"
#include "formats/solutions/answer.hpp"
#include "formats/xlsx/reader.hpp"

namespace trackbench::formats {
namespace {

Schedule parse_schedule_text(std::string text, const std::string& source, const Instance& instance,
                             const ModelKnowledge& knowledge, const WarningSink& warn,
                             Withdrawals* withdrawn) {
  const ProblemFormats& readers = formats_of(instance.problem());
  if (looks_like_minizinc_stream(text)) text = minizinc_stream_as_text(text, source);
  const std::string_view content = trim(text);
  if (content.empty()) fail_at(source, 0, "the file is empty");
  if (!content.starts_with('{') && looks_like_schedule_csv(text)) {
    return schedule_from_csv(text, source, instance, warn, withdrawn);
  }
  if (!content.starts_with('{') && seats::looks_like_schedule_grids(text)) {
    if (readers.schedule_from_grids == nullptr)
      fail_at(source, 0,
              "the .heu.sol format is not available for the problem " +
                  std::string(to_string(instance.problem())));
    return readers.schedule_from_grids(text, source, instance, warn);
  }
  const VariableKinds variables = readers.model_variables();
  const auto decode = [&](const Solution& solution) {
    return schedule_from_solution(solution, instance, knowledge, warn);
  };
  if (looks_like_cplex_xml(text)) return decode(solution_from_cplex_xml(text, source, variables));
  if (looks_like_json(content)) {
    const auto document = Document::from_json(std::move(text), source, warn);
    return looks_like_gurobi_json(document.root())
               ? decode(solution_from_gurobi_json(document, variables))
               : schedule_from_json(document.root(), instance, withdrawn);
  }
  if (looks_like_solution(text)) {
    return decode(solution_from_text(text, source, variables));
  }
  fail_at(source, 1,
          "not a schedule: expected JSON, a CSV table with the header "
          "talk,track,room,block,slot,chair,organizer, the grids of a .heu.sol file, or a "
          "solver's solution with lines such as \"x[0,1,4] 1\"");
}

}  // namespace

std::string read_submission(const std::filesystem::path& file) try {
  return read_file(file);
} catch (const InputError& error) {
  throw SubmissionError(error.what());
}

Schedule parse_schedule_with(const ModelKnowledge& knowledge, std::string bytes,
                             const std::string& source, const Instance& instance,
                             const WarningSink& warn, Withdrawals* withdrawn) {
  try {
    if (looks_like_workbook(bytes)) {
      return formats_of(instance.problem())
          .schedule_from_workbook(std::move(bytes), source, instance, warn, withdrawn);
    }
    return parse_schedule_text(decode_text(std::move(bytes), source), source, instance, knowledge,
                               warn, withdrawn);
  } catch (const InputError& error) {
    throw SubmissionError(error.what());
  }
}

}  // namespace trackbench::formats

namespace trackbench {

Schedule parse_schedule(std::string bytes, const std::string& source, const Instance& instance,
                        const WarningSink& warn) {
  return formats::parse_schedule_with({}, std::move(bytes), source, instance, warn);
}

Schedule read_schedule(const std::filesystem::path& file, const Instance& instance,
                       const WarningSink& warn) {
  return parse_schedule(formats::read_submission(file), source_name(file), instance, warn);
}

std::string format_schedule(const Schedule& schedule, const Instance& instance,
                            ScheduleFormat format, const WarningSink& warn) {
  check_ids(schedule, instance);
  if (format == ScheduleFormat::Xlsx) {
    return formats::formats_of(instance.problem()).schedule_to_workbook(schedule, instance, warn);
  }
  return format == ScheduleFormat::Json ? json_file(formats::schedule_to_json(schedule, instance))
                                        : formats::schedule_to_csv(schedule, instance, warn);
}

ScheduleFormat schedule_format_of(const std::filesystem::path& file) {
  const std::string extension = extension_of(file);
  if (extension == ".csv") return ScheduleFormat::Csv;
  if (extension == ".xlsx") return ScheduleFormat::Xlsx;
  if (extension == ".json" || extension.empty()) return ScheduleFormat::Json;
  fail_at(file.string(), 0, "a schedule is written as .json, .csv or .xlsx");
}

void write_schedule(const std::filesystem::path& file, const Schedule& schedule,
                    const Instance& instance, const WarningSink& warn) {
  const ScheduleFormat format = schedule_format_of(file);
  std::string bytes;
  try {
    bytes = format_schedule(schedule, instance, format, warn);
  } catch (const InputError& error) {
    fail_at(file.string(), 0, error.what());
  }
  write_file(file, bytes);
}

}  // namespace trackbench
