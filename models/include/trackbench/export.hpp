#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include <trackbench/formats.hpp>

/// The models of docs/reference/models.md, for other solvers. read_answer reads their answers.
namespace trackbench {

enum class Model {
  Paper,   ///< Equations 9 to 29 of Riquelme et al. (2022).
  Compact  ///< For `seats`, blocks and duties only. The one model of `preferences`.
};

enum class ModelFormat { Mps, Lp, MiniZinc };

struct ModelSize {
  std::int64_t variables = 0;
  std::int64_t rows = 0;
  std::int64_t nonzeros = 0;
};

/// Streams the model into a file, or to standard output for "-". The size is that of a linear
/// model, and zero for MiniZinc. Throws InputError past the size limit, and for the
/// paper's model or MiniZinc with `preferences`; and OutputError.
ModelSize write_model(const std::filesystem::path& file, const Instance& instance, Model model,
                      ModelFormat format);

/// Like read_schedule and parse_schedule, but these know the models. So they read solution files
/// that do not name their variables too, and where a stopped solver has left values that are no
/// valid schedule, they give the status unknown.
Schedule read_answer(const std::filesystem::path& file, const Instance& instance,
                     const WarningSink& warn = {});
Schedule parse_answer(std::string bytes, const std::string& source, const Instance& instance,
                      const WarningSink& warn = {});

/// Like those, for `SolveOptions::start`. An id that the instance no longer has is dropped from a
/// JSON, CSV or workbook schedule, and `warn` is told.
Start read_start(const std::filesystem::path& file, const Instance& instance,
                 const WarningSink& warn = {});
Start parse_start(std::string bytes, const std::string& source, const Instance& instance,
                  const WarningSink& warn = {});

/// Streams a DIMACS formula that is satisfiable exactly when the instance has a schedule whose
/// objective is at most `most`, or without that any schedule. Throws InputError past the size
/// limit.
void write_cnf(const std::filesystem::path& file, const Instance& instance,
               std::optional<Objective> most);

/// Refutes that same formula, and writes the DRAT proof. False, and no file, if it is satisfiable
/// or `stop` came first.
bool write_drat(const std::filesystem::path& file, const Instance& instance,
                std::optional<Objective> most, const std::function<bool()>& stop);

}  // namespace trackbench
