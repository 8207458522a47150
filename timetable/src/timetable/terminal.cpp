// The timetable as text for a terminal. Every mark is a character, so the text can be read without
// colour.
#include <algorithm>
#include <array>
#include <span>

#include <fmt/format.h>

#include <trackbench/timetable.hpp>

#include "base/text.hpp"
#include "markup/escaping.hpp"
#include "timetable/grid.hpp"

namespace trackbench {
namespace {

struct Line {
  std::string text;
  std::string ansi_style;  ///< The parameters of an ANSI colour sequence.
};
using Box = std::vector<Line>;
using BoxRow = std::vector<Box>;

std::string track_style(TrackId track) {
  constexpr std::array<int, 14> pale = {153, 223, 157, 218, 229, 183, 159,
                                        216, 193, 225, 152, 187, 147, 252};
  return fmt::format("38;5;16;48;5;{}", pale[index_of(track) % pale.size()]);
}

void add_session(Box& box, const timetable::Grid& grid, int position) {
  const Instance& instance = grid.instance;
  const Session& session = grid.schedule.sessions[position];
  const timetable::SessionNotes& notes = grid.notes.sessions[position];
  const std::string ansi_style = track_style(series_of(instance, session).tracks[0]);
  box.push_back({printable(grid.tracks_heading("track ", session)), ansi_style});
  if (!notes.title.empty()) box.push_back({"» " + printable(notes.title), ansi_style});
  for (int slot = 0; slot < grid.slots_shown(session); ++slot) {
    if (slot >= std::ssize(session.talks) || !session.talks[slot]) {
      box.push_back({"  ·", "2"});
      continue;
    }
    const Talk& talk = instance.talks()[*session.talks[slot]];
    const std::string& presenters = grid.notes.presenters[*session.talks[slot]];
    if (grid.continues(session, slot)) {
      box.push_back({"  continued", "2"});
    } else {
      box.push_back(
          {fmt::format("{} {}{}", talk.best_paper ? '*' : ' ', printable(timetable::label_of(talk)),
                       presenters.empty() ? "" : " (" + printable(presenters) + ")"),
           talk.best_paper ? "1" : ""});
    }
  }
  for (const auto& [role, person] : notes.staff) {
    box.push_back(
        {(role == "Organizer" ? "org. " : lower_case(role)) + " " + printable(person), "2"});
  }
  if (!notes.cost.empty()) box.push_back({notes.brief_cost, "1;33"});
  for (const int violation : grid.violations_of(position)) {
    const Rule rule = grid.report.violations[violation].rule;
    box.push_back({fmt::format("!{} {}", violation + 1, to_string(rule)), "1;31"});
  }
}

/// The heading row, then a row for each block. The first column names the blocks.
std::vector<BoxRow> boxes_of(const timetable::Grid& grid) {
  std::vector<BoxRow> rows = {BoxRow(1)};
  for (const RoomId id : grid.rooms()) {
    const Room& room = grid.instance.rooms()[id];
    rows[0].push_back({{printable(timetable::heading_of("room ", room, grid.report.problem)), "1"},
                       {grid.notes.rooms[id], ""}});
  }
  for (const BlockId id : grid.instance.blocks().ids()) {
    const Block& block = grid.instance.blocks()[id];
    BoxRow row(
        1, Box(1, {printable(timetable::heading_of("block ", block, grid.report.problem)), "1"}));
    if (!block.day.empty()) row[0].push_back({printable(block.day), ""});
    if (!grid.notes.blocks[id].empty()) row[0].push_back({grid.notes.blocks[id], ""});
    for (const RoomId room : grid.rooms()) {
      Box& box = row.emplace_back();
      if (!grid.instance.is_open(room, id)) box.push_back({"closed", "2"});
      for (const int session : grid.sessions_in(room, id)) add_session(box, grid, session);
    }
    rows.push_back(std::move(row));
  }
  return rows;
}

class GridPrinter {
 public:
  GridPrinter(std::vector<BoxRow> rows, const TerminalStyle& style)
      : rows_(std::move(rows)), style_(style), widths_(rows_[0].size(), 1) {
    for (std::size_t column = 0; column < widths_.size(); ++column) {
      const int most = column == 0 ? std::clamp(style.width / 4, 4, 16)
                                   : std::clamp(style.width - widths_[0] - 7, 4, 30);
      for (const BoxRow& row : rows_) {
        for (const Line& line : row[column]) {
          widths_[column] =
              std::min(most, std::max(widths_[column], markup::display_width(line.text)));
        }
      }
    }
  }

  std::string text() const {
    std::string text;
    for (std::size_t next = 1; next < widths_.size();) {
      std::vector<std::size_t> columns = {0};
      int used = widths_[0] + 4;
      do {
        used += widths_[next] + 3;
        columns.push_back(next++);
      } while (next < widths_.size() && used + widths_[next] + 3 <= style_.width);
      text += panel(columns);
    }
    return text;
  }

 private:
  std::string panel(std::span<const std::size_t> columns) const {
    std::string text;
    for (const BoxRow& row : rows_) {
      text += text.empty() ? border(columns, "┌", "┬", "┐") : border(columns, "├", "┼", "┤");
      std::size_t height = 0;
      for (const std::size_t column : columns) height = std::max(height, row[column].size());
      for (std::size_t line = 0; line < height; ++line) {
        for (const std::size_t column : columns) {
          text += "│" + styled(line < row[column].size() ? row[column][line] : Line(), column);
        }
        text += "│\n";
      }
    }
    return text + border(columns, "└", "┴", "┘");
  }

  std::string border(std::span<const std::size_t> columns, const char* left, const char* middle,
                     const char* right) const {
    std::string text;
    for (const std::size_t column : columns) {
      text += column == 0 ? left : middle;
      for (int dash = 0; dash < widths_[column] + 2; ++dash) text += "─";
    }
    return text + right + "\n";
  }

  std::string styled(const Line& line, std::size_t column) const {
    std::string text = " " + markup::fitted(line.text, widths_[column]) + " ";
    if (!style_.colour || line.ansi_style.empty()) return text;
    return fmt::format("\x1b[{}m{}\x1b[0m", line.ansi_style, text);
  }

  std::vector<BoxRow> rows_;
  TerminalStyle style_;
  std::vector<int> widths_;
};

}  // namespace

std::string timetable_text(const Instance& instance, const Schedule& schedule,
                           const TerminalStyle& style) {
  const timetable::Grid grid(instance, schedule);
  std::string text = GridPrinter(boxes_of(grid), style).text();
  text += "talk (presenter)   " + grid.notes.terminal_legend + "   !N violation\n";
  int number = 0;
  for (const Violation& violation : grid.report.violations) {
    text += fmt::format("!{} {}: {}\n", ++number, to_string(violation.rule), violation.message);
  }
  for (const timetable::TermCauses& own : timetable::causes_by_term(grid.report)) {
    text += fmt::format("{}: {}\n", own.term.id, own.term.cost);
    for (const Cause* cause : own.causes)
      text += fmt::format("{:>10}  {}\n", cause->cost, cause->message);
  }
  return text + verdict_in_words(grid.report) + "\n";
}

}  // namespace trackbench
