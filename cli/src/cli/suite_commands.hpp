#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include <trackbench/suite.hpp>

#include "cli/command.hpp"

/// Shared by the subcommands that read a suite and those that change one.
namespace trackbench::cli {

constexpr const char* suite_argument_help = "A bundled suite's name, or a suite's folder";

Suite open_named_suite(const std::string& name);
/// The files that --instances names.
std::vector<std::filesystem::path> given_instance_files(const Command& command);
/// Tells the user which part of the sealed suite in this folder may be published.
std::string advice_on_sealed(const std::filesystem::path& folder);
std::string figure_or_dash(std::optional<Objective> figure);
Exit run_suite_list(const Command& command);

/// Adds create, draw, reveal, copy, record and baseline.
void declare_suite_upkeep(Command& suite);

/// Adds harvest and site.
void declare_suite_results(Command& suite);

}  // namespace trackbench::cli
