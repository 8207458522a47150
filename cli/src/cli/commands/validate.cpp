
#include <trackbench/batch.hpp>
#include <trackbench/export.hpp>
#include <trackbench/formats.hpp>
#include <trackbench/validator.hpp>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/file_roles.hpp"

namespace trackbench::cli {
namespace {

Exit validate_schedule(const Instance& instance, const std::string& file, bool as_json) {
  const Schedule schedule = read_answer(file, instance, warn);
  const Report report = validate(instance, schedule);
  std::string text =
      as_json ? report_json(report, instance, schedule) : report_text(report, instance, schedule);
  if (!as_json) {
    const std::string word = report.valid() ? "valid" : "invalid";
    text.replace(text.rfind('\n', text.size() - 2) + 1, word.size(),
                 report.valid() ? good(word) : bad(word));
  }
  print(text);
  return report.valid() ? Exit::Done : Exit::No;
}

Exit validate_certificate(const Instance& instance, const std::string& file, bool as_json) {
  const Certificate certificate = read_certificate(file, instance);
  const CertificateReport report = check_certificate(instance, certificate);
  std::string text;
  for (const std::string& fact : report.confirmed) text += "  confirmed: " + fact + "\n";
  for (const std::string& fault : report.objections) text += "  objection: " + fault + "\n";
  const std::string claim(certificate.status == Status::Unknown ? "a lower bound"
                                                                : to_string(certificate.status));
  text += report.valid ? good("certified") + ": " + claim
                       : bad(report.rests_on_search ? "not certified" : "rejected");
  print(as_json ? report_json(report, instance, certificate) : text + "\n");
  return report.valid ? Exit::Done : Exit::No;
}

Exit validate_lines(const Command& command) {
  if (command.given("INSTANCE") || command.given("--certificate"))
    throw InputError("with --batch, each line names its own instance and schedule");
  const BatchTally tally = validate_batch(command["--batch"], print, {read_answer, warn});
  if (tally.bad_submission > 0) return Exit::BadSubmission;
  if (tally.bad_input > 0) return Exit::BadInput;
  return tally.invalid > 0 ? Exit::No : Exit::Done;
}

Exit run_validate(const Command& command) {
  if (command.given("--batch")) return validate_lines(command);
  if (!command.given("INSTANCE")) throw InputError("validate needs an INSTANCE, or --batch FILE");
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
  command.argument("INSTANCE", instance_help);
  command.argument("SCHEDULE", "JSON, CSV, .xlsx, .heu.sol, or a solution of an exported model");
  command.option("--certificate", "FILE", "Check a certificate from prove or generate");
  command.option("--batch", "FILE", "Check one schedule for each line; - is standard input");
  command.flag("--json", "Print one JSON object");
  command.details =
      "Exits with 0 only after every check has passed. A line of a batch is\n"
      R"({"instance": PATH, "schedule": PATH or object}.)";
  command.examples = {"trackbench validate conference.json schedule.csv",
                      "trackbench validate conference.json --certificate proof.json",
                      "trackbench validate --batch requests.jsonl"};
  command.run = run_validate;
}

}  // namespace trackbench::cli
