#pragma once

#include <cstdint>
#include <functional>
#include <list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace trackbench::cli {

/// The exit codes. `No` is a negative answer, such as an invalid schedule. Codes 2 to 4 come from
/// the kind of error that a command throws.
enum class Exit { Done = 0, No = 1, BadInput = 2, BadSubmission = 3, OurFailure = 4 };

constexpr std::string_view tuning_help_flag = "--help-tuning";
constexpr const char* instance_help = "The instance, as JSON, .cs, .xlsx or a folder of CSV tables";

/// An argument, an option or a flag.
struct Parameter {
  enum class Kind { Argument, Option, Flag };

  Kind kind;
  std::string names;       ///< "INSTANCE", or "-o,--output".
  std::string value_name;  ///< The value's placeholder in the help, such as "FILE".
  std::string help;
  bool is_required = false;
  bool is_repeated = false;
  bool is_for_tuning = false;  ///< The help shows it only under `tuning_help_flag`.
  std::vector<std::string> choices;
  std::vector<std::string> values;  ///< What the user gave.

  /// Splits `names`, for example into "-o" and "--output". The long name comes last.
  std::vector<std::string_view> spellings() const;

  Parameter& required() {
    is_required = true;
    return *this;
  }
  Parameter& repeated() {
    is_repeated = true;
    return *this;
  }
  Parameter& one_of(std::vector<std::string> words) {
    choices = std::move(words);
    return *this;
  }
};

/// The declaration of a command. The parser, the help, the manual page and the shell completion are
/// all derived from it. `run` reads the user's values by their long names, such as "--seed" or
/// "INSTANCE". A value of the wrong type or range throws InputError.
class Command {
 public:
  std::string name;
  std::string summary;
  std::string details;
  std::vector<std::string> examples;  ///< Whole command lines.
  std::function<Exit(const Command&)> run;
  std::list<Parameter> parameters;
  std::list<Command> subcommands;

  Command& subcommand(std::string its_name, std::string its_summary);
  Parameter& argument(std::string its_name, std::string help);
  Parameter& option(std::string names, std::string value_name, std::string help);
  Parameter& flag(std::string names, std::string help);

  bool given(std::string_view parameter) const { return !texts(parameter).empty(); }
  const std::vector<std::string>& texts(std::string_view parameter) const;
  std::vector<std::string> comma_separated(std::string_view parameter) const;
  std::optional<std::string> text(std::string_view parameter) const;
  /// The value of a parameter that is required, or known to be given.
  const std::string& operator[](std::string_view parameter) const { return texts(parameter).at(0); }
  std::optional<std::int64_t> integer(std::string_view parameter, std::int64_t least,
                                      std::int64_t most) const;
  std::optional<std::uint64_t> unsigned_integer(std::string_view parameter) const;
  std::optional<double> number(std::string_view parameter, double least, double most) const;
};

/// Adds every command of the folder `commands`. cli/CMakeLists.txt generates this function.
void declare_commands(Command& program);

/// The program with all its commands.
Command declare_program();

/// Parses the command line and runs the chosen command, or prints the help or the version.
Exit dispatch(Command& program, int argc, const char* const* argv);

}  // namespace trackbench::cli
