#include <fmt/format.h>

#include <trackbench/validator.hpp>

#include "base/json.hpp"
#include "validator/problem_checks.hpp"

namespace trackbench {
namespace {

constexpr std::string_view no_schedule_message = "the file holds no schedule";

std::string_view reference_for(const Instance& instance, const Violation& violation) {
  return validator::checks_of(instance.problem()).is_from_paper ? paper_reference(violation.rule)
                                                                : "";
}

Json violation_json(const Instance& instance, const Violation& violation) {
  Json row = {{"rule", to_string(violation.rule)}, {"message", violation.message}};
  if (const auto reference = reference_for(instance, violation); !reference.empty())
    row["paper"] = reference;
  if (violation.talk) row["talk"] = instance.talks()[*violation.talk].id;
  if (violation.track) row["track"] = instance.tracks()[*violation.track].id;
  if (violation.room) row["room"] = instance.rooms()[*violation.room].id;
  if (violation.block) row["block"] = instance.blocks()[*violation.block].id;
  if (violation.person) row["person"] = instance.persons()[*violation.person].id;
  if (violation.listed) row["session"] = instance.listed_sessions()[*violation.listed].id;
  row["sessions"] = violation.sessions;
  return row;
}

}  // namespace

std::string verdict_in_words(const Report& report) {
  if (!report.holds_schedule) return fmt::format("invalid: {}", no_schedule_message);
  const std::string verdict =
      report.valid() ? "valid: "
                     : "invalid: " + counted(std::ssize(report.violations), "violation") + ", ";
  return verdict + objective_in_words(report.problem, report.objective) +
         validator::checks_of(report.problem).verdict_ending(report);
}

/// The verdict comes last, where it stays in sight after a long list.
std::string report_text(const Report& report, const Instance& instance, const Schedule& schedule) {
  std::string text = validator::checks_of(report.problem).costs_text(report, instance, schedule);
  if (!report.violations.empty()) text += "Violations:\n";
  for (const Violation& violation : report.violations) {
    const std::string_view reference = reference_for(instance, violation);
    text +=
        fmt::format("  {}{}: {}\n", to_string(violation.rule),
                    reference.empty() ? "" : fmt::format(" ({})", reference), violation.message);
  }
  for (const std::string& hint : report.hints) text += "Hint: " + hint + "\n";
  text += verdict_in_words(report);
  if (!report.holds_schedule) {
    text += fmt::format("; its solver reports the status {}", to_string(*schedule.claimed_status));
  }
  return text + "\n";
}

std::string report_json(const Report& report, const Instance& instance, const Schedule& schedule) {
  Json head = {{"valid", report.valid()}, {"holds_schedule", report.holds_schedule}};
  if (!report.holds_schedule) head["message"] = no_schedule_message;
  head["problem"] = to_string(report.problem);
  head["objective"] = report.holds_schedule ? Json(report.objective) : Json();
  if (validator::checks_of(report.problem).is_from_paper) head["missing_seats"] = head["objective"];
  head["terms"] = Json::object();
  for (const TermCost& term : report.terms) head["terms"][std::string(term.id)] = term.cost;
  head["instance_digest"] = instance.digest();
  head["hints"] = report.hints;
  JsonFileWriter writer;
  writer.values(head);
  writer.begin_rows("violations");
  for (const Violation& violation : report.violations) {
    writer.row(violation_json(instance, violation));
  }
  writer.end_rows();
  validator::checks_of(report.problem).write_own_keys(writer, report, instance, schedule);
  return writer.finish();
}

std::string report_json(const CertificateReport& report, const Instance& /*instance*/,
                        const Certificate& certificate) {
  const bool has_bound = report.valid && certificate.status != Status::Infeasible;
  return json_file({{"valid", report.valid},
                    {"status", to_string(report.valid ? certificate.status : Status::Unknown)},
                    {"lower_bound", has_bound ? Json(certificate.lower_bound) : Json()},
                    {"objective", or_null(report.objective)},
                    {"rests_on_search", report.rests_on_search},
                    {"confirmed", report.confirmed},
                    {"objections", report.objections}});
}

}  // namespace trackbench
