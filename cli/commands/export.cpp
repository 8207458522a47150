#include <fmt/core.h>

#include <trackbench/detail/export.hpp>
#include <trackbench/detail/files.hpp>
#include <trackbench/detail/text.hpp>
#include <trackbench/formats.hpp>

#include "src/command.hpp"
#include "src/console.hpp"

namespace trackbench::cli {
namespace {

std::string model_format_of(const Command& command) {
  if (const auto format = command.text("--format")) return *format;
  const std::string extension = detail::extension_of(command["--output"]);
  for (const std::string format : {"mps", "lp", "mzn"}) {
    if (extension == "." + format) return format;
  }
  if (command["--output"] == "-") return "lp";
  detail::fail_at(command["--output"], 0,
                  "a model is written as .mps, .lp or .mzn; for another name, give --format");
}

Exit run_export(const Command& command) {
  using detail::ModelFormat;
  const std::string format = model_format_of(command);
  const bool is_paper = command.text("--model") == "paper";
  const Instance instance = read_instance(command["INSTANCE"], warn);
  const detail::ModelSize size = detail::write_model(
      command["--output"], instance, is_paper ? detail::Model::Paper : detail::Model::Compact,
      format == "mps"  ? ModelFormat::Mps
      : format == "lp" ? ModelFormat::Lp
                       : ModelFormat::MiniZinc);
  if (size.rows > 0 && command["--output"] != "-") {
    print(fmt::format(
        "{}: {}, {}, {}\n", command["--output"], detail::counted(size.variables, "variable"),
        detail::counted(size.rows, "row"), detail::counted(size.nonzeros, "nonzero")));
  }
  return Exit::Done;
}

}  // namespace

void declare_export(Command& program) {
  Command& command =
      program.subcommand("export", "Write an instance as a model for another solver");
  command.argument("INSTANCE", "The instance, as JSON or .cs").required();
  command.option("-o,--output", "FILE", ".mps, .lp or .mzn; - prints LP").required();
  command.option("--model", "MODEL", "The paper's integer program, or the compact one (default)")
      .one_of({"paper", "compact"});
  command.option("--format", "FORMAT", "In place of the file's extension")
      .one_of({"mps", "lp", "mzn"});
  command.details =
      "validate and convert read the solution files of CBC, HiGHS, SCIP and Gurobi,\n"
      "and MiniZinc's output.";
  command.examples = {"trackbench export conference.json -o model.mps",
                      "trackbench export conference.json --model paper -o paper.lp"};
  command.run = run_export;
}

}  // namespace trackbench::cli
