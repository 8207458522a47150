#pragma once

#include <string>

#include "leaderboard/records/book.hpp"
#include "leaderboard/site/content.hpp"

/// The figures of releases 1.0 and 1.1, only for verifying the sites that they made.
namespace trackbench::leaderboard::release_1 {

/// Scores the board as they did. The other functions expect such a board.
void rescore(Board& board);

/// Their leaderboard.json, with some keys that they did not have.
std::string figures_json(const Board& board);

/// Their CSV tables, with some columns that they did not have.
void emit_tables(const Board& board, const FileSink& emit);
void emit_tables(const RecordBook& book, const FileSink& emit);

}  // namespace trackbench::leaderboard::release_1
