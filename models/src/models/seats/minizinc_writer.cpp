// Writes a MiniZinc file, which is a fixed model from models/minizinc followed by the instance as
// data.
#include <fmt/format.h>

#include "base/resource.hpp"
#include "models/seats/models.hpp"
#include "schema/seats/block_layout.hpp"

#include <array>

namespace trackbench::models {
/// The files of the folder `minizinc`, which the build embeds in the library.
std::span<const Resource> minizinc_models();
}  // namespace trackbench::models

namespace trackbench::models::seats {

namespace {

class MiniZincData {
 public:
  explicit MiniZincData(AtomicFile& file) : file_(file) {}

  void value(std::string_view name, const std::string& text) {
    file_.write(fmt::format("{} = {};\n", name, text));
  }
  void range(std::string_view name, std::int64_t count) {
    value(name, fmt::format("0..{}", count - 1));
  }

  /// Writes an array with the entry `spell(item)` for each item.
  template <typename Items, typename Spell>
  void array(std::string_view name, std::string_view index_set, const Items& items,
             const Spell& spell) {
    file_.write(fmt::format("{} = array1d({}, [", name, index_set));
    std::size_t width = SIZE_MAX;
    for (const auto& item : items) {
      if (width != SIZE_MAX) file_.write(",");
      file_.write(width > 80 ? "\n  " : " ");
      const std::string entry = fmt::format("{}", spell(item));
      width = (width > 80 ? 0 : width) + entry.size() + 2;
      file_.write(entry);
    }
    file_.write("]);\n");
  }

 private:
  AtomicFile& file_;
};

template <typename Members>
std::string minizinc_set(const Members& members) {
  std::string text;
  for (const auto member : members) {
    text.append(text.empty() ? "" : ",").append(std::to_string(static_cast<int>(member)));
  }
  return "{" + text + "}";
}

void write_instance_data(const Instance& instance, MiniZincData& data) {
  data.range("Talk", instance.talks().size());
  data.range("Person", instance.persons().size());
  data.range("Track", instance.tracks().size());
  data.range("Series", instance.series().size());
  data.range("Room", instance.rooms().size());
  data.range("Block", instance.blocks().size());
  data.value("best_paper_cap",
             std::to_string(instance.best_paper_cap().value_or(instance.tracks().size())));
  data.array("slots", "Block", instance.blocks().ids(),
             [&](BlockId block) { return instance.slots(block); });
  data.array("capacity", "Room", instance.rooms(), [](const Room& room) { return room.capacity; });
  data.array("unavailable", "Person", instance.persons(),
             [](const Person& person) { return minizinc_set(person.unavailable); });
  data.array("closed", "Room", instance.rooms(),
             [](const Room& room) { return minizinc_set(room.unavailable); });
  const auto talks = instance.talks().ids();
  data.array("presenters", "Talk", talks,
             [&](TalkId id) { return minizinc_set(instance.presenters_of(id)); });
  data.array("track", "Talk", instance.talks(),
             [](const Talk& talk) { return index_of(talk.track); });
  data.array("homes", "Talk", talks, [&](TalkId id) {
    const auto listed = instance.session_naming(id);
    return listed ? minizinc_set(std::array{instance.series_id({}, listed)})
                  : minizinc_set(instance.series_of(instance.talks()[id].track));
  });
  const auto tracks = instance.tracks().ids();
  data.array("nominees", "Track", tracks,
             [&](TrackId id) { return minizinc_set(instance.nominees_of(id)); });
  data.array("track_series", "Track", tracks,
             [&](TrackId id) { return minizinc_set(instance.series_of(id)); });
  const auto& all = instance.series();
  data.array("tracks", "Series", all, [](const Series& one) { return minizinc_set(one.tracks); });
  data.array("attendance", "Series", all, [](const Series& one) { return one.attendance; });
  data.array("sessions", "Series", all, [](const Series& one) { return one.sessions; });
  data.array("chairs", "Series", all, [](const Series& one) { return minizinc_set(one.chairs); });
  data.array("organizers", "Series", all,
             [](const Series& one) { return minizinc_set(one.organizers); });
  data.array("rooms", "Series", all, [](const Series& one) {
    return one.rooms.empty() ? "Room" : minizinc_set(one.rooms);
  });
}

/// Data that the MiniZinc model could derive itself, but only in quadratic time.
void write_derived_data(const Instance& instance, MiniZincData& data) {
  const std::vector<PoolMember> members = pool_members(instance);
  Table<PersonId, std::vector<int>> of_person(instance.persons().size());
  Table<SeriesId, std::vector<int>> of_series(instance.series().size());
  for (int number = 0; number < std::ssize(members); ++number) {
    of_person[members[number].person].push_back(number);
    of_series[members[number].series].push_back(number);
  }
  Table<PersonId, std::vector<TalkId>> presents(instance.persons().size());
  const Table<TalkId, bool> needs_slot = schema::seats::talks_needing_slots(instance);
  std::vector<TalkId> slotted;
  for (const TalkId talk : instance.talks().ids()) {
    for (const PersonId person : instance.presenters_of(talk)) presents[person].push_back(talk);
    if (needs_slot[talk]) slotted.push_back(talk);
  }
  data.value("slotted", minizinc_set(slotted));
  const auto as_set = [](const auto& items) { return minizinc_set(items); };
  data.range("Post", std::ssize(members));
  data.array("post_person", "Post", members,
             [](const PoolMember& member) { return index_of(member.person); });
  data.array("post_series", "Post", members,
             [](const PoolMember& member) { return index_of(member.series); });
  data.array("person_posts", "Person", of_person, as_set);
  data.array("series_posts", "Series", of_series, as_set);
  data.array("person_talks", "Person", presents, as_set);
  data.array("track_talks", "Track", instance.tracks().ids(),
             [&](TrackId id) { return minizinc_set(instance.talks_of(id)); });
  data.value("has_room_lists", instance.has_room_lists() ? "true" : "false");
  const auto levels = instance.has_room_lists() ? std::vector<Seats>() : seat_levels(instance);
  data.range("Level", std::ssize(levels));
  data.array("seats", "Level", levels, [](Seats seats) { return seats; });
}

}  // namespace

void write_minizinc(const Instance& instance, Model model, const std::string& heading,
                    AtomicFile& file) {
  const bool is_paper = model == Model::Paper;
  file.write(as_comment(heading, "%"));
  for (const char* part : {"instance.mzn", is_paper ? "paper.mzn" : "compact.mzn"}) {
    file.write("\n");
    file.write(resource_named(minizinc_models(), part));
  }
  file.write("\n% Data\n");
  MiniZincData data(file);
  write_instance_data(instance, data);
  if (!is_paper) write_derived_data(instance, data);
}

}  // namespace trackbench::models::seats
