// Reads and writes the sheet "trackbench", which CoSPLib's programs ignore. Each row has a kind, an
// id and a text. The text is the display name of a block, room, track or talk, or the instance's
// `Provenance` as JSON.
#include <map>

#include "formats/instance_formats.hpp"
#include "formats/preferences/workbook/layout.hpp"

namespace trackbench::formats::preferences {
namespace {

void for_each_named_table(auto& data, const auto& visit) {
  visit("block", data.blocks);
  visit("room", data.rooms);
  visit("track", data.tracks);
  visit("talk", data.talks);
}

}  // namespace

void read_own_sheet(const Worksheet& sheet, InstanceData& data) {
  std::map<std::pair<std::string, std::string>, std::string> texts;
  for (const WorksheetRow& row : sheet.rows()) {
    texts[{row[0].text(), row[1].text()}] = row[2].text();
    if (row[0].text() != "generator") continue;
    const Document document = Document::from_json(row[2].text(), row[2].remark("the record"));
    data.provenance = provenance_from_json(document.root());
  }
  for_each_named_table(data, [&](const char* kind, auto& rows) {
    for (auto& row : rows) {
      if (const auto name = texts.find({kind, row.id}); name != texts.end())
        row.name = name->second;
    }
  });
}

void write_own_sheet(const Instance& instance, WorkbookWriter& writer) {
  std::vector<std::array<std::string, 3>> rows = {{"Kind", "Id", "Text"}};
  if (const auto& record = instance.data().provenance)
    rows.push_back({"generator", "", provenance_to_json_line(*record)});
  for_each_named_table(instance.data(), [&](const char* kind, const auto& table) {
    for (const auto& row : table) {
      if (!row.name.empty() && trim(row.name) != row.id) rows.push_back({kind, row.id, row.name});
    }
  });
  if (rows.size() == 1) return;
  writer.add_sheet(sheets::own);
  for (int row = 0; row < std::ssize(rows); ++row) {
    for (int column = 0; column < 3; ++column) writer.text(row, column, rows[row][column]);
  }
}

}  // namespace trackbench::formats::preferences
