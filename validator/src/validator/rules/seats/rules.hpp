#pragma once

#include <vector>

#include <trackbench/validator.hpp>

#include "base/json.hpp"
#include "validator/rules/common_rules.hpp"

/// One function for each hard rule of docs/reference/seats.md.
namespace trackbench::validator::seats {

void talk_once(const Check& check);
void session_count(const Check& check);
void best_papers_together(const Check& check);
void track_parallel(const Check& check);
void unavailable(const Check& check);
void person_clash(const Check& check);
void chair_eligible(const Check& check);
void organizer_eligible(const Check& check);
void room_eligible(const Check& check);
void best_papers_parallel(const Check& check);
void talk_session(const Check& check);
void room_closed(const Check& check);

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
