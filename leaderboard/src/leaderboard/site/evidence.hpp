#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include <trackbench/certificate.hpp>
#include <trackbench/leaderboard.hpp>

/// A leaderboard's evidence: a results folder, and certificates for what its runs do not show.
namespace trackbench::leaderboard {

/// Copies the runs that the options choose, and validates them. Logs stay behind: they are large,
/// and may be private. Returns remarks on the folders. Throws InputError.
std::vector<std::string> gather_evidence(const std::vector<std::filesystem::path>& folders,
                                         const SiteOptions& options,
                                         const std::filesystem::path& evidence);

/// Where the start of an answer that could not be read lies, given its run's record.
std::filesystem::path unreadable_answer_file(const std::filesystem::path& record);

std::filesystem::path certificate_file(const std::filesystem::path& evidence,
                                       const Instance& instance);

std::optional<Certificate> certificate_in(const std::filesystem::path& evidence,
                                          const Instance& instance);

}  // namespace trackbench::leaderboard
