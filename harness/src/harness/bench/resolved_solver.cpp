#include "harness/bench/resolved_solver.hpp"

#include <algorithm>
#include <cstdlib>

#include <unistd.h>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/paths.hpp"
#include "base/text.hpp"
#include "harness/bench/modules.hpp"
#include "harness/process/spawn.hpp"

namespace trackbench::harness {
namespace {

namespace fs = std::filesystem;

bool is_file(const fs::path& path) {
  std::error_code error;
  return fs::is_regular_file(path, error);
}

fs::path find_program(const std::string& word, const Bench& bench, const SolverSetup& setup) {
  const fs::path& folder = bench.folder;
  if (word.find('/') == std::string::npos) {
    const auto path = setup.environment.find("PATH");
    const std::string own_path =
        path == setup.environment.end() ? "" : fill_all(path->second, {{"bench_dir", folder}});
    if (auto found = find_on_path(word, own_path.empty() ? nullptr : own_path.c_str())) {
      return *found;
    }
    if (word == "trackbench" && !bench.program.empty()) return bench.program;
    if (!is_file(folder / word)) {
      throw SolverFault(
          "command",
          fmt::format("{} is not on the PATH, nor beside the bench file{}", in_quotes(word),
                      word.find(' ') == std::string::npos
                          ? ""
                          : ". No shell splits it: give each argument as an item of its own"));
    }
  }
  fs::path program = folder / word;
  if (!is_file(program)) throw SolverFault("command", "there is no program " + program.string());
  if (access(program.c_str(), X_OK) != 0) {
    throw SolverFault(
        "command",
        program.string() + " is not executable. Run chmod +x on it, or name its interpreter");
  }
  return program;
}

/// Whether an argument is a path relative to the bench's folder. A word without a slash or a dot,
/// such as "paper", is not a path even if such a file exists, unless it stands where an interpreter
/// expects its script.
bool means_bench_path(const std::string& word, const fs::path& folder, bool may_be_script) {
  if (word.empty() || word.starts_with('/')) return false;
  std::error_code error;
  if (word.find('/') != std::string::npos) return fs::exists(folder / word, error);
  return (may_be_script || word.find('.') != std::string::npos) && is_file(folder / word);
}

void resolve_command(ResolvedSolver& solver, const Bench& bench) {
  const fs::path& folder = bench.folder;
  const std::vector<std::string>& command = solver.setup.command;
  const PlaceholderValues places = {{"bench_dir", folder}, {"trackbench", bench.program}};
  const fs::path program = find_program(fill_all(command[0], places), bench, solver.setup);
  solver.arguments = {program};
  solver.own_files[command[0]] = program;
  if (uses_placeholder(command, "trackbench")) solver.own_files["{trackbench}"] = bench.program;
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

/// Finds the solver's scripts and the files that they load. An installed program, such as an
/// interpreter, does not count as the solver's own code.
void add_modules(ResolvedSolver& solver, const Bench& bench) {
  const fs::path program = solver.arguments[0];
  const bool is_installed =
      find_on_path(program.filename()) == program || program.parent_path().filename() == "bin";
  if (!is_installed && program != bench.program)
    solver.scripts.push_back(program.lexically_normal());
  for (const auto& [name, path] : solver.named_files) {
    const bool follows_program = solver.arguments.size() > 1 && solver.arguments[1].ends_with(name);
    if ((is_code(path) || follows_program) && path != bench.program)
      solver.scripts.push_back(fs::path(path).lexically_normal());
  }

  std::set<fs::path> modules;
  for (const fs::path& script : solver.scripts) modules.merge(modules_of(script));
  std::vector<std::string> texts = solver.command;
  for (const auto& [name, value] : solver.environment) texts.push_back(value);
  if (uses_placeholder(texts, "bench_dir") && solver.scripts.empty() && program != bench.program)
    modules.merge(modules_named_in(fmt::format("{} ", fmt::join(texts, " ")), bench.folder));
  const auto lies_in_one_of = [&](const fs::path& module, const auto& places) {
    return std::ranges::any_of(
        places, [&](const auto& place) { return lies_in(module, path_in_bench(place, bench)); });
  };
  for (const fs::path& module : modules) {
    // Skip named files that are not part of the solver, such as its log or the bench file.
    if (lies_in_one_of(module, solver.writable) || lies_in_one_of(module, bench.hidden) ||
        lies_in_one_of(module, bench.instances.files) ||
        std::ranges::count(solver.scripts, module) > 0)
      continue;
    const fs::path name =
        lies_in(module, bench.folder) ? module.lexically_relative(bench.folder) : module;
    solver.named_files[std::string(module_prefix) + name.string()] = module;
  }
}

std::string checked_output(const std::string& given) {
  if (given.empty()) return given;
  const fs::path output = fs::path(given).lexically_normal();
  if (output.is_absolute() || !output.has_filename() || *output.begin() == ".." || output == ".") {
    throw SolverFault(
        "output",
        "must name a file inside the run's working folder, or be \"-\" for standard output");
  }
  for (const std::string& name : placeholders_in(output.native())) {
    if (name != "instance_stem" && name != "seed" && name != "time_limit") {
      throw SolverFault(
          "output",
          "only the placeholders {instance_stem}, {seed} and {time_limit} are allowed here");
    }
  }
  return output;
}

}  // namespace

fs::path path_in_bench(const std::string& given, const Bench& bench) {
  const char* const home = std::getenv("HOME");
  if (given.starts_with("~/") && home != nullptr) return fs::path(home) / given.substr(2);
  const fs::path path =
      (bench.folder / fill_all(given, {{"bench_dir", bench.folder}})).lexically_normal();
  return path.has_filename() ? path : path.parent_path();
}

ResolvedSolver resolve_solver(const BenchSolver& given, const Bench& bench) {
  if (given.command.empty()) throw SolverFault("command", "names no program");
  std::vector<std::string> templates = given.command;
  for (const auto& [name, value] : given.environment) {
    if (name.empty() || name.find_first_of(std::string{'=', '\0'}) != name.npos) {
      throw SolverFault("environment", in_quotes(name) + " cannot be a variable's name");
    }
    templates.push_back(value);
  }
  if (bench.program.empty() && uses_placeholder(templates, "trackbench")) {
    throw SolverFault("command", fmt::format("{{trackbench}} {}", needs_program));
  }
  ResolvedSolver solver{given,
                        {given.command, std::string(to_string(given.instance_format)),
                         checked_output(given.output), given.environment}};
  resolve_command(solver, bench);
  for (const std::string& name : given.files) {
    const fs::path file = bench.folder / name;
    if (!is_file(file)) throw SolverFault("files", "there is no file " + file.string());
    solver.own_files[name] = file;
  }
  for (const auto& [key, paths] :
       {std::pair("readable", &given.readable), {"writable", &given.writable}}) {
    for (const std::string& path : *paths) {
      if (std::error_code error; !fs::exists(path_in_bench(path, bench), error))
        throw SolverFault(key, "there is no file or folder " + path_in_bench(path, bench).string());
    }
  }
  for (const std::string& name : given.publish) {
    if (!given.environment.contains(name))
      throw SolverFault("publish", in_quotes(name) + " is not in the solver's environment");
  }
  add_modules(solver, bench);
  return solver;
}

}  // namespace trackbench::harness
