#pragma once

#include <filesystem>
#include <functional>
#include <optional>

#include <trackbench/instance.hpp>

namespace trackbench::detail {

/// Streams a DIMACS formula that is satisfiable exactly when the instance has a schedule with at
/// most so many missing seats, or any schedule. Throws InputError past the size limit.
void write_cnf(const std::filesystem::path& file, const Instance& instance,
               std::optional<Seats> most_missing_seats);

/// Refutes that same formula, and writes the DRAT proof. False, and no file, if it is satisfiable
/// or `stop` came first.
bool write_drat(const std::filesystem::path& file, const Instance& instance,
                std::optional<Seats> most_missing_seats, const std::function<bool()>& stop);

}  // namespace trackbench::detail
