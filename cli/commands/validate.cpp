#include <fmt/core.h>

#include <trackbench/detail/json.hpp>
#include <trackbench/detail/text.hpp>
#include <trackbench/detail/wording.hpp>
#include <trackbench/formats.hpp>
#include <trackbench/validator.hpp>

#include "src/command.hpp"
#include "src/console.hpp"
#include "src/file_roles.hpp"

namespace trackbench::cli {
namespace {

using detail::Json;

constexpr std::string_view no_schedule_message = "the file holds no schedule";

Json violation_json(const Instance& instance, const Violation& violation) {
  Json row = {{"rule", to_string(violation.rule)}, {"message", violation.message}};
  if (violation.rule != Rule::Claim) row["paper"] = paper_reference(violation.rule);
  if (violation.talk) row["talk"] = instance.talks()[*violation.talk].id;
  if (violation.track) row["track"] = instance.tracks()[*violation.track].id;
  if (violation.room) row["room"] = instance.rooms()[*violation.room].id;
  if (violation.block) row["block"] = instance.blocks()[*violation.block].id;
  if (violation.person) row["person"] = instance.persons()[*violation.person].id;
  row["sessions"] = violation.sessions;
  return row;
}

std::string report_json(const Instance& instance, const Schedule& schedule, const Report& report) {
  detail::JsonFileWriter writer;
  writer.value("valid", report.valid());
  writer.value("holds_schedule", report.holds_schedule);
  if (!report.holds_schedule) writer.value("message", no_schedule_message);
  writer.value("missing_seats", report.holds_schedule ? Json(report.missing_seats) : Json());
  writer.value("parallel_best_paper_pairs", report.parallel_best_paper_pairs);
  writer.value("instance_digest", instance.digest());
  writer.value("hints", report.hints);
  writer.begin_rows("violations");
  for (const Violation& violation : report.violations) {
    writer.row(violation_json(instance, violation));
  }
  writer.end_rows();
  writer.begin_rows("sessions");
  for (std::size_t position = 0; position < schedule.sessions.size(); ++position) {
    const Session& session = schedule.sessions[position];
    writer.row({{"track", instance.tracks()[session.track].id},
                {"room", instance.rooms()[session.room].id},
                {"block", instance.blocks()[session.block].id},
                {"missing_seats", report.missing_seats_by_session[position]}});
  }
  writer.end_rows();
  return writer.finish();
}

/// The verdict comes last, where it stays in sight after a long list.
std::string report_text(const Instance& instance, const Schedule& schedule, const Report& report) {
  const detail::Wording say(instance);
  std::string text;
  for (std::size_t position = 0; position < schedule.sessions.size(); ++position) {
    const Session& session = schedule.sessions[position];
    if (report.missing_seats_by_session[position] == 0) continue;
    if (text.empty()) text = "Missing seats by session:\n";
    text += fmt::format("{:>8}  {} in {}\n", report.missing_seats_by_session[position],
                        say(session.track), say.place(session));
  }
  if (!report.violations.empty()) text += "Violations:\n";
  for (const Violation& violation : report.violations) {
    const std::string_view reference = paper_reference(violation.rule);
    text +=
        fmt::format("  {}{}: {}\n", to_string(violation.rule),
                    reference.empty() ? "" : fmt::format(" ({})", reference), violation.message);
  }
  for (const std::string& hint : report.hints) text += "Hint: " + hint + "\n";
  if (!report.holds_schedule) {
    return text + fmt::format("{}: {}; its solver reports the status {}\n", bad("invalid"),
                              no_schedule_message, to_string(*schedule.claimed_status));
  }
  const std::string verdict =
      report.valid() ? good("valid") + ":"
                     : bad("invalid") + ": " +
                           detail::counted(std::ssize(report.violations), "violation") + ",";
  return text + fmt::format("{} {}, {} of best-paper sessions\n", verdict,
                            detail::counted(report.missing_seats, "missing seat"),
                            detail::counted(report.parallel_best_paper_pairs, "parallel pair"));
}

Exit validate_schedule(const Instance& instance, const std::string& file, bool as_json) {
  const Schedule schedule = read_schedule(file, instance, warn);
  const Report report = validate(instance, schedule);
  print(as_json ? report_json(instance, schedule, report)
                : report_text(instance, schedule, report));
  return report.valid() ? Exit::Done : Exit::No;
}

Exit validate_certificate(const Instance& instance, const std::string& file, bool as_json) {
  const Certificate certificate = read_certificate(file, instance);
  const CertificateReport report = check_certificate(instance, certificate);
  if (as_json) {
    const bool has_bound = report.valid && certificate.status != Status::Infeasible;
    print(detail::json_file(
        {{"valid", report.valid},
         {"status", to_string(report.valid ? certificate.status : Status::Unknown)},
         {"lower_bound", has_bound ? Json(certificate.lower_bound) : Json()},
         {"missing_seats", detail::or_null(report.missing_seats)},
         {"rests_on_search", report.rests_on_search},
         {"confirmed", report.confirmed},
         {"objections", report.objections}}));
  } else {
    std::string text;
    for (const std::string& fact : report.confirmed) text += "  confirmed: " + fact + "\n";
    for (const std::string& fault : report.objections) text += "  objection: " + fault + "\n";
    const std::string claim(certificate.status == Status::Unknown ? "a lower bound"
                                                                  : to_string(certificate.status));
    text += report.valid ? good("certified") + ": " + claim
                         : bad(report.rests_on_search ? "not certified" : "rejected");
    print(text + "\n");
  }
  return report.valid ? Exit::Done : Exit::No;
}

Exit run_validate(const Command& command) {
  if (command.given("SCHEDULE") == command.given("--certificate")) {
    throw InputError("validate needs either a SCHEDULE or --certificate FILE");
  }
  check_file_roles(command, {"INSTANCE", "SCHEDULE", "--certificate"});
  const Instance instance = read_instance(command["INSTANCE"], warn);
  const bool as_json = command.given("--json");
  return command.given("SCHEDULE")
             ? validate_schedule(instance, command["SCHEDULE"], as_json)
             : validate_certificate(instance, command["--certificate"], as_json);
}

}  // namespace

void declare_validate(Command& program) {
  Command& command =
      program.subcommand("validate", "Check a schedule against every rule, or a certificate");
  command.argument("INSTANCE", "The instance, as JSON or .cs").required();
  command.argument("SCHEDULE", "JSON, CSV, .heu.sol, or a solution of an exported model");
  command.option("--certificate", "FILE", "Re-check what prove or the generator claimed");
  command.flag("--json", "Print one JSON object");
  command.details = "Exits with 0 only after every check has passed.";
  command.examples = {"trackbench validate conference.json schedule.csv",
                      "trackbench validate conference.json --certificate proof.json"};
  command.run = run_validate;
}

}  // namespace trackbench::cli
