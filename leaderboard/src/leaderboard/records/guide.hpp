#pragma once

#include <string_view>

#include "leaderboard/records/book.hpp"
#include "markup/view.hpp"

/// What a site of records tells a reader who has never seen trackbench.
namespace trackbench::leaderboard {

/// Only such an address becomes a link, so that no text can run as a script.
bool is_web_address(std::string_view text);

/// The publisher's introduction, the two problems with a picture each, and the first steps.
std::string introduction_html(const RecordBook& book);

/// The page of rules and formats, the example files and the JSON Schemas.
void emit_guide(const RecordBook& book, const Publisher& publisher);

}  // namespace trackbench::leaderboard
