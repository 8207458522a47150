#pragma once

#include <string>

#include <trackbench/certificate.hpp>

namespace trackbench::leaderboard {

/// Of the objective, such as "missing seats".
std::string unit_text(ProblemKind problem);

std::string sizes_text(const Instance& instance);

/// Why there is no schedule. Empty unless the certificate holds a conflict.
std::string cause_text(const Instance& instance, const Certificate& certificate);

}  // namespace trackbench::leaderboard
