#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <trackbench/errors.hpp>
#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

#include "base/document/document.hpp"

/// Solvers' answers to the models of docs/reference/models.md. A reader for the solver's layout
/// fills a Solution, which is then decoded against the instance. Everything here throws InputError.
namespace trackbench::formats {

/// The variables of a model that share a name.
struct VariableKind {
  enum class Use {
    Binary,
    Continuous,
    Ignored,  ///< It follows from the others.
  };

  std::string_view name;
  std::string_view indices;  ///< Two to four words, as in "talk,session,slot".
  Use use = Use::Binary;
};

using VariableKinds = std::span<const VariableKind>;

/// The value of one variable.
struct VariableValue {
  std::uint8_t kind;  ///< A position in the solution's kinds.
  bool is_set;
  std::array<int, 4> indices;
  int line;
};

struct Solution {
  /// Takes a variable's name, as in "x[0,1,4]" or "x(0,1,4)", and the text of its value.
  void add(std::string_view name, std::string_view value, int line);
  void set_objective(std::string_view value, int line);
  /// Sorts the values by variable and indices, and refuses a variable that is given twice.
  void finish();
  /// As in "x[0,1,4]".
  std::string name_of(const VariableValue& value) const;
  /// After `finish`.
  std::span<const VariableValue> values_of(int kind) const;
  [[noreturn]] void fail(const VariableValue& value, const std::string& cause) const;
  /// The value's index at that place, which must be below `count`. `word` says what it numbers.
  int index(const VariableValue& value, int place, std::string_view word, std::int64_t count) const;
  /// Refuses a file of unknown variables alone, and warns of a few.
  void report_strangers(const WarningSink& warn) const;

  std::string source;
  VariableKinds kinds;
  std::optional<Status> status;
  std::optional<double> objective;
  std::vector<VariableValue> values;
  double rounding = 0;   ///< How far the values are from whole numbers, in all.
  std::string stranger;  ///< The first name that no model has.
  /// The solver does not vouch for the values. Unless they make a valid schedule, it has found
  /// none.
  bool is_tentative = false;
  /// A MIP solver's "optimal" holds only within a tolerance that its file does not show. So it is a
  /// claim only from a solver that shows its bound, or that has no tolerance.
  bool proves_optimum = false;
  bool is_fractional = false;  ///< Only where it is tentative; else such a value is refused.
  /// For a layout without names: each column's value and line, in the model's order.
  std::vector<std::pair<std::string, int>> unnamed;
};

bool looks_like_solution(std::string_view text);
/// The layouts of CBC, HiGHS, GLPK, SCIP, Gurobi and MiniZinc, and plain `name value` lines.
Solution solution_from_text(std::string_view text, const std::string& source, VariableKinds kinds);

bool looks_like_minizinc_stream(std::string_view text);
/// What MiniZinc would have printed without --json-stream, but for its earlier solutions.
std::string minizinc_stream_as_text(std::string_view stream, const std::string& source);

bool looks_like_cplex_xml(std::string_view text);
Solution solution_from_cplex_xml(std::string_view text, const std::string& source,
                                 VariableKinds kinds);

bool looks_like_gurobi_json(const Field& root);
Solution solution_from_gurobi_json(const Document& document, VariableKinds kinds);

}  // namespace trackbench::formats
