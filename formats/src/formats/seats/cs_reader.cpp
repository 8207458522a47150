// Reads the `.cs` format of Riquelme et al. (2022): a row of sizes, followed by six tables of whole
// numbers.

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/id_lookup.hpp"
#include "formats/instance_formats.hpp"
#include "formats/seats/formats.hpp"

namespace trackbench::formats::seats {
namespace {

/// Reads rows of whole numbers. Headings (lines that start with #) are optional. A heading in the
/// middle of a table suggests that rows are missing, and is mentioned if an error follows.
class CsReader {
 public:
  CsReader(std::string_view text, const std::string& source) : lines_(text), source_(source) {}

  /// Moves to the next row of numbers. Returns false at the end of the file.
  bool next_row() {
    heading_line_ = 0;
    while (const auto line = lines_.next()) {
      if (line->size() > limits::value_bytes) {
        fail(fmt::format("the line is past the limit of {} MiB", limits::value_bytes >> 20));
      }
      const std::string_view content = trim(*line);
      if (content.starts_with('#')) {
        if (heading_line_ == 0) heading_line_ = lines_.number();
        heading_ = content;
        continue;
      }
      words_ = split_words(content, " \t");
      while (!words_.empty() && words_.back().find_last_of(",;") + 1 == words_.back().size()) {
        words_.back().remove_suffix(1);
        if (words_.back().empty()) words_.pop_back();
      }
      values_ += words_.size();
      if (values_ > limits::values)
        fail(fmt::format("past the limit of {} numbers", limits::values));
      if (!words_.empty()) return true;
    }
    return false;
  }

  /// Reads `count` rows that start with the ids 0 to count - 1, in any order.
  template <typename Read>
  void table(std::string_view title, std::string_view kind, std::int64_t count, const Read& read) {
    std::vector<bool> seen(count);
    for (std::int64_t row = 0; row < count; ++row) {
      const auto shortfall = [&] {
        return fmt::format("the table of {} has {} of its {} rows", title, row, count);
      };
      if (!next_row()) fail(shortfall() + "; the file may be cut off");
      if (heading_line_ != 0 && row > 0) {
        last_inner_heading_ =
            fmt::format("; at the heading on line {}, {}", heading_line_, shortfall());
      }
      if (heading_line_ != 0 && row == 0) check_heading(title);
      const int id = reference(0, kind, count);
      if (seen[id]) fail(fmt::format("the table of {} has {} {} twice", title, kind, id));
      seen[id] = true;
      read(id);
    }
    last_inner_heading_.clear();
  }

  void expect_width(std::size_t width, std::string_view meaning) const {
    if (words_.size() != width) {
      fail(fmt::format("expected {} numbers ({}), found {}", width, meaning, words_.size()));
    }
  }

  std::int64_t number(std::size_t column, std::string_view what, std::int64_t least,
                      std::int64_t most) const {
    const auto value = parse_typed_integer(words_[column]);
    if (!value || *value < least || *value > most) {
      fail(fmt::format("{}: {}", what, integer_complaint(words_[column], least, most)));
    }
    return *value;
  }

  Seats seats(std::string_view what) const { return number(1, what, 0, limits::seats); }

  int reference(std::size_t column, std::string_view kind, std::int64_t count) const {
    const std::int64_t value = number(column, kind, INT64_MIN, INT64_MAX);
    if (value < 0 || value >= count) fail(unknown_number_complaint(kind, value, count));
    return static_cast<int>(value);
  }

  template <typename Id>
  std::vector<Id> rest_of_row(std::string_view kind, std::int64_t count) const {
    std::vector<Id> ids;
    for (std::size_t column = 1; column < words_.size(); ++column) {
      ids.push_back(static_cast<Id>(reference(column, kind, count)));
    }
    return ids;
  }

  [[noreturn]] void fail(const std::string& cause) const {
    fail_at(source_, lines_.number(), cause + last_inner_heading_);
  }

 private:
  /// Several tables have the same shape, so only their headings can show that they were swapped.
  void check_heading(std::string_view title) const {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 5> keywords = {
        {{"attendance", "attend"},
         {"attendance", "asistentes"},
         {"capacities", "capaci"},
         {"chairs", "chair"},
         {"organizers", "organi"}}};
    const std::string heading = lower_case(heading_);
    std::set<std::string_view> named;
    for (const auto& [table, word] : keywords) {
      if (heading.find(word) != std::string::npos) named.insert(table);
    }
    if (named.size() != 1 || named.contains(title)) return;
    fail(fmt::format(
        "the table of {} must stand here, but the heading is {}; put the tables in order", title,
        in_quotes(heading_)));
  }

  LineReader lines_;
  const std::string& source_;
  std::string_view heading_;
  std::vector<std::string_view> words_;
  std::size_t values_ = 0;
  int heading_line_ = 0;
  std::string last_inner_heading_;
};

template <typename Id, typename Row>
void fill_with_numbered_rows(Table<Id, Row>& table, std::int64_t count) {
  table = Table<Id, Row>(static_cast<int>(count));
  for (const Id id : table.ids()) table[id].id = std::to_string(index_of(id));
}

/// Reads the row of sizes and creates empty tables. It first checks that the file has enough lines,
/// so that a short file cannot cause a large allocation.
InstanceData sized_by_first_row(CsReader& reader, std::string_view text) {
  if (!reader.next_row()) reader.fail("the file holds no instance");
  reader.expect_width(7,
                      "a .cs instance starts with talks, persons, blocks, rooms, tracks, slots per "
                      "session and blocks per day; a JSON instance starts with {");
  limits::Sizes sizes;
  sizes.talks = reader.number(0, "talks", 0, limits::talks);
  sizes.persons = reader.number(1, "persons", 0, limits::persons);
  sizes.blocks = reader.number(2, "blocks", 0, limits::blocks);
  sizes.rooms = reader.number(3, "rooms", 0, limits::rooms);
  sizes.tracks = reader.number(4, "tracks", 0, limits::tracks);
  sizes.slots = reader.number(5, "slots per session", 1, limits::slots);
  const std::int64_t blocks_per_day = reader.number(6, "blocks per day", 1, INT32_MAX);
  try {
    limits::check(sizes);
  } catch (const InputError& error) {
    reader.fail(error.what());
  }
  const std::int64_t rows = sizes.talks + sizes.persons + 3 * sizes.tracks + sizes.rooms;
  if (const auto lines = std::count(text.begin(), text.end(), '\n'); lines < rows) {
    reader.fail(fmt::format(
        "these sizes need {} rows, but the file has {} lines; it may be cut off", rows, lines + 1));
  }
  InstanceData data;
  data.slots_per_session = static_cast<int>(sizes.slots);
  fill_with_numbered_rows(data.talks, sizes.talks);
  fill_with_numbered_rows(data.persons, sizes.persons);
  fill_with_numbered_rows(data.blocks, sizes.blocks);
  fill_with_numbered_rows(data.rooms, sizes.rooms);
  fill_with_numbered_rows(data.tracks, sizes.tracks);
  for (const BlockId block : data.blocks.ids()) {
    data.blocks[block].day = fmt::format("Day {}", index_of(block) / blocks_per_day + 1);
  }
  return data;
}

std::optional<Provenance> provenance_in_heading(std::string_view text, const std::string& source) {
  const std::string_view heading = LineReader(trim(text)).next().value_or("");
  const std::string_view mark = trim(cs_provenance_mark);
  const std::size_t start = heading.find(mark);
  if (!heading.starts_with('#') || start == std::string_view::npos) return std::nullopt;
  std::string_view record = heading.substr(start + mark.size());
  record = record.substr(0, record.rfind('}') + 1);
  const Document document = Document::from_json(std::string(record), source);
  return provenance_from_json(document.root());
}

}  // namespace

InstanceData instance_from_cs(std::string_view text, const std::string& source) {
  CsReader reader(text, source);
  InstanceData data = sized_by_first_row(reader, text);
  data.provenance = provenance_in_heading(text, source);
  const int tracks = data.tracks.size();
  const int persons = data.persons.size();

  reader.table("talks", "talk", data.talks.size(), [&](int id) {
    reader.expect_width(4, "talk, track, presenter, nominee");
    Talk& talk = data.talks[TalkId(id)];
    talk.track = TrackId(reader.reference(1, "track", tracks));
    talk.presenter = PersonId(reader.reference(2, "person", persons));
    talk.best_paper = reader.number(3, "nominee", 0, 1) == 1;
  });
  reader.table("unavailable blocks", "person", persons, [&](int id) {
    data.persons[PersonId(id)].unavailable =
        reader.rest_of_row<BlockId>("block", data.blocks.size());
  });
  reader.table("attendance", "track", tracks, [&](int id) {
    reader.expect_width(2, "track, attendance");
    data.tracks[TrackId(id)].attendance = reader.seats("attendance");
  });
  reader.table("capacities", "room", data.rooms.size(), [&](int id) {
    reader.expect_width(2, "room, capacity");
    data.rooms[RoomId(id)].capacity = reader.seats("capacity");
  });
  reader.table("chairs", "track", tracks, [&](int id) {
    data.tracks[TrackId(id)].chairs = reader.rest_of_row<PersonId>("person", persons);
  });
  reader.table("organizers", "track", tracks, [&](int id) {
    data.tracks[TrackId(id)].organizers = reader.rest_of_row<PersonId>("person", persons);
  });
  if (reader.next_row()) reader.fail("there is more text after the last table");
  return data;
}

}  // namespace trackbench::formats::seats
