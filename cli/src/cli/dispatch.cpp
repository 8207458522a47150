
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <CLI/CLI.hpp>

#include <trackbench/errors.hpp>
#include <trackbench/text.hpp>
#include <trackbench/version.hpp>

#include "cli/command.hpp"
#include "cli/console.hpp"

namespace trackbench::cli {
namespace {

void add_parameter(CLI::App& app, Parameter& parameter) {
  const auto keep = [&parameter](const CLI::results_t& values) {
    parameter.values = values;
    return true;
  };
  if (parameter.names == tuning_help_flag) {
    app.set_help_all_flag(parameter.names, parameter.help);
    return;
  }
  if (parameter.kind == Parameter::Kind::Flag) {
    app.add_flag_callback(
        parameter.names, [&parameter] { parameter.values = {"true"}; }, parameter.help);
    return;
  }
  CLI::Option* option = app.add_option(parameter.names, keep, parameter.help);
  option->type_name(parameter.choices.empty() ? parameter.value_name
                                              : fmt::to_string(fmt::join(parameter.choices, "|")));
  option->required(parameter.is_required);
  if (parameter.is_for_tuning) option->group("");  // CLI11 hides an option without a group.
  if (!parameter.choices.empty()) option->check(CLI::IsMember(parameter.choices).description(""));
  if (parameter.is_repeated && parameter.kind == Parameter::Kind::Argument) {
    option->expected(1, -1)->allow_extra_args();
  } else if (parameter.is_repeated) {
    option->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  }
}

void add_command(CLI::App& app, Command& command) {
  std::string footer = command.details.empty() ? "" : command.details + "\n\n";
  if (!command.examples.empty()) {
    footer += fmt::format("Examples:\n  {}", fmt::join(command.examples, "\n  "));
  }
  app.footer(footer);
  for (Parameter& parameter : command.parameters) add_parameter(app, parameter);
  for (Command& subcommand : command.subcommands) {
    add_command(*app.add_subcommand(subcommand.name, subcommand.summary), subcommand);
  }
  app.require_subcommand(0, 1);
}

struct Selection {
  CLI::App* app;
  const Command* command;
  std::string words;
};

/// The innermost command that the command line names.
Selection selected(CLI::App& app, const Command& command, const std::string& words) {
  for (const Command& subcommand : command.subcommands) {
    CLI::App* inner = app.get_subcommand(subcommand.name);
    if (inner->parsed()) return selected(*inner, subcommand, words + " " + subcommand.name);
  }
  return {&app, &command, words};
}

Exit print_help(const Selection& selection) {
  const std::size_t last_blank = selection.words.rfind(' ');
  print(selection.app->help(
      last_blank == std::string::npos ? "" : selection.words.substr(0, last_blank)));
  return Exit::Done;
}

[[noreturn]] void refuse_usage(const Selection& selection, std::string cause) {
  std::vector<std::string_view> known;
  for (const Command& command : selection.command->subcommands) known.emplace_back(command.name);
  for (const Parameter& parameter : selection.command->parameters) {
    known.push_back(parameter.spellings().back());
  }
  for (const std::string& stranger : selection.app->remaining()) {
    if (const auto meant = nearest_word(stranger.substr(0, stranger.find('=')), known)) {
      cause = fmt::format("{} is unknown. Did you mean {}?", in_quotes(stranger), *meant);
    }
  }
  throw InputError(fmt::format("{}\nSee `{} --help`.", cause, selection.words));
}

}  // namespace

Exit dispatch(Command& program, int argc, const char* const* argv) {
  CLI::App app(program.summary, program.name);
  app.get_formatter()->column_width(32);
  app.set_version_flag("--version", fmt::format("{} {}", program.name, version()),
                       "Print the version and exit");
  add_command(app, program);
  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForVersion& request) {
    print(std::string(request.what()) + "\n");
    return Exit::Done;
  } catch (const CLI::CallForHelp&) {
    return print_help(selected(app, program, program.name));
  } catch (const CLI::CallForAllHelp&) {
    const Selection selection = selected(app, program, program.name);
    for (CLI::Option* option : selection.app->get_options()) {
      if (option->get_group().empty()) option->group("Tuning options");
    }
    return print_help(selection);
  } catch (const CLI::ParseError& error) {
    refuse_usage(selected(app, program, program.name), error.what());
  }
  const Selection selection = selected(app, program, program.name);
  if (!selection.command->run) {
    std::vector<std::string> names;
    for (const Command& command : selection.command->subcommands) names.push_back(command.name);
    refuse_usage(selection, "name one of the commands " + listed(names, names.size()));
  }
  return selection.command->run(*selection.command);
}

}  // namespace trackbench::cli
