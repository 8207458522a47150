#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include <fmt/core.h>

#include <trackbench/detail/cnf.hpp>
#include <trackbench/detail/conflicts.hpp>
#include <trackbench/detail/files.hpp>
#include <trackbench/detail/json.hpp>
#include <trackbench/detail/text.hpp>
#include <trackbench/formats.hpp>
#include <trackbench/prove.hpp>

#include "src/command.hpp"
#include "src/console.hpp"
#include "src/file_roles.hpp"

namespace trackbench::cli {
namespace {

/// CaDiCaL takes options from the environment, and those would change what a run finds.
void clear_cadical_variables() {
  std::vector<std::string> names;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view setting = *entry;
    if (setting.starts_with("CADICAL_")) names.emplace_back(setting.substr(0, setting.find('=')));
  }
  for (const std::string& name : names) unsetenv(name.c_str());
}

std::string proof_json(const Instance& instance, const ProveResult& result, bool relax) {
  const Certificate& certificate = result.certificate;
  detail::Json object = {{"status", to_string(certificate.status)},
                         {"missing_seats", detail::or_null(result.missing_seats)},
                         {"lower_bound", result.lower_bound},
                         {"seconds", result.seconds},
                         {"evidence", to_string(certificate.evidence)},
                         {"certified", result.certified}};
  if (!result.explanation.empty()) object["explanation"] = result.explanation;
  if (!relax) return detail::json_file(object);
  // An empty list says that nothing needs lifting, and null that no lifting is known to help.
  object["relaxation"] = certificate.schedule ? detail::Json::array() : detail::Json();
  if (certificate.relaxation) {
    for (const Absence& absence : certificate.relaxation->lifted) {
      object["relaxation"].push_back({{"person", instance.persons()[absence.person].id},
                                      {"block", instance.blocks()[absence.block].id}});
    }
  }
  if (!result.remedy.empty()) object["remedy"] = result.remedy;
  return detail::json_file(object);
}

std::string proof_text(const ProveResult& result) {
  const Certificate& certificate = result.certificate;
  const std::string status(to_string(certificate.status));
  std::string text;
  if (certificate.status == Status::Infeasible) {
    text = bad(status) + ": " + result.explanation;
  } else {
    text = fmt::format("{}: {}, lower bound {}",
                       certificate.status == Status::Optimal ? good(status) : status,
                       result.missing_seats ? detail::counted(*result.missing_seats, "missing seat")
                                            : "no schedule found",
                       result.lower_bound);
  }
  if (!result.remedy.empty()) text += "\n" + result.remedy;
  const bool is_settled = certificate.status == Status::Optimal || certificate.conflict;
  const std::string standing =
      !result.certified
          ? "Rests on the SAT search alone; --cnf and --drat write it out for a checker"
      : is_settled ? fmt::format("Certified ({})", to_string(certificate.evidence))
                   : fmt::format("Not settled in time; the bound is certified ({})",
                                 to_string(certificate.evidence));
  return fmt::format("{}\n{}. {:.3f} s\n", text, standing, result.seconds);
}

/// The formula asks for what the result says does not exist.
bool write_refutation(const Command& command, const Instance& instance, const ProveResult& result,
                      double time_limit) {
  std::optional<Seats> most;
  if (result.certificate.status != Status::Infeasible) most = result.lower_bound - 1;
  if (const auto file = command.text("--cnf")) detail::write_cnf(*file, instance, most);
  const auto file = command.text("--drat");
  const auto end = std::chrono::steady_clock::now() + std::chrono::duration<double>(time_limit);
  const auto stop = [&] { return stop_requested() || std::chrono::steady_clock::now() > end; };
  if (!file || detail::write_drat(*file, instance, most, stop)) return true;
  warn(*file + ": not written: the SAT search found no refutation within the time limit");
  return false;
}

void write_findings(const Command& command, const Instance& instance,
                    const Certificate& certificate) {
  if (const auto file = command.text("--output")) write_certificate(*file, certificate, instance);
  const auto& relaxation = certificate.relaxation;
  if (const auto file = command.text("--schedule")) {
    if (relaxation || certificate.schedule) {
      write_schedule(*file, relaxation ? relaxation->schedule : *certificate.schedule, instance);
    } else {
      warn(*file + ": not written: there is no schedule");
    }
  }
  if (const auto file = command.text("--relaxed-instance")) {
    if (relaxation) {
      write_instance(*file, detail::without_absences(instance, relaxation->lifted), warn);
    } else {
      warn(*file + ": not written: no absences were lifted");
    }
  }
}

Exit run_prove(const Command& command) {
  const ParameterNames outputs = {"--output", "--schedule", "--relaxed-instance",
                                  "--cnf",    "--drat",     "--json"};
  check_file_roles(command, {"INSTANCE"}, outputs);
  clear_cadical_variables();
  ProveOptions options;
  options.time_limit = command.number("--time-limit", 0, 1e9).value_or(options.time_limit);
  options.seed = command.unsigned_integer("--seed").value_or(options.seed);
  options.relax = command.given("--relax");
  if (const auto file = command.text("--schedule")) schedule_format_of(*file);
  if (const auto file = command.text("--relaxed-instance")) instance_format_of(*file);
  const Instance instance = read_instance(command["INSTANCE"], warn);
  catch_stop_signals();

  ProgressLine progress;
  const auto started = std::chrono::steady_clock::now();
  options.should_stop = [&] {
    if (progress.due()) {
      const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - started;
      progress.show(fmt::format("proving: {:.1f} of {} s", spent.count(), options.time_limit));
    }
    return stop_requested();
  };
  const ProveResult result = prove(instance, options);
  write_findings(command, instance, result.certificate);
  const bool has_all_files = write_refutation(command, instance, result, options.time_limit);
  if (std::ranges::any_of(outputs, [&](auto name) { return command.text(name) == "-"; })) {
    note(std::string(detail::trim(proof_text(result))));
  } else {
    print(command.given("--json") ? proof_json(instance, result, options.relax)
                                  : proof_text(result));
  }
  const Status status = result.certificate.status;
  const bool is_settled =
      status == Status::Optimal ||
      (status == Status::Infeasible && (!options.relax || result.is_remedy_settled));
  return is_settled && has_all_files ? Exit::Done : Exit::No;
}

}  // namespace

void declare_prove(Command& program) {
  Command& command =
      program.subcommand("prove", "Prove an optimum or a bound, or explain why no schedule exists");
  command.argument("INSTANCE", "The instance, as JSON or .cs").required();
  command.option("-o,--output", "CERTIFICATE", "Write the certificate");
  command.option("--time-limit", "SECONDS", "Report the best so far after this time (default 60)");
  command.flag("--relax", "Without a schedule, find the fewest absences to lift");
  command.option("--schedule", "FILE", "Write the best schedule, or that of the relaxation");
  command.option("--relaxed-instance", "FILE", "Write the instance with those absences lifted");
  command.option("--cnf", "FILE", "Write the formula that asks for a schedule below the bound");
  command.option("--drat", "FILE", "Write its refutation, which gets the time limit again");
  command.option("--seed", "S", "Seed of the annealing (default 1)");
  command.flag("--json", "Print one JSON object");
  command.details = "Exits with 0 for optimal and infeasible, and with 1 if time ran out first.";
  command.examples = {"trackbench prove conference.json -o proof.json",
                      "trackbench prove conference.json --relax --schedule schedule.json"};
  command.run = run_prove;
}

}  // namespace trackbench::cli
