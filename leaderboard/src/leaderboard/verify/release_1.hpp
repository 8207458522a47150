#pragma once

#include <string>

#include "leaderboard/records/record_site.hpp"
#include "leaderboard/site/content.hpp"

/// Reproduces the scores and tables of releases 1.0 and 1.1, so that their stored sites can be
/// verified.
namespace trackbench::leaderboard::release_1 {

/// Scores the board as those releases did. Call it before the other functions.
void rescore(Board& board);

/// Returns leaderboard.json as those releases wrote it, with some additional keys.
std::string figures_json(const Board& board);

/// These emit the CSV tables of those releases, with some additional columns.
void emit_tables(const Board& board, const FileSink& emit);
void emit_tables(const RecordSite& content, const FileSink& emit);

}  // namespace trackbench::leaderboard::release_1
