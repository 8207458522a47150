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

/// Reads other solvers' solutions of the models in docs/reference/models.md. A reader for the
/// solver's file format fills a Solution, which is then decoded into a schedule. All functions
/// throw InputError.
namespace trackbench::formats {

/// A family of variables that share a name and differ in their indices, such as
/// x[talk,session,slot].
struct VariableKind {
  enum class Use {
    Binary,
    Continuous,
    Ignored,  ///< Determined by the other variables, and not needed for the schedule.
  };

  std::string_view name;
  std::string_view indices;  ///< Two to four words, as in "talk,session,slot".
  Use use = Use::Binary;
};

using VariableKinds = std::span<const VariableKind>;

/// The value of one variable.
struct VariableValue {
  std::uint8_t kind;  ///< An index into `Solution::kinds`.
  /// Whether the value is above 0, within the tolerance.
  bool is_set;
  std::array<int, 4> indices;
  int line;
};

struct Solution {
  /// Adds a variable's value. The name has a form such as "x[0,1,4]" or "x(0,1,4)".
  void add(std::string_view name, std::string_view value, int line);
  void set_objective(std::string_view value, int line);
  /// Sorts the values by variable and indices, and refuses a variable that is given twice.
  void finish();
  /// The variable's name, such as "x[0,1,4]".
  std::string name_of(const VariableValue& value) const;
  /// The values of one family of variables. Call `finish` first.
  std::span<const VariableValue> values_of(int kind) const;
  [[noreturn]] void fail(const VariableValue& value, const std::string& cause) const;
  /// The variable's index at position `place`, such as 4 for position 2 of x[0,1,4]. Throws unless
  /// the index is below `count`. `word` says what the index refers to, such as "room".
  int index(const VariableValue& value, int place, std::string_view word, std::int64_t count) const;
  /// Warns if the file has unknown variables, and throws if it has no known ones.
  void report_unknown_variables(const WarningSink& warn) const;

  std::string source;
  VariableKinds kinds;
  std::optional<Status> status;
  std::optional<double> objective;
  std::vector<VariableValue> values;
  double rounding = 0;             ///< The sum of the values' distances from whole numbers.
  std::string first_unknown_name;  ///< The first variable name that is in no model.
  /// Whether the values may not be a solution, as after a time limit. If they do not give a valid
  /// schedule, the solver is taken to have found none.
  bool is_tentative = false;
  /// Whether the status "optimal" counts as a claim. A MIP solver says "optimal" within a gap
  /// tolerance that its file may not show, so this is set only if the file shows the bound, or the
  /// solver has no tolerance.
  bool proves_optimum = false;
  /// Whether a binary variable is neither 0 nor 1. This is an error unless `is_tentative` is set.
  bool is_fractional = false;
  /// For a format without names: each column's value and line number, in the model's order.
  std::vector<std::pair<std::string, int>> unnamed;
};

bool looks_like_solution(std::string_view text);
/// Reads the text formats of CBC, HiGHS, GLPK, SCIP, Gurobi and MiniZinc, and plain `name value`
/// lines.
Solution solution_from_text(std::string_view text, const std::string& source, VariableKinds kinds);

bool looks_like_minizinc_stream(std::string_view text);
/// Converts the output of `minizinc --json-stream` to MiniZinc's plain output, keeping only the
/// last solution.
std::string minizinc_stream_as_text(std::string_view stream, const std::string& source);

bool looks_like_cplex_xml(std::string_view text);
Solution solution_from_cplex_xml(std::string_view text, const std::string& source,
                                 VariableKinds kinds);

bool looks_like_gurobi_json(const Field& root);
Solution solution_from_gurobi_json(const Document& document, VariableKinds kinds);

}  // namespace trackbench::formats
