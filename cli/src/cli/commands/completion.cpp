#include <fmt/format.h>
#include <fmt/ranges.h>

#include <trackbench/files.hpp>

#include "cli/command.hpp"

namespace trackbench::cli {
namespace {

std::string with_blanks(const std::vector<std::string>& words) {
  return fmt::to_string(fmt::join(words, " "));
}

std::string with_backslashes(std::string_view text, std::string_view special) {
  std::string escaped;
  for (const char c : text) {
    if (special.find(c) != std::string_view::npos) escaped += '\\';
    escaped += c == '\n' ? ' ' : c;
  }
  return escaped;
}

std::string in_shell_quotes(std::string_view text) {
  std::string quoted = "'";
  for (const char c : text) quoted += c == '\'' ? "'\\''" : std::string(1, c);
  return quoted + "'";
}

/// The words that may follow a command: its subcommands, and its arguments' choices.
std::vector<std::string> words_after(const Command& command) {
  std::vector<std::string> words;
  for (const Command& subcommand : command.subcommands) words.push_back(subcommand.name);
  for (const Parameter& parameter : command.parameters) {
    if (parameter.kind != Parameter::Kind::Argument) continue;
    words.insert(words.end(), parameter.choices.begin(), parameter.choices.end());
  }
  return words;
}

/// The branches of a bash `case` statement, which selects by the command and the word before the
/// cursor.
std::string bash_cases(const Command& command, const std::string& path) {
  std::string text;
  std::vector<std::string> options = {"--help"};
  if (path == command.name) options.emplace_back("--version");
  for (const Parameter& parameter : command.parameters) {
    if (parameter.kind == Parameter::Kind::Argument) continue;
    for (const std::string_view name : parameter.spellings()) {
      options.emplace_back(name);
      if (parameter.kind == Parameter::Kind::Flag) continue;
      text +=
          fmt::format("    '{}:{}') words='{}' ;;\n", path, name, with_blanks(parameter.choices));
    }
  }
  text += fmt::format("    '{}:'*) words='{}' options='{}' ;;\n", path,
                      with_blanks(words_after(command)), with_blanks(options));
  for (const Command& inner : command.subcommands) {
    text += bash_cases(inner, path + " " + inner.name);
  }
  return text;
}

std::string bash_paths(const Command& command, const std::string& path) {
  std::string text = "'" + path + "'";
  for (const Command& inner : command.subcommands) {
    text += " | " + bash_paths(inner, path + " " + inner.name);
  }
  return text;
}

std::string bash_completion(const Command& program) {
  return fmt::format(R"script(# bash completion for trackbench
_trackbench() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}}
  local path=trackbench word words='' options=''
  # bash cuts --option=value into three words.
  [[ $current == = ]] && current=''
  [[ $previous == = ]] && previous=${{COMP_WORDS[COMP_CWORD - 2]}}
  for word in "${{COMP_WORDS[@]:1:COMP_CWORD - 1}}"; do
    case "$path $word" in {}) path="$path $word" ;; esac
  done
  case "$path:$previous" in
{}  esac
  [[ $current == -* ]] && words=$options
  COMPREPLY=()
  for word in $words; do
    if [[ $word == "$current"* ]]; then COMPREPLY+=("$word"); fi
  done
}}
complete -o default -F _trackbench trackbench
)script",
                     bash_paths(program, program.name), bash_cases(program, program.name));
}

std::string zsh_specifications(const Parameter& parameter) {
  const std::string action =
      parameter.choices.empty() ? "_files" : "(" + with_blanks(parameter.choices) + ")";
  const std::string repeats = parameter.is_repeated ? "*" : "";
  if (parameter.kind == Parameter::Kind::Argument) {
    return " \\\n    " + in_shell_quotes(fmt::format("{}:{}:{}", repeats, parameter.names, action));
  }
  const bool is_flag = parameter.kind == Parameter::Kind::Flag;
  const std::string value =
      fmt::format(":{}:{}", with_backslashes(parameter.value_name, ":"), action);
  std::string text;
  for (const std::string_view name : parameter.spellings()) {
    const char* const joint = is_flag ? "" : name.starts_with("--") ? "=" : "+";
    text += " \\\n    " + in_shell_quotes(fmt::format("{}{}{}[{}]{}", repeats, name, joint,
                                                      with_backslashes(parameter.help, "\\[]:"),
                                                      is_flag ? "" : value));
  }
  return text;
}

/// Each command gets a zsh function, which passes the words after a subcommand on to the
/// subcommand's function.
std::string zsh_functions(const Command& command, const std::string& function) {
  std::string inner_functions;
  std::string body;
  if (!command.subcommands.empty()) {
    body = "  if (( CURRENT > 2 && $+functions[" + function + "_$words[2]] )); then\n" +
           "    shift words; (( CURRENT-- )); " + function + "_$words[1]; return\n  fi\n" +
           "  local -a subcommands=(";
    for (const Command& inner : command.subcommands) {
      body += "\n    " + in_shell_quotes(inner.name + ":" + inner.summary);
      inner_functions += zsh_functions(inner, function + "_" + inner.name);
    }
    body += ")\n  (( CURRENT == 2 )) && _describe command subcommands\n";
  }
  body += "  _arguments '--help[Print the help]'";
  if (function == "_" + command.name) body += " '--version[Print the version]'";
  for (const Parameter& parameter : command.parameters) body += zsh_specifications(parameter);
  return fmt::format("{}{}() {{\n{}\n}}\n", inner_functions, function, body);
}

/// The script works both from a folder of $fpath and through `source`.
std::string zsh_completion(const Command& program) {
  return "#compdef trackbench\n" + zsh_functions(program, "_trackbench") +
         "if [[ $funcstack[1] == _trackbench ]]; then\n  _trackbench \"$@\"\nelse\n"
         "  compdef _trackbench trackbench\nfi\n";
}

std::string in_fish_quotes(std::string_view text) {
  return "'" + with_backslashes(text, "\\'") + "'";
}

std::string fish_lines(const Command& command, const std::string& path) {
  const std::string start = fmt::format("complete -c trackbench -n '__trackbench_after {}'", path);
  const std::string exact = fmt::format("complete -c trackbench -n '__trackbench_at {}'", path);
  std::string text;
  for (const Parameter& parameter : command.parameters) {
    const bool is_argument = parameter.kind == Parameter::Kind::Argument;
    if (is_argument && parameter.choices.empty()) continue;
    text += start;
    for (const std::string_view name : parameter.spellings()) {
      if (name.starts_with("--")) text += fmt::format(" -l {}", name.substr(2));
      if (name.size() == 2 && name[0] == '-') text += fmt::format(" -s {}", name[1]);
    }
    if (parameter.kind == Parameter::Kind::Option) text += " -r";
    if (!parameter.choices.empty()) text += " -f -a '" + with_blanks(parameter.choices) + "'";
    text += " -d " + in_fish_quotes(parameter.help) + "\n";
  }
  for (const Command& inner : command.subcommands) {
    text += fmt::format("{} -f -a {} -d {}\n", exact, inner.name, in_fish_quotes(inner.summary));
    text += fish_lines(inner, path + " " + inner.name);
  }
  return text;
}

std::string fish_completion(const Command& program) {
  return R"script(# fish completion for trackbench
function __trackbench_at --description 'Are these all the words before the cursor?'
    set -l words (commandline -opc)
    test "$words[2..]" = "$argv[2..]"
end
function __trackbench_after --description 'Do the words before the cursor start with these?'
    set -l words (commandline -opc)
    string match -q -- "$argv[2..] *" "$words[2..] "
end
complete -c trackbench -l help -d 'Print the help'
complete -c trackbench -n '__trackbench_at trackbench' -l version -d 'Print the version'
)script" +
         fish_lines(program, program.name);
}

Exit run_completion(const Command& command) {
  const std::string& shell = command["SHELL"];
  const auto script = shell == "bash"  ? bash_completion
                      : shell == "zsh" ? zsh_completion
                                       : fish_completion;
  write_file(command.text("--output").value_or("-"), script(declare_program()));
  return Exit::Done;
}

}  // namespace

void declare_completion(Command& program) {
  Command& command = program.subcommand("completion", "Print a shell's completion script");
  command.argument("SHELL", "The shell").required().one_of({"bash", "zsh", "fish"});
  command.option("-o,--output", "FILE", "Write it to a file");
  command.examples = {"source <(trackbench completion bash)",
                      "trackbench completion fish | source"};
  command.run = run_completion;
}

}  // namespace trackbench::cli
