#include "bench/solver_table.hpp"

#include <algorithm>

#include <fmt/core.h>

#include <trackbench/detail/text.hpp>

#include "process/spawn.hpp"

namespace trackbench::detail {
namespace {

namespace fs = std::filesystem;

/// Other words in braces stay as they are, for the sake of awk programs and the like.
std::string template_from(const Field& field, const PlaceholderValues& values) {
  std::string text = fill_some(argument_from(field), values);
  std::vector<std::string_view> known = known_placeholders();
  for (const auto& [name, value] : values) known.emplace_back(name);
  for (const std::string& name : placeholders_in(text)) {
    if (std::find(known.begin(), known.end(), name) != known.end()) continue;
    if (nearest_word(name, known) || text.find_first_of(" \t\n") == std::string::npos) {
      field.fail(
          fmt::format("unknown placeholder {{{0}}}. {1} For the text itself, write "
                      "{{{{{0}}}}}.",
                      name, suggestion(name, known)));
    }
  }
  return text;
}

bool is_file(const fs::path& path) {
  std::error_code error;
  return fs::is_regular_file(path, error);
}

fs::path find_program(const Field& field, const std::string& word, const fs::path& folder,
                      const SolverSetup& setup) {
  if (word.find('/') == std::string::npos) {
    const auto path = setup.environment.find("PATH");
    const std::string own_path =
        path == setup.environment.end() ? "" : fill_all(path->second, {{"bench_dir", folder}});
    if (auto found = find_on_path(word, own_path.empty() ? nullptr : own_path.c_str())) {
      return *found;
    }
    if (word == "trackbench") return running_program();
    if (!is_file(folder / word)) {
      field.fail(
          fmt::format("{} is not on the PATH, nor beside the bench file{}", in_quotes(word),
                      word.find(' ') == std::string::npos
                          ? ""
                          : ". No shell splits it: give each argument as an item of its own"));
    }
  }
  fs::path program = folder / word;
  if (!is_file(program)) field.fail("there is no program " + program.string());
  if (access(program.c_str(), X_OK) != 0) {
    field.fail(program.string() +
               " is not executable. Run chmod +x on it, or name its interpreter");
  }
  return program;
}

/// A bare word such as "paper" stays a word even if a file has that name, unless it stands where an
/// interpreter expects its script.
bool means_bench_path(const std::string& word, const fs::path& folder, bool may_be_script) {
  if (word.empty() || word.starts_with('/')) return false;
  std::error_code error;
  if (word.find('/') != std::string::npos) return fs::exists(folder / word, error);
  return (may_be_script || word.find('.') != std::string::npos) && is_file(folder / word);
}

void resolve_command(BenchSolver& solver, const Field& program_field, const fs::path& folder) {
  const std::vector<std::string>& command = solver.setup.command;
  const PlaceholderValues places = {{"bench_dir", folder}, {"trackbench", running_program()}};
  const fs::path program =
      find_program(program_field, fill_all(command[0], places), folder, solver.setup);
  solver.arguments = {program};
  solver.own_files[command[0]] = program;
  if (uses_placeholder(command, "trackbench")) solver.own_files["{trackbench}"] = running_program();
  for (std::size_t position = 1; position < command.size(); ++position) {
    const std::string& word = command[position];
    // The value of an option such as --config=tuned.ini is a path too.
    const std::size_t value_start = word.starts_with('-') ? word.find('=') + 1 : 0;
    const std::string value = word.substr(value_start);
    const bool may_be_script = position == 1 && program.filename() != "trackbench";
    const bool is_relative = fs::path(value).lexically_normal() != solver.setup.output &&
                             means_bench_path(value, folder, may_be_script);
    const std::string resolved = is_relative ? "{bench_dir}/" + value : value;
    solver.arguments.push_back(word.substr(0, value_start) + resolved);
    const std::string path = fill_all(resolved, places);
    if (path.starts_with('/') && is_file(path)) solver.named_files[value] = path;
  }
}

std::string output_from(const Field& field, const PlaceholderValues& values) {
  const fs::path output = fs::path(template_from(field, values)).lexically_normal();
  if (output.is_absolute() || !output.has_filename() || *output.begin() == ".." || output == ".") {
    field.fail("must name a file inside the run's working folder, or be \"-\" for standard output");
  }
  for (const std::string& name : placeholders_in(output.native())) {
    if (name != "instance_stem" && name != "seed" && name != "time_limit") {
      field.fail("of the placeholders, only {instance_stem}, {seed} and {time_limit} serve here");
    }
  }
  return output;
}

SolverSetup setup_from_table(const Field& table, const PlaceholderValues& values) {
  SolverSetup setup;
  const Field command = table.at("command");
  if (command.is_text()) {
    command.fail(R"(no shell splits this text. Write a list, as in ["./solver", "{instance}"])");
  }
  for (const Field& word : command.items()) setup.command.push_back(template_from(word, values));
  if (setup.command.empty()) command.fail("names no program");
  if (const auto format = table.find("instance_format")) {
    setup.instance_format = lower_case(format->text());
    if (setup.instance_format != "json" && setup.instance_format != "cs") {
      format->fail(R"(must be "json" or "cs")");
    }
  }
  if (const auto output = table.find("output")) setup.output = output_from(*output, values);
  if (const auto environment = table.find("environment")) {
    for (const auto& [name, value] : environment->entries()) {
      if (name.empty() || name.find_first_of(std::string{'=', '\0'}) != name.npos) {
        value.fail("this cannot be a variable's name");
      }
      setup.environment.emplace(name, template_from(value, values));
    }
  }
  return setup;
}

}  // namespace

std::string argument_from(const Field& field) {
  std::string text(field.spelling());
  if (text.find('\0') != std::string::npos) field.fail("holds a NUL character");
  return text;
}

std::vector<Field> one_or_many(const Field& field) {
  return field.is_list() ? field.items() : std::vector{field};
}

BenchSolver solver_from_table(const Field& table, const fs::path& folder,
                              const PlaceholderValues& values) {
  for (const std::string_view key : {"suite", "instances", "seeds", "time_limit", "grace_period",
                                     "memory_limit", "output_limit"}) {
    if (const auto stray = table.find(key)) {
      stray->fail("this holds for all solvers alike, so it must stand above the first [[solver]]");
    }
  }
  table.allow_only({"name", "command", "instance_format", "output", "environment", "files"});
  BenchSolver solver{table.at("name").id(), setup_from_table(table, values)};
  resolve_command(solver, table.at("command").items().front(), folder);
  if (const auto files = table.find("files")) {
    for (const Field& file : one_or_many(*files)) {
      const std::string name = argument_from(file);
      if (!is_file(folder / name)) file.fail("there is no file " + (folder / name).string());
      solver.own_files[name] = folder / name;
    }
  }
  return solver;
}

}  // namespace trackbench::detail
