#pragma once

#include <string>

#include <trackbench/certificate.hpp>

namespace trackbench::leaderboard {

/// Returns the unit of the objective, such as "missing seats".
std::string unit_text(ProblemKind problem);

std::string sizes_text(const Instance& instance);

/// Explains why the instance is infeasible. Returns "" unless the certificate holds a conflict.
std::string cause_text(const Instance& instance, const Certificate& certificate);

}  // namespace trackbench::leaderboard
