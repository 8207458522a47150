#pragma once

#include <string_view>

#include "leaderboard/records/record_site.hpp"
#include "markup/view.hpp"

/// The introduction that a site of records gives to readers who do not know trackbench.
namespace trackbench::leaderboard {

/// Whether the text is an http or https URL. Only such text becomes a link, so that a link cannot
/// run a script.
bool is_web_address(std::string_view text);

/// The publisher's introduction, the two problems with a picture each, and the first steps.
std::string introduction_html(const RecordSite& content);

/// Emits the page of rules and formats, the example files and the JSON Schemas.
void emit_guide(const RecordSite& content, const Publisher& publisher);

}  // namespace trackbench::leaderboard
