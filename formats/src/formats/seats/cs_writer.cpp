#include <algorithm>

#include <fmt/format.h>

#include "formats/instance_formats.hpp"
#include "formats/seats/formats.hpp"
#include "schema/numbering.hpp"

namespace trackbench::formats::seats {
namespace {

/// The number of blocks on the first day. If the blocks name no day it is 4, as in the published
/// files.
int blocks_per_day(const Instance& instance) {
  const auto& blocks = instance.blocks();
  if (blocks.empty() || blocks.begin()->day.empty()) return 4;
  const auto on_another_day = [&](const Block& block) { return block.day != blocks.begin()->day; };
  const auto next_day = std::find_if(blocks.begin(), blocks.end(), on_another_day);
  return next_day == blocks.end() ? std::max(4, blocks.size())
                                  : static_cast<int>(next_day - blocks.begin());
}

template <typename Id>
std::string number_list(const std::vector<Id>& ids, const schema::Numbering<Id>& numbering) {
  std::string text;
  for (const Id id : ids) {
    text.append(text.empty() ? "" : " ").append(std::to_string(numbering.number_of(id)));
  }
  return text;
}

template <typename Id, typename Row, typename Cells>
void append_table(std::string& text, std::string_view heading, const Table<Id, Row>& table,
                  const schema::Numbering<Id>& numbering, const Cells& cells) {
  text.append(heading).append("\t\n");
  for (const Id id : numbering.ids()) {
    text += fmt::format("{} {}\n", numbering.number_of(id), cells(table[id]));
  }
}

}  // namespace

std::string instance_to_cs(const Instance& instance, const WarningSink& warn) {
  const InstanceData& data = instance.data();
  const int slots = data.blocks.empty() ? data.slots_per_session : instance.max_slots();
  const schema::Numberings numbers(instance);
  if (warn && !numbers.keep_ids()) {
    warn(
        "the .cs format has only numbers for ids, so rows are numbered by position from 0 and "
        "the digest changes");
  }

  std::string text =
      "# ARTICULOS\tHUMANOS TOTAL\tBLOQUES\tSALONES\tTRACKS\tARTICULOS POR SESION\tSESIONES POR "
      "DIA";
  if (data.provenance) {
    text.append(cs_provenance_mark).append(provenance_to_json_line(*data.provenance));
  }
  text += fmt::format("\n{} {} {} {} {} {} {}\n", data.talks.size(), data.persons.size(),
                      data.blocks.size(), data.rooms.size(), data.tracks.size(), slots,
                      blocks_per_day(instance));
  append_table(text, "#ARTICULO\tTRACK\tPRESENTADOR\tBEST PAPER", data.talks, numbers.talks,
               [&](const Talk& talk) {
                 return fmt::format("{} {} {}", numbers.tracks.number_of(talk.track),
                                    numbers.persons.number_of(talk.presenter),
                                    talk.best_paper ? 1 : 0);
               });
  append_table(
      text, "#PERSONA\tCONFLICTO (CON TIEMPO)", data.persons, numbers.persons,
      [&](const Person& person) { return number_list(person.unavailable, numbers.blocks); });
  append_table(text, "#TRACK\tASISTENTES HISTORICOS", data.tracks, numbers.tracks,
               [](const Track& track) { return track.attendance; });
  append_table(text, "#SALON\tCAPACIDAD", data.rooms, numbers.rooms,
               [](const Room& room) { return room.capacity; });
  append_table(text, "#TRACK\tCHAIRS", data.tracks, numbers.tracks,
               [&](const Track& track) { return number_list(track.chairs, numbers.persons); });
  append_table(text, "#TRACK\tORGANIZADORES", data.tracks, numbers.tracks,
               [&](const Track& track) { return number_list(track.organizers, numbers.persons); });
  return text;
}

}  // namespace trackbench::formats::seats
