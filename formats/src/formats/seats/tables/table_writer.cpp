#include "formats/extra_data.hpp"
#include "formats/id_lookup.hpp"
#include "formats/instance_formats.hpp"
#include "formats/seats/tables/layout.hpp"
#include "schema/seats/series.hpp"

namespace trackbench::formats::seats {
namespace {

using WrittenRow = std::vector<WrittenTable::Cell>;

WrittenTable headed(const TableLayout& layout) {
  WrittenTable table{layout.name, {{}}};
  for (const auto* headings : {&layout.required, &layout.optional}) {
    for (const std::string_view heading : *headings)
      table.rows[0].emplace_back(std::string(heading));
  }
  return table;
}

/// Builds a table with a row for each of `rows`. `middle` returns the cells between the id and the
/// name.
template <typename Id, typename Row, typename Middle>
WrittenTable filled(const TableLayout& layout, const Table<Id, Row>& rows, const Middle& middle) {
  WrittenTable table = headed(layout);
  for (const Row& row : rows) {
    WrittenRow& cells = table.rows.emplace_back(middle(row));
    cells.emplace(cells.begin(), is_footnote(row.id, rows.begin()->id) ? quoted_id(row.id)
                                                                       : id_in_cell(row.id, false));
    cells.emplace_back(row.name);
  }
  return table;
}

WrittenTable::Cell number_or_empty(std::optional<std::int64_t> number) {
  return number ? WrittenTable::Cell(*number) : std::string();
}

}  // namespace

std::vector<WrittenTable> instance_to_tables(const Instance& instance) {
  const InstanceData& data = instance.data();
  const auto list = [&](const auto& ids) {
    std::string text;
    for (const auto id : ids)
      text += (text.empty() ? "" : "; ") + id_in_cell(id_text(instance, id), true);
    return text;
  };
  std::vector<WrittenTable> tables;
  tables.push_back(filled(layouts::talks, data.talks, [&](const Talk& talk) -> WrittenRow {
    return {id_in_cell(id_text(instance, talk.track), false),
            list(schema::seats::written_presenters(talk)),
            std::string(talk.best_paper ? "yes" : "")};
  }));
  tables.push_back(filled(layouts::tracks, data.tracks, [&](const Track& track) -> WrittenRow {
    return {track.attendance, list(track.chairs), list(track.organizers), list(track.rooms),
            number_or_empty(track.sessions)};
  }));
  tables.push_back(filled(layouts::rooms, data.rooms, [&](const Room& room) -> WrittenRow {
    return {room.capacity, list(room.unavailable)};
  }));
  tables.push_back(filled(layouts::blocks, data.blocks, [&](const Block& block) -> WrittenRow {
    return {number_or_empty(block.slots), block.day};
  }));
  tables.push_back(filled(layouts::persons, data.persons, [&](const Person& person) -> WrittenRow {
    return {list(person.unavailable)};
  }));
  tables.push_back(
      filled(layouts::sessions, data.sessions, [&](const ListedSession& session) -> WrittenRow {
        return {list(session.tracks),     number_or_empty(session.attendance),
                list(session.rooms),      list(session.chairs),
                list(session.organizers), list(session.talks)};
      }));
  tables.push_back(headed(layouts::conference));
  tables.back().rows.push_back({data.name, std::int64_t{data.slots_per_session},
                                number_or_empty(instance.best_paper_cap()),
                                data.provenance ? provenance_to_json_line(*data.provenance) : ""});
  return tables;
}

}  // namespace trackbench::formats::seats
