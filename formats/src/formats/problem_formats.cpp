#include "formats/problem_formats.hpp"

#include "formats/preferences/formats.hpp"
#include "formats/preferences/workbook/workbook.hpp"
#include "formats/seats/formats.hpp"
#include "formats/seats/tables/tables.hpp"
#include "schema/problems.hpp"

namespace trackbench::formats {

const ProblemFormats& formats_of(ProblemKind problem) {
  static constexpr ProblemFormats for_seats = {
      .instance_from_json = [](const Field& root, bool) { return seats::instance_from_json(root); },
      .instance_to_json = seats::instance_to_json,
      .instance_to_workbook = seats::instance_to_workbook,
      .remarks_on = [](const Instance&) { return std::vector<std::string>(); },
      .schedule_from_workbook = seats::schedule_from_workbook,
      .schedule_to_workbook = seats::schedule_to_workbook,
      .schedule_from_grids = seats::schedule_from_grids,
      .model_variables = seats::model_variables,
      .decode_solution = seats::decode_solution,
      .most_sessions = [](const Instance& instance) { return instance.session_count(); },
      .has_staff = true};
  static constexpr ProblemFormats for_preferences = {
      .instance_from_json = preferences::instance_from_json,
      .instance_to_json = preferences::instance_to_json,
      .instance_to_workbook = preferences::instance_to_workbook,
      .remarks_on = preferences::remarks_on,
      .schedule_from_workbook = preferences::schedule_from_workbook,
      .schedule_to_workbook = preferences::schedule_to_workbook,
      .model_variables = preferences::model_variables,
      .decode_solution = preferences::decode_solution,
      .most_sessions = [](const Instance& instance) { return instance.talks().size(); }};
  return schema::for_problem(problem, for_seats, for_preferences);
}

}  // namespace trackbench::formats
