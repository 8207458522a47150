// Writes the subset of the LP format that CBC, CPLEX, Gurobi, HiGHS and SCIP all read. Names use
// round brackets, since the format forbids square ones. Lines are wrapped, since some readers cut
// off long lines.
#include <array>
#include <cstdlib>

#include "models/linear/linear_model.hpp"

namespace trackbench::models {
namespace {

void wrap_long_line(LineWriter& out) {
  if (out.line.size() > 100) out.end_line();
}

void write_term(LineWriter& out, std::int64_t coefficient, Symbol variable) {
  wrap_long_line(out);
  out.line += coefficient < 0 ? " -" : " +";
  if (std::abs(coefficient) != 1) out.number(std::abs(coefficient));
  out.name(variable);
}

void write_objective(LineWriter& out) {
  out.file.write("Minimize\n");
  out.line = " " + std::string(out.model.objective_name) + ":";
  bool is_empty = true;
  std::optional<Symbol> first;
  out.model.for_each_variable([&](const Variable& variable) {
    if (!first) first = variable.symbol;
    if (variable.cost == 0) return;
    write_term(out, variable.cost, variable.symbol);
    is_empty = false;
  });
  if (is_empty) write_term(out, 0, first.value());
  out.end_line();
}

void write_constraints(LineWriter& out) {
  constexpr std::array<std::string_view, 3> signs = {" <= ", " = ", " >= "};
  out.file.write("Subject To\n");
  out.model.for_each_row([&](const LinearRow& row) {
    out.name(row.symbol);
    out.line += ':';
    for (const LinearTerm& one : row.terms) write_term(out, one.coefficient, one.variable);
    out.line.append(signs[index_of(row.sense)]).append(std::to_string(row.bound));
    out.end_line();
  });
}

void write_binaries(LineWriter& out) {
  out.file.write("Binaries\n");
  out.model.for_each_variable([&](const Variable& variable) {
    if (!variable.is_binary) return;
    wrap_long_line(out);
    out.name(variable.symbol);
  });
  out.end_line();
}

}  // namespace

void write_lp(const LinearModel& model, const std::string& heading, AtomicFile& file) {
  file.write(as_comment(heading, "\\"));
  LineWriter out{model, file, "()"};
  write_objective(out);
  write_constraints(out);
  write_binaries(out);
  file.write("End\n");
}

}  // namespace trackbench::models
