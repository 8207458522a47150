#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include <trackbench/certificate.hpp>
#include <trackbench/leaderboard.hpp>

/// A leaderboard's evidence is a copy of the results folder, plus certificates for the bounds and
/// records that the runs alone do not prove.
namespace trackbench::leaderboard {

/// Copies the runs that the options select into `evidence`, and validates them. Logs are not
/// copied, since they are large and may be private. Returns warnings about the folders. Throws
/// InputError.
std::vector<std::string> gather_evidence(const std::vector<std::filesystem::path>& folders,
                                         const SiteOptions& options,
                                         const std::filesystem::path& evidence);

/// Given the path of a run record, returns the file that holds the start of the run's unreadable
/// output.
std::filesystem::path unreadable_answer_file(const std::filesystem::path& record);

std::filesystem::path certificate_file(const std::filesystem::path& evidence,
                                       const Instance& instance);

std::optional<Certificate> certificate_in(const std::filesystem::path& evidence,
                                          const Instance& instance);

}  // namespace trackbench::leaderboard
