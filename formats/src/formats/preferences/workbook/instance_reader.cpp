#include <deque>
#include <span>

#include <fmt/format.h>

#include "base/limits.hpp"
#include "formats/extra_data.hpp"
#include "formats/instance_formats.hpp"
#include "formats/preferences/workbook/layout.hpp"
#include "formats/preferences/workbook/person_names.hpp"
#include "formats/preferences/workbook/workbook.hpp"
#include "formats/xlsx/headed_rows.hpp"
#include "formats/xlsx/reader.hpp"

namespace trackbench::formats::preferences {
namespace {

NameList names_from_sheet(std::string_view sheet, std::string noun) {
  return {"the sheet " + in_quotes(sheet), std::move(noun)};
}

/// Adds the cell's name to `names`, and returns a row with that id. If the cell has blanks around
/// the name, the row's `name` keeps that spelling, so that it can be written back unchanged.
template <typename Row>
Row named_row(const WorksheetCell& cell, NameList& names, std::int64_t limit) {
  Row row{cell.name(), cell.text()};
  if (row.name == row.id) row.name.clear();
  if (row.id.find('\0') != std::string::npos) cell.fail("a name cannot hold a NUL character");
  if (names.size() == limit)
    cell.fail(fmt::format("past the limit of {}", counted(limit, names.noun())));
  if (!names.add(row.id))
    cell.fail(fmt::format("the {} {} is in an earlier row too", names.noun(), in_quotes(row.id)));
  return row;
}

/// Reads a block's day, which is only a label and may be any text. A number of five digits is taken
/// as a date whose cell has lost its date format.
std::string day_in(WorksheetCell cell) {
  if (cell.kind == CellKind::Number && parse_number(cell.stored) >= 10'000)
    cell.kind = CellKind::DateTime;
  return std::string(trim(cell.text()));
}

template <typename RowId, typename Row, typename Id>
void enter_penalties(const std::vector<PenaltyEntry>& entries, Table<RowId, Row>& rows,
                     Penalties<Id> Row::*list) {
  for (const PenaltyEntry& entry : entries)
    (rows[RowId(entry.row_name)].*list).push_back({Id(entry.column_name), entry.penalty});
}

class InstanceWorkbookReader {
 public:
  InstanceWorkbookReader(WorkbookReader& workbook, const WarningSink& warn)
      : workbook_(workbook), warn_(warn) {}

  InstanceData read() {
    read_parameter_sheet(workbook_.read_sheet(sheets::parameters), preferences_, warn_);
    read_list(sheets::rooms, columns::rooms, &InstanceWorkbookReader::read_room);
    read_list(sheets::blocks, columns::blocks, &InstanceWorkbookReader::read_block);
    read_list(sheets::tracks, columns::tracks, &InstanceWorkbookReader::read_track);
    const HeadedRows& talks = read_list(sheets::talks, columns::talks,
                                        &InstanceWorkbookReader::read_talk, {{&blocks_, &rooms_}});
    refuse_totals(talks);

    enter_penalties(read_grid(sheets::track_block, tracks_, blocks_), preferences_.tracks,
                    &TrackPreferences::blocks);
    enter_penalties(read_grid(sheets::track_room, tracks_, rooms_), preferences_.tracks,
                    &TrackPreferences::rooms);
    enter_penalties(each_pair_once(read_grid(sheets::similar_tracks, tracks_, tracks_)),
                    preferences_.tracks, &TrackPreferences::similar);
    enter_penalties(read_grid(sheets::block_room, blocks_, rooms_), preferences_.blocks,
                    &BlockPreferences::rooms);
    if (workbook_.has_sheet(sheets::own)) read_own_sheet(workbook_.read_sheet(sheets::own), data_);
    check_extra_data();
    return std::move(data_);
  }

 private:
  /// A row that is indexed by the standard column numbers in `columns::`, wherever those columns
  /// really are.
  struct ListRow {
    const WorksheetRow& row;
    const HeadedRows& table;
    const std::vector<int>& columns;
    WorksheetCell operator[](int usual_column) const { return row[columns[usual_column]]; }
  };

  /// A sheet together with its table. Cells point into the sheet, so this must not be moved.
  struct ReadSheet {
    Worksheet sheet;
    NameList fields;
    ExtraContext context;
    std::optional<HeadedRows> table;
  };

  ReadSheet& open_sheet(std::string_view name, const ExtraContext& context) {
    return sheets_.emplace_back(
        ReadSheet{workbook_.read_sheet(name), names_from_sheet(name, "field"), context});
  }

  const HeadedRows& read_list(std::string_view name, std::span<const std::string_view> headings,
                              void (InstanceWorkbookReader::*read_row)(const ListRow&),
                              HeadedRows::Expected further = {}) {
    // In the talks' sheet, an unknown column of numbers or ticks may hold the penalties for a block
    // or room whose name is mistyped.
    const bool has_penalties = name == sheets::talks;
    const std::string_view noun = has_penalties            ? "talk"
                                  : name == sheets::blocks ? "block"
                                                           : name.substr(0, name.size() - 1);
    ReadSheet& own = open_sheet(name, {noun, has_penalties, has_penalties});
    for (const std::string_view heading : headings) own.fields.add(std::string(heading));
    further.headings.insert(further.headings.begin(), &own.fields);
    const HeadedRows& table = own.table.emplace(own.sheet, std::move(further), warn_);
    const std::vector<int> places = table.required_columns(0);
    for (const WorksheetRow& row : table.rows()) (this->*read_row)({row, table, places});
    return table;
  }

  std::vector<PenaltyEntry> read_grid(std::string_view name, const NameList& rows,
                                      const NameList& headings) {
    ReadSheet& own = open_sheet(name, {"", true, true});
    return read_penalties(
        own.table.emplace(own.sheet, HeadedRows::Expected{{&headings}, &rows}, warn_), rows, warn_);
  }

  /// Refuses blocks and rooms that look like a row of totals. A block or room that really is called
  /// "Total" is accepted if it has a column in the talks' sheet.
  void refuse_totals(const HeadedRows& talks) const {
    for (const auto& [cell, list, name] : totals_labels_) {
      if (!talks.column_of(list, name))
        cell.fail(
            "the row looks like a row of totals or a footnote. Delete it, or if it is not, give it "
            "its column in the sheet " +
            in_quotes(sheets::talks));
    }
  }

  void check_extra_data() {
    ExtraData extra(data_, warn_);
    for (const ReadSheet& read : sheets_)
      extra.check_columns(*read.table, read.context, read.context.noun == "talk" ? "title" : "");
    std::vector<std::string_view> headings(columns::talks.begin(), columns::talks.end());
    headings.insert(headings.end(), columns::tracks.begin(), columns::tracks.end());
    headings.insert(headings.end(), columns::blocks.begin(), columns::blocks.end());
    using namespace sheets;
    extra.check_other_sheets(workbook_,
                             {parameters, talks, tracks, blocks, rooms, track_block, track_room,
                              similar_tracks, block_room, solution, costs, own},
                             headings);
  }

  void read_room(const ListRow& row) {
    if (is_totals_label(row[0].stored) ||
        (rooms_.size() > 0 && is_footnote(row[0].stored, rooms_[0])))
      totals_labels_.push_back({row[0], 2, rooms_.size()});
    data_.rooms.add(named_row<Room>(row[0], rooms_, limits::rooms));
  }

  void read_block(const ListRow& row) {
    if (is_totals_label(row[0].stored)) totals_labels_.push_back({row[0], 1, blocks_.size()});
    auto block = named_row<Block>(row[columns::BlockName], blocks_, limits::blocks);
    block.slots = row[columns::BlockSlots].integer(1, limits::slots);
    block.day = day_in(row[columns::Date]);
    data_.blocks.add(std::move(block));
    // Only the term `time-zone` uses a block's times, so they are optional if its weight is 0.
    const auto fallback =
        preferences_.weight(PreferenceTerm::TimeZone) > 0 ? std::nullopt : std::optional(0);
    preferences_.blocks.add(
        {{time_in(row[columns::Start], fallback), time_in(row[columns::End], fallback)}});
  }

  void read_track(const ListRow& row) {
    auto track = named_row<Track>(row[columns::TrackName], tracks_, limits::tracks);
    track.chairs = persons_in(row[columns::Chairs]);
    data_.tracks.add(std::move(track));
    preferences_.tracks.add({});
  }

  void read_talk(const ListRow& row) {
    auto talk = named_row<Talk>(row[columns::TalkName], talks_, limits::talks);
    talk.track = TrackId(tracks_.reference(row[columns::TalkTrack]));
    for (const HeadedRows::OtherColumn& other : row.table.other_columns()) {
      if (lower_case(trim(other.heading.stored)) == "title" &&
          row.row[other.heading.column].has_value())
        talk.name = row.row[other.heading.column].name();
    }
    data_.talks.add(std::move(talk));
    TalkPreferences own{static_cast<int>(row[columns::TalkSlots].integer(1, limits::slots)),
                        static_cast<int>(row[columns::Order].integer(0, limits::talks)),
                        zone_in(row[columns::Zone], preferences_.local_zone),
                        persons_in(row[columns::Presenters]), persons_in(row[columns::Attendees])};
    // `list` is 0 for a standard column, 1 for a block's column and 2 for a room's column.
    for (const auto& [cell, list, name] : row.table.entries(row.row)) {
      const Objective penalty = list > 0 ? cell.integer(0, limits::penalty) : 0;
      if (penalty > 0 && list == 1) own.blocks.push_back({BlockId(name), penalty});
      if (penalty > 0 && list == 2) own.rooms.push_back({RoomId(name), penalty});
    }
    preferences_.talks.add(std::move(own));
  }

  std::vector<PersonId> persons_in(const WorksheetCell& cell) {
    std::vector<PersonId> ids;
    const std::string text = cell.text();
    try {
      for (const std::string_view name : person_names_in(text)) ids.push_back(persons_.id_of(name));
    } catch (const InputError& error) {
      cell.fail(error.what());
    }
    return ids;
  }

  WorkbookReader& workbook_;
  const WarningSink& warn_;
  InstanceData data_;
  Preferences& preferences_ = data_.preferences.emplace();
  NameList rooms_ = names_from_sheet(sheets::rooms, "room");
  NameList blocks_ = names_from_sheet(sheets::blocks, "session");
  NameList tracks_ = names_from_sheet(sheets::tracks, "track");
  NameList talks_ = names_from_sheet(sheets::talks, "submission");
  PersonNames persons_{data_.persons};
  std::deque<ReadSheet> sheets_;
  /// The blocks and rooms that may be rows of totals, for `refuse_totals`.
  std::vector<HeadedRows::Entry> totals_labels_;
};

}  // namespace

InstanceData instance_from_workbook(WorkbookReader& workbook, const WarningSink& warn) {
  if (workbook.has_sheet(sheets::solution) && !workbook.has_sheet(sheets::talks))
    fail_at(workbook.source(), 0, schedule_in_place_of_instance);
  return InstanceWorkbookReader(workbook, warn).read();
}

}  // namespace trackbench::formats::preferences
