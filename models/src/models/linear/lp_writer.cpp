// Writes the subset of the LP format that CBC, CPLEX, Gurobi, HiGHS and SCIP all read. Names use
// round brackets, since the format forbids square ones. Lines are wrapped, since some readers cut
// off long lines.
#include <array>
#include <cstdlib>

#include "models/linear/linear_model.hpp"

namespace trackbench::models {
namespace {

class LpWriter {
 public:
  LpWriter(const LinearModel& model, AtomicFile& file) : model_(model), file_(file) {}

  void objective() {
    file_.write("Minimize\n");
    line_ = " " + std::string(model_.objective_name) + ":";
    bool is_empty = true;
    std::optional<Symbol> first;
    model_.for_each_variable([&](const Variable& variable) {
      if (!first) first = variable.symbol;
      if (variable.cost == 0) return;
      term(variable.cost, variable.symbol);
      is_empty = false;
    });
    if (is_empty) term(0, first.value());
    end_line();
  }

  void rows() {
    constexpr std::array<std::string_view, 3> signs = {" <= ", " = ", " >= "};
    file_.write("Subject To\n");
    model_.for_each_row([&](const LinearRow& row) {
      name(row.symbol);
      line_ += ':';
      for (const LinearTerm& one : row.terms) term(one.coefficient, one.variable);
      line_.append(signs[index_of(row.sense)]).append(std::to_string(row.bound));
      end_line();
    });
  }

  void binaries() {
    file_.write("Binaries\n");
    model_.for_each_variable([&](const Variable& variable) {
      if (!variable.is_binary) return;
      wrap();
      name(variable.symbol);
    });
    end_line();
  }

 private:
  void term(std::int64_t coefficient, Symbol variable) {
    wrap();
    line_ += coefficient < 0 ? " -" : " +";
    if (std::abs(coefficient) != 1) line_.append(" ").append(std::to_string(std::abs(coefficient)));
    name(variable);
  }
  void name(Symbol symbol) { model_.names.append_name(line_ += ' ', symbol, "()"); }
  void wrap() {
    if (line_.size() > 100) end_line();
  }
  void end_line() {
    file_.write(line_ += '\n');
    line_.clear();
  }

  const LinearModel& model_;
  AtomicFile& file_;
  std::string line_;
};

}  // namespace

void write_lp(const LinearModel& model, const std::string& heading, AtomicFile& file) {
  file.write(as_comment(heading, "\\"));
  LpWriter writer(model, file);
  writer.objective();
  writer.rows();
  writer.binaries();
  file.write("End\n");
}

}  // namespace trackbench::models
