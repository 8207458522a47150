#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <trackbench/detail/document.hpp>
#include <trackbench/errors.hpp>
#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

/// Solvers' answers to the models of docs/models.md. A reader for the solver's layout fills a
/// Solution, which is then decoded against the instance. Everything here throws InputError.
namespace trackbench::detail {

/// The variables that say something about the schedule: the paper's, then the compact model's.
enum class Decision : std::uint8_t { X, Y, C, O, Held, Talk, Duty, Room, Short, Spare };

/// The value of one variable.
struct Setting {
  Decision decision;
  bool is_set;
  std::array<int, 3> indices;
  int line;

  /// As in "x[0,1,4]".
  std::string name() const;
};

struct Solution {
  /// Takes a variable's name, as in "x[0,1,4]" or "x(0,1,4)", and the text of its value.
  void add(std::string_view name, std::string_view value, int line);
  void set_objective(std::string_view value, int line);
  /// Sorts the settings by variable and indices, and refuses a variable that is given twice.
  void finish();

  std::string source;
  std::optional<Status> status;
  std::optional<double> objective;
  std::vector<Setting> settings;
  double rounding = 0;   ///< How far the values are from whole numbers, in all.
  std::string stranger;  ///< The first name that neither model has.
};

bool looks_like_solution(std::string_view text);
/// The layouts of CBC, HiGHS, SCIP, Gurobi and MiniZinc, and plain `name value` lines.
Solution solution_from_text(std::string_view text, const std::string& source);

bool looks_like_gurobi_json(const Field& root);
Solution solution_from_gurobi_json(const Document& document);

Schedule decode_solution(const Solution& solution, const Instance& instance,
                         const WarningSink& warn);

}  // namespace trackbench::detail
