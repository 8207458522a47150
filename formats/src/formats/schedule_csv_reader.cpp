#include <algorithm>
#include <array>
#include <map>
#include <tuple>

#include <fmt/format.h>

#include "base/csv.hpp"
#include "base/encoding.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/id_lookup.hpp"
#include "formats/schedule_formats.hpp"

namespace trackbench::formats {
namespace {

enum class Column { Talk, Track, Room, Block, Slot, Chair, Organizer, Session };
constexpr std::array<std::string_view, 8> column_names = {"talk", "track", "room",      "block",
                                                          "slot", "chair", "organizer", "session"};

std::optional<std::size_t> column_named(std::string_view cell) {
  cell = trim(cell);
  if (cell.size() >= 2 && cell.front() == '"' && cell.back() == '"') {
    cell = trim(cell.substr(1, cell.size() - 2));
  }
  const std::string name = lower_case(cell);
  const auto* const found =
      std::find(column_names.begin(), column_names.end(), name == "organiser" ? "organizer" : name);
  if (found == column_names.end()) return std::nullopt;
  return found - column_names.begin();
}

struct CsvHeader {
  int line;
  std::size_t offset;
  char separator;
};

/// Finds the header: the line near the top that names the most known columns, and at least three.
/// Any lines above it are a title.
std::optional<CsvHeader> find_header(std::string_view text) {
  constexpr int most_title_lines = 100;
  constexpr std::size_t longest_header = 1 << 16;
  std::optional<CsvHeader> header;
  std::ptrdiff_t most_named = 2;
  LineReader lines(text);
  for (int tried = 0; tried < most_title_lines;) {
    const auto line = lines.next();
    if (!line) break;
    if (trim(*line).empty()) continue;
    ++tried;
    for (const char separator : {',', ';', '\t'}) {
      std::array<bool, column_names.size()> named{};
      for (const std::string_view cell : split(line->substr(0, longest_header), separator)) {
        if (const auto column = column_named(cell)) named[*column] = true;
      }
      const std::ptrdiff_t count =
          std::count(named.begin(), named.begin() + index_of(Column::Session), true);
      if (count <= most_named) continue;
      most_named = count;
      header = {lines.number(), static_cast<std::size_t>(line->data() - text.data()), separator};
    }
  }
  return header;
}

/// Turns "3,0", as a spreadsheet with a decimal comma writes 3, into "3.0".
std::string with_decimal_point(std::string_view cell) {
  std::string text(cell);
  if (text.ends_with(",0") || text.ends_with(",00")) text[text.rfind(',')] = '.';
  return text;
}

class CsvScheduleReader {
 public:
  CsvScheduleReader(const std::string& source, const Instance& instance, const WarningSink& warn,
                    Withdrawals* withdrawn)
      : source_(source), instance_(instance), warn_(warn), withdrawn_(withdrawn) {}

  void read(const CsvRow& row) {
    row_ = &row;
    const auto is_blank = [](const std::string& cell) { return trim(cell).empty(); };
    if (std::all_of(row.cells.begin(), row.cells.end(), is_blank)) return;
    if (width_ == 0) return read_header();
    if (row.cells.size() <= *std::max_element(places_.begin(), places_.begin() + needed_)) {
      fail(fmt::format("the row has {} but the header has {}; the file may be cut off",
                       counted(static_cast<std::int64_t>(row.cells.size()), "cell"), width_));
    }
    if (row.cells.size() > width_ &&
        !std::all_of(row.cells.begin() + width_, row.cells.end(), is_blank)) {
      fail(fmt::format("the row has more cells than the header's {}", width_));
    }
    if (is_withdrawn<SessionId>(Column::Session) || is_withdrawn<TrackId>(Column::Track) ||
        is_withdrawn<BlockId>(Column::Block))
      return;
    Session& session = session_of_row();
    if (formats_of(instance_.problem()).has_staff) {
      read_duty(Column::Chair, session.chair);
      read_duty(Column::Organizer, session.organizer);
    }
    if (const auto talk = id_in<TalkId>(Column::Talk)) place_talk(*talk, session);
  }

  Schedule finish() { return std::move(schedule_); }

 private:
  void read_header() {
    places_.fill(SIZE_MAX);
    width_ = row_->cells.size();
    std::vector<std::string> unknown_columns;
    for (std::size_t place = 0; place < width_; ++place) {
      const std::string& cell = row_->cells[place];
      const auto column = column_named(cell);
      // If the instance has no listed sessions, a column "session" is the solver's own data.
      if (column && (Column(*column) != Column::Session || !instance_.listed_sessions().empty())) {
        if (places_[*column] != SIZE_MAX) fail("the column " + in_quotes(cell) + " is given twice");
        places_[*column] = place;
      } else if (!trim(cell).empty() && lower_case(trim(cell)) != "title") {
        unknown_columns.push_back(in_quotes(cell));
      }
    }
    while (trim(row_->cells[width_ - 1]).empty()) --width_;
    for (std::size_t column = 0; column < needed_; ++column) {
      if (places_[column] != SIZE_MAX) continue;
      fail(fmt::format("the header lacks the column \"{}\"; it needs {}", column_names[column],
                       listed({column_names.begin(), column_names.begin() + needed_})));
    }
    if (warn_ && !unknown_columns.empty()) {
      warn_(fmt::format("{}:{}: unknown columns ignored: {}", source_, row_->line,
                        listed(unknown_columns)));
    }
  }

  Session& session_of_row() {
    Session session;
    if (places_[index_of(Column::Session)] < row_->cells.size())
      session.listed = id_in<SessionId>(Column::Session);
    session.track = session.listed && !id_in<TrackId>(Column::Track)
                        ? series_of(instance_, session).tracks[0]
                        : required<TrackId>(Column::Track);
    if (const auto complaint = foreign_track_complaint(instance_, session))
      fail(Column::Track, *complaint);
    const std::string room(trim(without_formula_guard(cell(Column::Room))));
    session.room = withdrawn_ != nullptr && !room.empty() && !known_id<RoomId>(Column::Room)
                       ? withdrawn_->number_for(room, instance_)
                       : required<RoomId>(Column::Room);
    session.block = required<BlockId>(Column::Block);
    const auto [entry, is_new] = sessions_.try_emplace(
        {instance_.series_id(session.track, session.listed), session.room, session.block},
        sessions_.size());
    if (static_cast<std::int64_t>(sessions_.size()) > limits::sessions) {
      fail(fmt::format("past the limit of {} sessions", limits::sessions));
    }
    if (is_new) schedule_.sessions.push_back(session);
    return schedule_.sessions[entry->second];
  }

  void read_duty(Column column, std::optional<PersonId>& duty) const {
    const auto person = id_in<PersonId>(column);
    if (person && duty && person != duty) {
      fail(column, fmt::format("{} here, but {} in an earlier row of this track, room and block",
                               in_quotes(id_text(instance_, *person)),
                               in_quotes(id_text(instance_, *duty))));
    }
    if (person) duty = person;
  }

  void place_talk(TalkId talk, Session& session) {
    const std::string_view text = trim(cell(Column::Slot));
    const auto slot = parse_integer(with_decimal_point(text));
    if (!slot || *slot < 0 || *slot > limits::talks) {
      fail(Column::Slot,
           text.empty() ? "the cell is empty" : integer_complaint(text, 0, limits::talks));
    }
    const auto length = static_cast<std::int64_t>(session.talks.size());
    slots_ += std::max<std::int64_t>(0, *slot + 1 - length);
    if (slots_ > most_slots_for(instance_)) {
      fail(Column::Slot,
           fmt::format("past the limit of {} slots in all", most_slots_for(instance_)));
    }
    session.talks.resize(std::max(length, *slot + 1));
    if (const auto other = session.talks[*slot]) {
      fail(Column::Slot,
           fmt::format("an earlier row gave slot {} of this track, room and block to talk {}",
                       *slot, in_quotes(id_text(instance_, *other))));
    }
    session.talks[*slot] = talk;
  }

  /// Looks up the cell's id: first exactly as written, then trimmed, and then with "3.0" or "3E+00"
  /// read as "3".
  template <typename Id>
  std::optional<Id> known_id(Column column) const {
    const std::string_view text = without_formula_guard(cell(column));
    if (const auto id = find_id<Id>(instance_, text)) return id;
    const std::string_view bare = trim(text);
    if (bare.empty()) return std::nullopt;
    if (const auto id = find_id<Id>(instance_, cell(column))) return id;
    if (const auto id = find_id<Id>(instance_, bare)) return id;
    if (const auto number = parse_integer(with_decimal_point(bare));
        number && bare.find_first_of(".,+") != std::string::npos) {
      if (const auto id = find_id<Id>(instance_, std::to_string(*number))) return id;
    }
    return find_id<Id>(instance_, normalised_text(bare));
  }

  /// Returns nothing for an empty cell or a withdrawn id.
  template <typename Id>
  std::optional<Id> id_in(Column column) const {
    if (const auto id = known_id<Id>(column)) return id;
    const std::string bare(trim(without_formula_guard(cell(column))));
    if (bare.empty()) return std::nullopt;
    if (withdrawn_ == nullptr) fail(column, unknown_id_complaint<Id>(instance_, bare));
    withdrawn_->note(id_kind(Id()).word, bare);
    return std::nullopt;
  }

  template <typename Id>
  bool is_withdrawn(Column column) const {
    return withdrawn_ != nullptr && places_[index_of(column)] < row_->cells.size() &&
           !id_in<Id>(column) && !trim(cell(column)).empty();
  }

  template <typename Id>
  Id required(Column column) const {
    if (const auto id = id_in<Id>(column)) return *id;
    fail(column, "the cell is empty");
  }

  const std::string& cell(Column column) const { return row_->cells[places_[index_of(column)]]; }

  [[noreturn]] void fail(const std::string& cause) const { fail_at(source_, row_->line, cause); }
  [[noreturn]] void fail(Column column, const std::string& cause) const {
    fail(fmt::format("column \"{}\": {}", column_names[index_of(column)], cause));
  }

  const std::string& source_;
  const Instance& instance_;
  const WarningSink& warn_;
  Withdrawals* withdrawn_;
  const std::size_t needed_ =
      index_of(formats_of(instance_.problem()).has_staff ? Column::Session : Column::Chair);
  const CsvRow* row_ = nullptr;
  std::array<std::size_t, column_names.size()> places_{};
  std::size_t width_ = 0;
  std::map<std::tuple<SeriesId, RoomId, BlockId>, std::size_t> sessions_;
  std::int64_t slots_ = 0;  ///< The total length of all sessions so far.
  Schedule schedule_;
};

}  // namespace

bool looks_like_schedule_csv(std::string_view text) {
  return find_header(text).has_value();
}

Schedule schedule_from_csv(std::string_view text, const std::string& source,
                           const Instance& instance, const WarningSink& warn,
                           Withdrawals* withdrawn) {
  const CsvHeader header = find_header(text).value();
  // Replace the title by blank lines, so that messages give the right line numbers.
  const std::string table = std::string(header.line - 1, '\n').append(text.substr(header.offset));
  CsvScheduleReader reader(source, instance, warn, withdrawn);
  read_csv(table, header.separator, source, [&](const CsvRow& row) { reader.read(row); });
  return reader.finish();
}

}  // namespace trackbench::formats
