// Writes a `preferences` instance as a CoSPLib workbook. CoSPLib reads some cells by position, so
// all sheets, rows and columns are in their standard order.
#include <span>

#include "formats/preferences/workbook/layout.hpp"
#include "formats/preferences/workbook/person_names.hpp"
#include "formats/preferences/workbook/workbook.hpp"
#include "schema/preferences/data.hpp"

namespace trackbench::formats::preferences {
namespace {

std::string person_list(const Instance& instance, const std::vector<PersonId>& persons) {
  std::string text;
  for (const PersonId id : persons) {
    const Person& person = instance.persons()[id];
    text += (text.empty() ? "" : ", ") + std::string(trim(spelling("person", person)));
  }
  return text;
}

template <typename Id>
void write_penalties(WorkbookWriter& writer, int row, int first, const Penalties<Id>& list) {
  for (const auto& [id, penalty] : list) writer.number(row, first + index_of(id), penalty);
}

/// Starts a sheet with these headings, and writes each row's name in the first column.
template <typename Rows>
void add_list(WorkbookWriter& writer, std::string_view sheet,
              std::span<const std::string_view> headings, std::string_view kind, const Rows& rows) {
  writer.add_sheet(sheet);
  for (int column = 0; column < std::ssize(headings); ++column)
    writer.text(0, column, headings[column]);
  int number = 0;
  for (const auto& row : rows) writer.text(++number, 0, spelling(kind, row));
}

void write_talks(const Instance& instance, WorkbookWriter& writer) {
  constexpr int first_block = columns::talks.size();
  const int first_room = first_block + instance.blocks().size();
  add_list(writer, sheets::talks, columns::talks, "talk", instance.talks());
  write_headings(writer, first_block, "block", instance.blocks());
  write_headings(writer, first_room, "room", instance.rooms());
  for (const TalkId id : instance.talks().ids()) {
    const TalkPreferences& talk = instance.preferences().talks[id];
    const int row = index_of(id) + 1;
    writer.text(row, columns::TalkTrack,
                spelling("track", instance.tracks()[instance.talks()[id].track]));
    writer.number(row, columns::TalkSlots, talk.slots);
    writer.number(row, columns::Order, talk.order);
    writer.text(row, columns::Zone, schema::preferences::zone_text(talk.zone));
    writer.text(row, columns::Presenters, person_list(instance, talk.presenters));
    writer.text(row, columns::Attendees, person_list(instance, talk.attendees));
    write_penalties(writer, row, first_block, talk.blocks);
    write_penalties(writer, row, first_room, talk.rooms);
  }
}

void write_blocks(const Instance& instance, WorkbookWriter& writer) {
  add_list(writer, sheets::blocks, columns::blocks, "block", instance.blocks());
  for (const BlockId block : instance.blocks().ids()) {
    const int row = index_of(block) + 1;
    writer.number(row, columns::BlockSlots, instance.slots(block));
    writer.day(row, columns::Date, instance.blocks()[block].day);
    writer.time(row, columns::Start, instance.preferences().blocks[block].time.start);
    writer.time(row, columns::End, instance.preferences().blocks[block].time.end);
  }
}

void write_penalty_sheets(const Instance& instance, WorkbookWriter& writer) {
  const auto add = [&](std::string_view sheet, std::string_view row_kind, const auto& rows,
                       std::string_view column_kind, const auto& headings, const auto& preferences,
                       auto list) {
    add_list(writer, sheet, {}, row_kind, rows);
    write_headings(writer, 1, column_kind, headings);
    int row = 0;
    for (const auto& own : preferences) write_penalties(writer, ++row, 1, own.*list);
  };
  const Preferences& preferences = instance.preferences();
  add(sheets::track_block, "track", instance.tracks(), "block", instance.blocks(),
      preferences.tracks, &TrackPreferences::blocks);
  add(sheets::track_room, "track", instance.tracks(), "room", instance.rooms(), preferences.tracks,
      &TrackPreferences::rooms);
  add(sheets::similar_tracks, "track", instance.tracks(), "track", instance.tracks(),
      preferences.tracks, &TrackPreferences::similar);
  add(sheets::block_room, "block", instance.blocks(), "room", instance.rooms(), preferences.blocks,
      &BlockPreferences::rooms);
}

/// Refuses person ids that would be split or merged when the workbook is read back.
void check_persons(const Instance& instance) {
  Table<PersonId, Person> read;
  PersonNames names(read);
  for (const Person& person : instance.persons()) {
    const schema::Subject subject{"person", person.id};
    std::string fault;
    try {
      const auto pieces = person_names_in(person.id);
      if (pieces.size() != 1 || pieces[0] != person.id) {
        fault = "a workbook separates persons by commas, semicolons and line breaks";
      } else if (const int known = read.size(); index_of(names.id_of(person.id)) < known) {
        fault = "in a workbook it would look like another person's id";
      } else {
        // Only a second mention makes `id_of` refuse a placeholder such as "TBA".
        names.id_of(person.id);
      }
    } catch (const InputError& error) {
      fault = error.what();
    }
    if (!fault.empty()) subject.refuse(fault + "; write it as .json");
  }
}

}  // namespace

std::string instance_to_workbook(const Instance& instance, const WarningSink& /*warn*/) {
  check_persons(instance);
  if (const auto reason = cosplib_incompatibility(instance))
    throw InputError("the workbook would not work in CoSPLib: " + *reason +
                     ". Or write it as .json");
  WorkbookWriter writer;
  write_parameter_sheet(instance.preferences(), writer);
  write_talks(instance, writer);
  add_list(writer, sheets::tracks, columns::tracks, "track", instance.tracks());
  for (const TrackId track : instance.tracks().ids()) {
    writer.text(index_of(track) + 1, columns::Chairs,
                person_list(instance, instance.tracks()[track].chairs));
  }
  write_blocks(instance, writer);
  add_list(writer, sheets::rooms, columns::rooms, "room", instance.rooms());
  write_penalty_sheets(instance, writer);
  write_own_sheet(instance, writer);
  return writer.finish();
}

}  // namespace trackbench::formats::preferences
