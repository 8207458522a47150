
#include <algorithm>

#include <fmt/format.h>

#include <trackbench/export.hpp>
#include <trackbench/formats.hpp>
#include <trackbench/prove.hpp>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/file_roles.hpp"

namespace trackbench::cli {
namespace {

std::string proof_text(const ProveResult& result, const Instance& instance) {
  const Certificate& certificate = result.certificate;
  const std::string status(to_string(certificate.status));
  std::string text;
  if (certificate.status == Status::Infeasible) {
    text = bad(status) + ": " + result.explanation;
  } else {
    text = fmt::format("{}: {}, lower bound {}",
                       certificate.status == Status::Optimal ? good(status) : status,
                       result.objective ? objective_in_words(instance.problem(), *result.objective)
                                        : "no schedule found",
                       result.lower_bound);
  }
  if (!result.remedy.empty()) text += "\n" + result.remedy;
  const bool is_proved =
      certificate.status == Status::Optimal || certificate.status == Status::Infeasible;
  const std::string standing =
      result.lower_bound > certificate.lower_bound
          ? fmt::format(
                "Optimality not proved in time. The bound rests on the SAT search alone; the "
                "certificate has the bound {} ({})",
                certificate.lower_bound, to_string(certificate.evidence))
      : !result.certified
          ? "Proved by the SAT search alone; --cnf and --drat write files for a checker"
      : is_proved ? fmt::format("Certified ({})", to_string(certificate.evidence))
                  : fmt::format("Optimality not proved in time; the bound is certified ({})",
                                to_string(certificate.evidence));
  return fmt::format("{}\n{}. {:.3f} s", text, standing, result.seconds);
}

/// Writes the files of --cnf and --drat. The formula asks for a schedule below the lower bound, or
/// for any schedule if the instance is infeasible. Returns false if the DRAT proof was not found.
bool write_refutation(const Command& command, const Instance& instance, const ProveResult& result,
                      double time_limit) {
  std::optional<Objective> max_objective;
  if (result.certificate.status != Status::Infeasible) max_objective = result.lower_bound - 1;
  if (const auto file = command.text("--cnf")) write_cnf(*file, instance, max_objective);
  const auto file = command.text("--drat");
  const auto end = std::chrono::steady_clock::now() + std::chrono::duration<double>(time_limit);
  const auto stop = [&] { return stop_requested() || std::chrono::steady_clock::now() > end; };
  if (!file || write_drat(*file, instance, max_objective, stop)) return true;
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
      write_instance(*file, without_absences(instance, relaxation->lifted), warn);
    } else {
      warn(*file + ": not written: no absences were lifted");
    }
  }
}

Exit run_prove(const Command& command) {
  const ParameterNames outputs = {"--output", "--schedule", "--relaxed-instance",
                                  "--cnf",    "--drat",     "--json"};

  ProveOptions options;
  options.time_limit = command.number("--time-limit", 0, 1e9).value_or(options.time_limit);
  options.seed = command.unsigned_integer("--seed").value_or(options.seed);
  options.relax = command.given("--relax");
  if (const auto file = command.text("--schedule")) schedule_format_of(*file);
  if (const auto file = command.text("--relaxed-instance")) instance_format_of(*file);
  // While standard input is being read there is no result to save, so Ctrl-C must end the program.
  if (command["INSTANCE"] != "-") catch_stop_signals();
  const Instance instance = read_instance(command["INSTANCE"], warn);
  check_file_roles(command, {}, outputs);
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
    note(proof_text(result, instance));
  } else {
    print(command.given("--json") ? report_json(result, instance, options)
                                  : proof_text(result, instance) + "\n");
  }
  const Status status = result.certificate.status;
  const bool is_proved =
      status == Status::Optimal ||
      (status == Status::Infeasible && (!options.relax || result.is_remedy_settled));
  return is_proved && has_all_files ? Exit::Done : Exit::No;
}

}  // namespace

void declare_prove(Command& program) {
  Command& command =
      program.subcommand("prove", "Prove an optimum or a bound, or explain why no schedule exists");
  command.argument("INSTANCE", instance_help).required();
  command.option("-o,--output", "CERTIFICATE", "Write the certificate");
  command.option("--time-limit", "SECONDS", "Report the best so far after this time (default 60)");
  command.flag("--relax", "If infeasible, find the fewest absences to lift (remove)");
  command.option("--schedule", "FILE", "Write the best schedule, or the one that --relax finds");
  command.option("--relaxed-instance", "FILE", "Write the instance without the lifted absences");
  command.option("--cnf", "FILE", "Write a SAT formula for a schedule below the lower bound");
  command.option("--drat", "FILE", "Write a DRAT proof that the formula is unsatisfiable");
  command.option("--seed", "S", "Seed of the search (default 1)");
  command.flag("--json", "Print one JSON object");
  command.details =
      "Exits with 0 if it proves optimality or infeasibility, and with 1 if time runs\n"
      "out first. --drat runs a search of its own, with the same time limit.";
  command.examples = {"trackbench prove conference.json -o proof.json",
                      "trackbench prove conference.json --relax --schedule schedule.json"};
  command.run = run_prove;
}

}  // namespace trackbench::cli
