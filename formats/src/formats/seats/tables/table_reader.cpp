#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "base/encoding.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/extra_data.hpp"
#include "formats/instance_formats.hpp"
#include "formats/seats/tables/layout.hpp"
#include "formats/xlsx/headed_rows.hpp"
#include "schema/seats/series.hpp"

namespace trackbench::formats::seats {
namespace {

const std::map<std::string, std::string, std::less<>> other_spellings = {
    {"presenters", "presenter"},
    {"organizers", "organisers"},
    {"best_paper", "best paper"},
    {"slots_per_session", "slots per session"},
    {"max_parallel_best_paper_sessions", "max parallel best paper sessions"},
    {"name", "title"}};

NameList headings_of(const TableLayout& layout) {
  NameList names("the table", "column");
  for (const auto* headings : {&layout.required, &layout.optional}) {
    for (const std::string_view heading : *headings) names.add(std::string(heading));
  }
  for (const auto& [heading, other] : other_spellings) {
    // In the table of persons, "title" means "Dr" or "Prof", and is not the name.
    if (names.find(heading) && (other != "title" || &layout != &layouts::persons)) names.add(other);
  }
  return names;
}

/// One table, whose cells are found by row and heading. It points into its own members, so it must
/// not be moved.
class HeadedTable {
 public:
  HeadedTable(const TableSource& source, const TableLayout& layout, bool is_optional,
              const WarningSink& warn)
      : sheet_(source(layout, is_optional)), layout_(layout), headings_(headings_of(layout)) {
    if (!sheet_ || (is_optional && sheet_->rows().empty())) return;
    rows_.emplace(*sheet_, HeadedRows::Expected{{&headings_}}, warn);
    for (const std::string_view heading : layout.required) {
      if (!has(heading)) sheet_->fail("no column has the heading " + in_quotes(heading));
    }
    kept_.assign(rows_->rows().begin(), rows_->rows().end());
    drop_totals(warn);
  }

  void check_other_columns(ExtraData& extra) const {
    if (!rows_) return;
    const auto lacks = [&](std::initializer_list<std::string_view> columns) {
      return std::ranges::any_of(columns, [&](std::string_view column) {
        return std::ranges::count(layout_.optional, column) > 0 && !has(column);
      });
    };
    extra.check_columns(*rows_, {layout_.name.substr(0, layout_.name.size() - 1),
                                 lacks({"slots", "sessions", "attendance", "slots_per_session",
                                        "max_parallel_best_paper_sessions"}),
                                 lacks({"best_paper"}),
                                 lacks({"unavailable", "rooms", "chairs", "organizers", "talks"})});
  }

  int size() const { return static_cast<int>(kept_.size()); }

  /// Returns an empty cell if the table has no such column.
  WorksheetCell cell(int row, std::string_view heading) const {
    const WorksheetRow& cells = kept_[row];
    WorksheetCell found{&*sheet_, cells.index()};
    for (const int column : columns_of(heading)) {
      const WorksheetCell next = cells[column];
      if (found.empty()) {
        found = next;
      } else if (!next.empty() && heading != "name" && next.text() != found.text()) {
        next.fail(fmt::format("this column and that of {} both give the {}; keep one",
                              cell_address(found.row, found.column), heading));
      }
    }
    return found;
  }

  std::optional<int> count(int row, std::string_view heading, std::int64_t least,
                           std::int64_t most) const {
    const WorksheetCell found = cell(row, heading);
    return found.empty() ? std::nullopt
                         : std::optional(static_cast<int>(found.integer(least, most)));
  }

  Seats seats(int row, std::string_view heading) const {
    const auto number = count(row, heading, 0, limits::seats);
    if (!number) cell(row, heading).fail("the cell is empty, and needs a number");
    return *number;
  }

 private:
  /// The columns that have this heading, in any of its accepted spellings.
  std::vector<int> columns_of(std::string_view heading) const {
    std::vector<int> columns;
    const auto add = [&](const std::string& spelling) {
      const auto name = headings_.find_exactly(spelling);
      if (const auto column = name ? rows_->column_of(0, *name) : std::nullopt)
        columns.push_back(*column);
    };
    add(std::string(heading));
    if (const auto other = other_spellings.find(heading); other != other_spellings.end())
      add(other->second);
    return columns;
  }

  bool has(std::string_view heading) const { return !columns_of(heading).empty(); }

  /// Drops rows of totals. Such a row has an id like "Total", or no id, and its capacity, slots or
  /// attendance is the sum of those in the rows above it. A room could really be called "Total", so
  /// the numbers decide, and a doubtful row is refused.
  void drop_totals(const WarningSink& warn) {
    const std::string_view column = &layout_ == &layouts::rooms    ? "capacity"
                                    : &layout_ == &layouts::blocks ? "slots"
                                                                   : "attendance";
    if (!has(column) && &layout_ != &layouts::blocks) return;
    std::vector<WorksheetRow> rows;
    std::set<std::int64_t> running_sums = {0};
    std::int64_t largest = 0;
    const auto amount_in = [&](int row) {
      const WorksheetCell found = cell(row, column);
      return found.has_value()
                 ? std::clamp<std::int64_t>(parse_typed_integer(found.name()).value_or(0), 0,
                                            limits::objective / limits::tracks)
                 : 0;
    };
    std::vector<int> doubtful;
    for (int row = 0; row < size(); ++row) {
      const WorksheetCell label = cell(row, "id");
      const std::int64_t amount = amount_in(row);
      const bool is_quoted = trim(label.stored).starts_with('"');
      const bool is_labelled = !is_quoted && is_totals_label(label.stored);
      const bool is_sum = amount > 0 && running_sums.contains(*running_sums.rbegin() - amount);
      if ((is_labelled || label.empty()) && is_sum &&
          (amount > largest || amount == *running_sums.rbegin())) {
        if (warn) warn(label.remark("the row holds totals, and is ignored"));
        continue;
      }
      if (!is_quoted && cell(row, column).is_sum && is_sum) refuse_as_totals(label);
      if (!is_quoted && kept_[row].cells().size() == 1 &&
          is_footnote(label.stored, cell(0, "id").stored))
        label.fail(
            "the row looks like a footnote. Delete it, or if it is not, put its id in double "
            "quotes");
      if (is_labelled) {
        doubtful.push_back(row);
      } else {
        largest = std::max(largest, amount);
      }
      running_sums.insert(*running_sums.rbegin() + amount);
      rows.push_back(kept_[row]);
    }
    for (const int row : doubtful) {
      const std::string label = case_folded(cell(row, "id").stored);
      if (amount_in(row) == 0 || amount_in(row) > largest || !label.starts_with("total"))
        refuse_as_totals(cell(row, "id"));
    }
    kept_ = std::move(rows);
  }

  [[noreturn]] static void refuse_as_totals(const WorksheetCell& label) {
    label.fail(
        "the row looks like a row of totals. Delete it, or if it is not, put its id in double "
        "quotes");
  }

  std::optional<Worksheet> sheet_;
  const TableLayout& layout_;
  NameList headings_;
  std::optional<HeadedRows> rows_;
  std::vector<WorksheetRow> kept_;
};

/// A table whose rows have ids. The constructor reads only ids and names, so that the ids of all
/// tables are known before `read_rows` resolves any reference.
template <typename Id, typename Row>
class RowTable : public HeadedTable {
 public:
  RowTable(const TableSource& source, const TableLayout& layout, std::int64_t most,
           Table<Id, Row>& table, const WarningSink& warn)
      : HeadedTable(source, layout, &layout == &layouts::sessions, warn),
        table_(table),
        ids_("the table " + in_quotes(layout.name),
             std::string(layout.name.substr(0, layout.name.size() - 1))) {
    for (int row = 0; row < size(); ++row) {
      const WorksheetCell id_cell = cell(row, "id");
      const std::string id = single_id(id_cell.text());
      if (id.empty()) id_cell.fail("the cell is empty, and needs an id");
      if (row == most) id_cell.fail("past the limit of " + counted(most, ids_.noun()));
      const bool is_quoted = trim(id_cell.stored).starts_with('"');
      if ((!is_quoted && normalised_text(id) != id && ids_.has_look_alike(id)) || !ids_.add(id))
        id_cell.fail(fmt::format("the {} {} is in an earlier row too", ids_.noun(), in_quotes(id)));
      table.add({id, cell(row, "name").text()});
    }
  }

  template <typename Read>
  void read_rows(const Read& read) {
    for (const Id id : table_.ids()) read(index_of(id), table_[id]);
  }

  Id reference(const WorksheetCell& where) const {
    return reference(single_id(where.name()), where);
  }

  std::vector<Id> references(const WorksheetCell& where) const {
    const std::string text = where.text();
    std::vector<Id> found;
    for (const std::string_view item : list_items(text, ";\n")) {
      // Try the whole item first, so that an id which contains a comma needs no quotes.
      if (const auto whole = ids_.find(single_id(item))) {
        found.push_back(Id(*whole));
        continue;
      }
      for (const std::string_view piece : list_items(item, ","))
        found.push_back(reference(single_id(piece), where));
    }
    return found;
  }

 private:
  Id reference(const std::string& id, const WorksheetCell& where) const {
    if (const auto number = ids_.find(id)) return Id(*number);
    ids_.fail_unknown(id, where);
  }

  Table<Id, Row>& table_;
  NameList ids_;
};

bool is_ticked(const WorksheetCell& cell) {
  const std::string word = case_folded(cell.text());
  const auto is_one_of = [&](std::initializer_list<std::string_view> words) {
    return std::ranges::count(words, word) > 0;
  };
  if (is_one_of({"", "no", "n", "false", "0", "0.0"})) return false;
  if (is_one_of({"yes", "y", "true", "1", "1.0", "x"})) return true;
  cell.fail(in_quotes(cell.name()) + " is neither yes nor no");
}

/// Reads the table "conference", and returns the slots per session if it gives them.
std::optional<int> read_conference(const HeadedTable& table, InstanceData& data) {
  if (table.size() == 0) return std::nullopt;
  if (table.size() > 1)
    table.cell(1, "name").fail("the table has one row, for the whole conference");
  data.name = table.cell(0, "name").text();
  data.max_parallel_best_paper_sessions =
      table.count(0, "max_parallel_best_paper_sessions", 0, limits::sessions);
  if (const WorksheetCell record = table.cell(0, "generator"); !record.empty()) {
    const Document document = Document::from_json(record.text(), record.remark("the record"));
    data.provenance = provenance_from_json(document.root());
  }
  return table.count(0, "slots_per_session", 1, limits::slots);
}

}  // namespace

std::vector<std::string_view> layouts::headings() {
  std::vector<std::string_view> names;
  for (const TableLayout* layout : all) {
    names.insert(names.end(), layout->required.begin(), layout->required.end());
    names.insert(names.end(), layout->optional.begin(), layout->optional.end());
  }
  return names;
}

InstanceData instance_from_tables(const TableSource& source, const WarningSink& warn) {
  InstanceData data;
  RowTable talks(source, layouts::talks, limits::talks, data.talks, warn);
  RowTable tracks(source, layouts::tracks, limits::tracks, data.tracks, warn);
  RowTable rooms(source, layouts::rooms, limits::rooms, data.rooms, warn);
  RowTable blocks(source, layouts::blocks, limits::blocks, data.blocks, warn);
  RowTable persons(source, layouts::persons, limits::persons, data.persons, warn);
  RowTable sessions(source, layouts::sessions, limits::tracks, data.sessions, warn);
  const HeadedTable conference(source, layouts::conference, true, warn);
  const std::optional<int> slots = read_conference(conference, data);

  blocks.read_rows([&](int row, Block& block) {
    block.slots = blocks.count(row, "slots", 1, limits::slots);
    block.day = blocks.cell(row, "day").text();
    if (!block.slots && !slots)
      blocks.cell(row, "id").fail(
          "the block needs slots, unless the table \"conference\" gives slots_per_session");
    data.slots_per_session = std::max(data.slots_per_session, block.slots.value_or(1));
  });
  data.slots_per_session = slots.value_or(data.slots_per_session);
  rooms.read_rows([&](int row, Room& room) {
    room.capacity = rooms.seats(row, "capacity");
    room.unavailable = blocks.references(rooms.cell(row, "unavailable"));
  });
  persons.read_rows([&](int row, Person& person) {
    person.unavailable = blocks.references(persons.cell(row, "unavailable"));
  });
  tracks.read_rows([&](int row, Track& track) {
    track.attendance = tracks.seats(row, "attendance");
    track.chairs = persons.references(tracks.cell(row, "chairs"));
    track.organizers = persons.references(tracks.cell(row, "organizers"));
    track.rooms = rooms.references(tracks.cell(row, "rooms"));
    track.sessions = tracks.count(row, "sessions", 0, limits::sessions);
  });
  talks.read_rows([&](int row, Talk& talk) {
    talk.track = tracks.reference(talks.cell(row, "track"));
    const WorksheetCell team = talks.cell(row, "presenters");
    if (!schema::seats::set_presenters(talk, persons.references(team)))
      team.fail("a talk needs a presenter");
    talk.best_paper = is_ticked(talks.cell(row, "best_paper"));
  });
  sessions.read_rows([&](int row, ListedSession& session) {
    session.tracks = tracks.references(sessions.cell(row, "tracks"));
    session.attendance = sessions.count(row, "attendance", 0, limits::seats);
    session.rooms = rooms.references(sessions.cell(row, "rooms"));
    session.chairs = persons.references(sessions.cell(row, "chairs"));
    session.organizers = persons.references(sessions.cell(row, "organizers"));
    session.talks = talks.references(sessions.cell(row, "talks"));
  });
  if (const auto fault = schema::seats::find_session_fault(data))
    sessions.cell(index_of(fault->session), fault->key).fail(fault->cause);
  ExtraData extra(data, warn);
  for (const HeadedTable* table : std::initializer_list<const HeadedTable*>{
           &talks, &tracks, &rooms, &blocks, &persons, &sessions, &conference})
    table->check_other_columns(extra);
  return data;
}

}  // namespace trackbench::formats::seats
