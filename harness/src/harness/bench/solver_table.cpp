
#include <algorithm>

#include <fmt/format.h>

#include "base/text.hpp"
#include "harness/bench/resolved_solver.hpp"

namespace trackbench::harness {
namespace {

/// Reads a text with placeholders, and refuses likely misspellings. Other words in braces are left
/// alone, since they may belong to an awk program or the like.
std::string template_from(const Field& field, const PlaceholderValues& values,
                          BenchSolver& solver) {
  for (const std::string& name : placeholders_in(argument_from(field))) {
    if (values.contains(name)) solver.used_values.insert(name);
  }
  std::string text = fill_some(argument_from(field), values);
  std::vector<std::string_view> known = known_placeholders();
  for (const auto& [name, value] : values) known.emplace_back(name);
  for (const std::string& name : placeholders_in(text)) {
    if (std::find(known.begin(), known.end(), name) != known.end()) continue;
    if (nearest_word(name, known) || text.find_first_of(" \t\n") == std::string::npos) {
      field.fail(
          fmt::format("unknown placeholder {{{0}}}. {1} For literal braces, write "
                      "{{{{{0}}}}}.",
                      name, suggestion(name, known)));
    }
  }
  return text;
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

BenchSolver solver_from_table(const Field& table, const Bench& bench,
                              const PlaceholderValues& values) {
  for (const std::string_view key : {"suite", "instances", "seeds", "time_limit", "grace_period",
                                     "memory_limit", "output_limit", "isolation"}) {
    if (const auto stray = table.find(key)) {
      stray->fail("this key applies to all solvers, so it belongs above the first [[solver]]");
    }
  }
  table.allow_only({"name", "command", "instance_format", "output", "environment", "files", "only",
                    "network", "readable", "writable", "publish"});
  BenchSolver solver{table.at("name").id()};
  const Field command = table.at("command");
  if (command.is_text()) {
    command.fail(R"(no shell splits this text. Write a list, as in ["./solver", "{instance}"])");
  }
  for (const Field& word : command.items())
    solver.command.push_back(template_from(word, values, solver));
  if (const auto output = table.find("output"))
    solver.output = template_from(*output, values, solver);
  if (const auto environment = table.find("environment")) {
    for (const auto& [name, value] : environment->entries()) {
      solver.environment.emplace(name, template_from(value, values, solver));
    }
  }
  for (const auto& [key, list] : {std::pair("files", &solver.files),
                                  {"only", &solver.only},
                                  {"readable", &solver.readable},
                                  {"writable", &solver.writable},
                                  {"publish", &solver.publish}}) {
    const auto field = table.find(key);
    if (!field) continue;
    for (const Field& item : one_or_many(*field))
      list->push_back(fill_some(argument_from(item), values));
  }
  if (const auto network = table.find("network")) solver.network = network->boolean();
  const std::string format =
      table.find("instance_format") ? table.text_at("instance_format") : "json";
  try {
    solver.instance_format = instance_format_named(lower_case(format));
    resolve_solver(solver, bench);
  } catch (const SolverFault& fault) {
    table.at(fault.key).fail(fault.what());
  } catch (const InputError& error) {
    table.at("instance_format").fail(error.what());
  }
  return solver;
}

}  // namespace trackbench::harness
