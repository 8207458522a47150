#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include <trackbench/formats.hpp>

/// Exports an instance as a model for another solver, and reads that solver's solution back.
/// docs/reference/models.md describes the models.
namespace trackbench {

enum class Model {
  Paper,  ///< Equations 9 to 29 of Riquelme et al. (2022).
  /// For `seats`, a far smaller model without session numbers. It is the only model of
  /// `preferences`.
  Compact
};

enum class ModelFormat { Mps, Lp, MiniZinc };

struct ModelSize {
  std::int64_t variables = 0;
  std::int64_t rows = 0;
  std::int64_t nonzeros = 0;
};

/// Writes the model to a file, or to standard output for "-". Returns the size of a linear model,
/// and zeros for MiniZinc. Throws InputError if the model is too large, or does not exist for the
/// instance's problem, and OutputError if the file cannot be written.
ModelSize write_model(const std::filesystem::path& file, const Instance& instance, Model model,
                      ModelFormat format);

/// Like `read_schedule` and `parse_schedule`, but these functions also read solution files that
/// list values without variable names. If a solver was stopped and its values are not a valid
/// schedule, the result has the status unknown.
Schedule read_answer(const std::filesystem::path& file, const Instance& instance,
                     const WarningSink& warn = {});
Schedule parse_answer(std::string bytes, const std::string& source, const Instance& instance,
                      const WarningSink& warn = {});

/// Read a start schedule for `SolveOptions::start`. If a JSON, CSV or workbook schedule names an id
/// that the instance no longer has, the id is dropped with a warning.
Start read_start(const std::filesystem::path& file, const Instance& instance,
                 const WarningSink& warn = {});
Start parse_start(std::string bytes, const std::string& source, const Instance& instance,
                  const WarningSink& warn = {});

/// Writes a DIMACS formula that is satisfiable exactly when the instance has a valid schedule, with
/// an objective of at most `max_objective` if that is given. Throws InputError if the formula is
/// too large.
void write_cnf(const std::filesystem::path& file, const Instance& instance,
               std::optional<Objective> max_objective);

/// Proves the formula of `write_cnf` unsatisfiable, and writes the DRAT proof. Returns false, and
/// writes no file, if the formula is satisfiable or `stop` ends the search.
bool write_drat(const std::filesystem::path& file, const Instance& instance,
                std::optional<Objective> max_objective, const std::function<bool()>& stop);

}  // namespace trackbench
