#pragma once

#include <cstdint>
#include <filesystem>

#include <trackbench/instance.hpp>

/// The models of docs/models.md, for other solvers. read_schedule reads their answers.
namespace trackbench::detail {

enum class Model {
  Paper,   ///< Equations 9 to 29 of Riquelme et al. (2022).
  Compact  ///< Blocks and duties only; rooms and slots follow.
};

enum class ModelFormat { Mps, Lp, MiniZinc };

/// A model that may have more nonzero coefficients than this is refused before it is built.
constexpr std::int64_t most_model_nonzeros = 100'000'000;

struct ModelSize {
  std::int64_t variables = 0;
  std::int64_t rows = 0;
  std::int64_t nonzeros = 0;
};

/// At least the model's number of nonzero coefficients, from the instance's sizes alone.
double nonzeros_at_most(const Instance& instance, Model model);

/// Streams the model into a file, or to standard output for "-". The size is that of a linear
/// model, and zero for MiniZinc. Throws InputError past the size limit, and OutputError.
ModelSize write_model(const std::filesystem::path& file, const Instance& instance, Model model,
                      ModelFormat format);

}  // namespace trackbench::detail
