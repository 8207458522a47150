#include <fmt/format.h>

#include <trackbench/export.hpp>
#include <trackbench/files.hpp>
#include <trackbench/formats.hpp>
#include <trackbench/text.hpp>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/file_roles.hpp"

namespace trackbench::cli {
namespace {

std::string model_format_of(const Command& command) {
  if (const auto format = command.text("--format")) return *format;
  const std::string extension = extension_of(command["--output"]);
  for (const char* format : {"mps", "lp", "mzn", "cnf"}) {
    if (extension == std::string(".") + format) return format;
  }
  if (command["--output"] == "-") return "lp";
  throw InputError(
      command["--output"] +
      ": a model is written as .mps, .lp, .mzn or .cnf; for another name, give --format");
}

Exit run_export(const Command& command) {
  const std::string format = model_format_of(command);
  const bool is_paper = command.text("--model") == "paper";
  const auto max_objective = command.integer("--max-objective", 0, INT64_MAX);
  if (max_objective && format != "cnf")
    throw InputError("--max-objective is for .cnf; the other formats minimise the objective");
  if (is_paper && format == "cnf") throw InputError("CNF is written for --model compact only");
  const Instance instance = read_instance(command["INSTANCE"], warn);
  check_file_roles(command, {}, {"--output"});
  if (format == "cnf") {
    write_cnf(command["--output"], instance, max_objective);
    return Exit::Done;
  }
  const ModelSize size =
      write_model(command["--output"], instance, is_paper ? Model::Paper : Model::Compact,
                  format == "mps"  ? ModelFormat::Mps
                  : format == "lp" ? ModelFormat::Lp
                                   : ModelFormat::MiniZinc);
  if (size.rows > 0 && command["--output"] != "-") {
    print(fmt::format("{}: {}, {}, {}\n", command["--output"], counted(size.variables, "variable"),
                      counted(size.rows, "row"), counted(size.nonzeros, "nonzero")));
  }
  return Exit::Done;
}

}  // namespace

void declare_export(Command& program) {
  Command& command =
      program.subcommand("export", "Write an instance as a model for another solver");
  command.argument("INSTANCE", instance_help).required();
  command.option("-o,--output", "FILE", ".mps, .lp, .mzn or .cnf; - prints LP").required();
  command.option("--model", "MODEL", "The paper's integer program, or the compact one (default)")
      .one_of({"paper", "compact"});
  command.option("--format", "FORMAT", "The format, if the file's extension does not give it")
      .one_of({"mps", "lp", "mzn", "cnf"});
  command.option("--max-objective", "K", "For .cnf: require an objective of at most K");
  command.details =
      "validate and convert read the solution files of CBC, HiGHS, SCIP and Gurobi,\n"
      "and MiniZinc's output.";
  command.examples = {"trackbench export conference.json -o model.mps",
                      "trackbench export conference.json --model paper -o paper.lp",
                      "trackbench export conference.json --max-objective 20 -o question.cnf"};
  command.run = run_export;
}

}  // namespace trackbench::cli
