// The timetable as an HTML page.
#include <algorithm>

#include <trackbench/timetable.hpp>

#include "base/text.hpp"
#include "markup/escaping.hpp"
#include "markup/wrapping.hpp"
#include "timetable/grid.hpp"

namespace trackbench::timetable {
namespace {

markup::Views slot_views(const Grid& grid, const Session& session) {
  markup::Views slots;
  for (int slot = 0; slot < grid.slots_shown(session); ++slot) {
    if (slot >= std::ssize(session.talks) || !session.talks[slot]) {
      slots.push_back({{"talk", false}});
      continue;
    }
    const Talk& talk = grid.instance.talks()[*session.talks[slot]];
    slots.push_back({{"talk", label_of(talk)},
                     {"presenter", grid.notes.presenters[*session.talks[slot]]},
                     {"is_nominee", talk.best_paper},
                     {"continues", grid.continues(session, slot)}});
  }
  return slots;
}

std::string session_html(const Grid& grid, int position) {
  const Session& session = grid.schedule.sessions[position];

  const Room& room = grid.instance.rooms()[session.room];
  const SessionNotes& notes = grid.notes.sessions[position];
  markup::Views staff;
  for (const auto& [role, person] : notes.staff)
    staff.push_back({{"role", role}, {"person", person}});
  markup::Views violations;
  for (const int index : grid.violations_of(position)) {
    violations.push_back(
        {{"number", index + 1}, {"rule", to_string(grid.report.violations[index].rule)}});
  }

  return markup::render(web_files(), "session.html",
                        {{"position", position},
                         {"hue", hue_of(series_of(grid.instance, session).tracks[0])},
                         {"track", grid.tracks_heading("Track ", session)},
                         {"listed", notes.title},
                         {"audience", notes.audience},
                         {"room", heading_of("Room ", room, grid.report.problem)},
                         {"capacity", grid.notes.rooms[session.room]},
                         {"when", grid.when(session.block)},
                         {"slots", slot_views(grid, session)},
                         {"staff", staff},
                         {"cost", notes.cost},
                         {"is_broken", !violations.empty()},
                         {"violations", violations}});
}

markup::Views block_views(const Grid& grid) {
  markup::Views blocks;
  for (const BlockId id : grid.instance.blocks().ids()) {
    std::vector<std::string> cells;
    for (const RoomId room : grid.rooms()) {
      std::string& cell = cells.emplace_back();
      if (!grid.instance.is_open(room, id)) cell = R"(<p class="closed">closed</p>)";
      for (const int session : grid.sessions_in(room, id)) cell += session_html(grid, session);
    }
    const Block& block = grid.instance.blocks()[id];
    blocks.push_back({{"block", heading_of("Block ", block, grid.report.problem)},
                      {"day", block.day},
                      {"time", grid.notes.blocks[id]},
                      {"cells", cells}});
  }
  return blocks;
}

/// Returns a width in em at which the first column breaks no word.
double widest_word_of_blocks(const Grid& grid) {
  double widest = 0;
  for (const Block& block : grid.instance.blocks())
    widest = std::max({widest, markup::word_width(label_of(block)), markup::word_width(block.day)});
  return widest;
}

markup::Views violation_views(const Report& report) {
  markup::Views violations;
  for (const Violation& violation : report.violations) {
    const bool has_place = !violation.sessions.empty();
    violations.push_back({{"number", violations.size() + 1},
                          {"rule", to_string(violation.rule)},
                          {"message", violation.message},
                          {"session", has_place ? std::to_string(violation.sessions[0]) : ""}});
  }
  return violations;
}

markup::Views term_views(const Report& report) {
  markup::Views terms;
  for (const TermCauses& own : causes_by_term(report)) {
    markup::Views causes;
    for (const Cause* cause : own.causes) {
      causes.push_back(
          {{"cost", cause->cost},
           {"message", cause->message},
           {"session", cause->sessions.empty() ? "" : std::to_string(cause->sessions[0])}});
    }
    terms.push_back({{"term", own.term.id},
                     {"wish", preferences::wish_of_term(own.term.id)},
                     {"total", own.term.cost},
                     {"causes", std::move(causes)}});
  }
  return terms;
}

}  // namespace

std::string grid_page(const Grid& grid, const markup::PageFrame& frame, const std::string& origin) {
  markup::Views rooms;
  for (const RoomId id : grid.rooms()) {
    const Room& room = grid.instance.rooms()[id];
    rooms.push_back({{"room", heading_of("Room ", room, grid.report.problem)},
                     {"capacity", grid.notes.rooms[id]}});
  }
  const Report& report = grid.report;
  const bool has_titles = std::any_of(grid.instance.talks().begin(), grid.instance.talks().end(),
                                      [](const Talk& talk) { return label_of(talk).size() > 10; });
  return markup::framed(
      frame,
      markup::render(web_files(), "timetable.html",
                     {{"title", frame.title},
                      {"origin", origin},
                      {"is_valid", report.valid()},
                      {"holds_schedule", report.holds_schedule},
                      {"objective_heading", grid.notes.objective_heading},
                      {"objective", report.objective},
                      {"sessions", grid.schedule.sessions.size()},
                      {"figures", grid.notes.figures},
                      {"hint", grid.notes.page_hint},
                      {"has_terms", !report.causes.empty()},
                      {"terms", term_views(report)},
                      {"has_titles", has_titles},
                      {"rooms", rooms},
                      {"room_count", rooms.size()},
                      {"has_many_rooms", rooms.size() > (has_titles ? 4U : 7U)},
                      {"word_width", markup::decimal(widest_word_of_blocks(grid), 1)},
                      {"violation_count", counted(std::ssize(report.violations), "violation")},
                      {"blocks", block_views(grid)},
                      {"is_broken", !report.violations.empty()},
                      {"violations", violation_views(report)}}));
}

}  // namespace trackbench::timetable

namespace trackbench {

std::string timetable_page(const Instance& instance, const Schedule& schedule) {
  const std::string title =
      instance.name().empty() ? "Timetable" : "Timetable of " + instance.name();
  return timetable::grid_page(timetable::Grid(instance, schedule),
                              {.title = title, .stands_alone = true}, "");
}

}  // namespace trackbench
