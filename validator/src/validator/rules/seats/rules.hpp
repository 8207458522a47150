#pragma once

#include <vector>

#include <trackbench/validator.hpp>

#include "base/json.hpp"
#include "validator/rules/common_rules.hpp"

/// The hard rules of docs/reference/seats.md.
namespace trackbench::validator::seats {

/// Each of these runs the rules of one file, which has one function for each rule.
void check_talk_rules(const Check& check);
void check_session_rules(const Check& check);
void check_person_rules(const Check& check);

/// For each block, the positions of the sessions that hold a nominee.
Table<BlockId, std::vector<int>> best_paper_sessions(const Check& check);

/// See `ProblemChecks`.
void check_sessions(const Check& check, Report& report);
std::string costs_text(const Report& report, const Instance& instance, const Schedule& schedule);
std::string verdict_ending(const Report& report);
void write_own_keys(JsonFileWriter& writer, const Report& report, const Instance& instance,
                    const Schedule& schedule);
Objective objective_ceiling(const Instance& instance);

}  // namespace trackbench::validator::seats
