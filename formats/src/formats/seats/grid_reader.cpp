// Reads the `.heu.sol` format: a title, followed by five grids that give the talks, presenters,
// chairs, organizers and tracks. Each grid has one row for each room.
#include <algorithm>

#include <fmt/format.h>

#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/id_lookup.hpp"
#include "formats/seats/formats.hpp"
#include "schema/numbering.hpp"

namespace trackbench::formats::seats {
namespace {

constexpr std::string_view grid_separators = ";,\t";

/// Skips blank lines, including those that a spreadsheet has padded with separators.
std::optional<std::string_view> next_filled_line(LineReader& lines) {
  while (const auto line = lines.next()) {
    if (trim(*line).find_first_not_of(";,\t ") != std::string_view::npos) return line;
  }
  return std::nullopt;
}

/// Judges a line only by its start, so that an error later in the line gets a precise message.
bool is_grid_row(std::string_view line) {
  const std::size_t end = line.find_first_of(grid_separators);
  std::string_view first = trim(line.substr(0, end));
  if (first.ends_with('*')) first.remove_suffix(1);
  if (end == std::string_view::npos || !parse_number(first)) return false;
  // The first line of a MIP solver's solution may also have tabs, but never two in a row.
  return line[end] == ';' || line.find(std::string(2, line[end])) != std::string_view::npos;
}

/// Returns a reader whose next line is the first row of the grids, or nothing if there are no
/// grids.
std::optional<LineReader> start_of_grids(std::string_view text) {
  constexpr int most_title_lines = 5;
  LineReader lines(text);
  for (int title = 0; title <= most_title_lines; ++title) {
    const LineReader before = lines;
    const auto line = next_filled_line(lines);
    if (!line) break;
    if (!is_grid_row(*line)) continue;
    // A MIP solution that was saved from a spreadsheet can start the same way, but its next line
    // names a variable.
    const std::string_view next = next_filled_line(lines).value_or("");
    return next.find_first_of("[(") == std::string_view::npos ? std::optional(before)
                                                              : std::nullopt;
  }
  return std::nullopt;
}

/// One room's row of one grid, read field by field.
class GridRow {
 public:
  GridRow(std::string_view text, int line, std::string_view grid, const std::string& source)
      : rest_(text), line_(line), grid_(grid), source_(source) {
    const std::size_t mark = text.find_first_of(";,");
    separator_ = mark == std::string_view::npos ? '\t' : text[mark];
  }

  /// Reads the next field as the number of a talk, person or track. Returns nothing for -1. A star
  /// after a talk's number marks a nominee.
  template <typename Id>
  std::optional<Id> id(const schema::Numbering<Id>& numbering) {
    std::string_view text = next_field();
    starred_ = std::is_same_v<Id, TalkId> && text.ends_with('*');
    if (starred_) text.remove_suffix(1);
    if (text.empty()) fail("a number is missing; " + std::string(likely_causes));
    const auto number = parse_integer(text);
    if (!number) fail(integer_complaint(text, -1, INT32_MAX));
    if (*number == -1) return std::nullopt;
    const std::int64_t count = std::ssize(numbering.ids());
    if (*number < 0 || *number >= count) {
      fail(unknown_number_complaint(id_kind(Id()).word, *number, count));
    }
    return numbering.ids()[*number];
  }
  bool starred() const { return starred_; }

  /// Skips the fields after a chair or an organizer. They are empty, or -1 in a cell without a
  /// session.
  void skip_padding(int count) {
    for (; count > 0; --count) {
      if (const auto text = next_field(); !text.empty() && parse_integer(text) != -1) refuse(text);
    }
  }
  void skip_gap() {
    if (const auto text = next_field(); !text.empty()) refuse(text);
  }
  void finish() {
    while (!rest_.empty()) skip_gap();
  }

  [[noreturn]] void fail(const std::string& cause) const {
    fail_at(source_, line_, fmt::format("grid of {}, field {}: {}", grid_, field_, cause));
  }

 private:
  static constexpr std::string_view likely_causes =
      "the file may be cut off, or made for other numbers of rooms, blocks or slots";

  std::string_view next_field() {
    const std::string_view text = rest_.substr(0, rest_.find(separator_));
    rest_.remove_prefix(std::min(text.size() + 1, rest_.size()));
    ++field_;
    return trim(text);
  }
  [[noreturn]] void refuse(std::string_view text) const {
    fail(fmt::format("expected an empty field, found {}; {}", in_quotes(text), likely_causes));
  }

  std::string_view rest_;
  int line_;
  std::string_view grid_;
  const std::string& source_;
  char separator_;
  int field_ = 0;
  bool starred_ = false;
};

/// Groups the rows of the five grids by room. Throws unless each grid has exactly one row for each
/// room.
std::vector<std::vector<GridRow>> rows_by_room(std::string_view text, const std::string& source,
                                               int rooms) {
  LineReader lines = start_of_grids(text).value();
  std::vector<std::vector<GridRow>> rows(rooms);
  const std::string shape =
      fmt::format("five grids with a row for each of the instance's {}", counted(rooms, "room"));
  for (const char* grid : {"talks", "presenters", "chairs", "organizers", "tracks"}) {
    for (std::vector<GridRow>& of_room : rows) {
      const auto line = next_filled_line(lines);
      if (!line) fail_at(source, lines.number(), "expected " + shape + "; the file may be cut off");
      of_room.emplace_back(*line, lines.number(), grid, source);
    }
  }
  if (next_filled_line(lines)) fail_at(source, lines.number(), "there is more text after " + shape);
  if (text.back() >= '0' && text.back() <= '9') {
    fail_at(source, lines.number(), "nothing follows the last number; the file may be cut off");
  }
  return rows;
}

class GridReader {
 public:
  explicit GridReader(const Instance& instance) : instance_(instance), numbers_(instance) {}

  Schedule read(std::string_view text, const std::string& source, const WarningSink& warn) {
    auto rows = rows_by_room(text, source, instance_.rooms().size());
    for (const RoomId room : numbers_.rooms.ids()) {
      std::vector<GridRow>& grids = rows[numbers_.rooms.number_of(room)];
      for (const BlockId block : numbers_.blocks.ids()) read_cell(grids, room, block);
      for (GridRow& row : grids) row.finish();
    }
    if (warn && disagreements_ > 0) {
      warn(
          fmt::format("{}: in {}, the presenter or the nominee's star is not the instance's; is "
                      "the file for another instance?",
                      source, counted(disagreements_, "slot")));
    }
    return std::move(schedule_);
  }

 private:
  enum Grid { Talks, Presenters, Chairs, Organizers, Tracks };

  void read_cell(std::vector<GridRow>& grids, RoomId room, BlockId block) {
    const int slots = instance_.slots(block);
    Session session{.room = room, .block = block};
    for (int slot = 0; slot < slots; ++slot) session.talks.push_back(read_slot(grids));
    while (!session.talks.empty() && !session.talks.back()) session.talks.pop_back();
    session.chair = grids[Chairs].id(numbers_.persons);
    session.organizer = grids[Organizers].id(numbers_.persons);
    for (const Grid grid : {Chairs, Organizers}) grids[grid].skip_padding(slots - 1);
    for (const Grid grid : {Talks, Presenters, Chairs, Organizers}) grids[grid].skip_gap();
    if (const auto track = grids[Tracks].id(numbers_.tracks)) {
      if (std::ssize(schedule_.sessions) == limits::sessions) {
        grids[Tracks].fail(fmt::format("past the limit of {} sessions", limits::sessions));
      }
      session.track = *track;
      schedule_.sessions.push_back(std::move(session));
    } else if (!session.talks.empty() || session.chair || session.organizer) {
      grids[Tracks].fail("the cell has no track, but the grids above give it talks or staff");
    }
  }

  std::optional<TalkId> read_slot(std::vector<GridRow>& grids) {
    const auto talk = grids[Talks].id(numbers_.talks);
    const auto presenter = grids[Presenters].id(numbers_.persons);
    const bool agrees = talk ? std::ranges::count(instance_.presenters_of(*talk), presenter) > 0 &&
                                   grids[Talks].starred() == instance_.talks()[*talk].best_paper
                             : !presenter;
    if (!agrees) ++disagreements_;
    return talk;
  }

  const Instance& instance_;
  schema::Numberings numbers_;
  Schedule schedule_;
  std::int64_t disagreements_ = 0;
};

}  // namespace

bool looks_like_schedule_grids(std::string_view text) {
  return start_of_grids(text).has_value();
}

Schedule schedule_from_grids(std::string_view text, const std::string& source,
                             const Instance& instance, const WarningSink& warn) {
  if (!instance.listed_sessions().empty())
    fail_at(source, 0,
            "the .heu.sol format cannot name this instance's listed sessions; use JSON or CSV");
  return GridReader(instance).read(text, source, warn);
}

}  // namespace trackbench::formats::seats
