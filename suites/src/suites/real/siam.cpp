// Converts SIAM CSE19 and CSE23 into instances of `seats`. Each minisymposium becomes a track, and
// each of its parts a listed session that names its talks. The source has no attendance, so it is
// made up from the speakers' citations.

#include <algorithm>
#include <cmath>
#include <regex>

#include <fmt/format.h>
#include <yaml-cpp/yaml.h>

#include "base/encoding.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "suites/real/converters.hpp"

namespace trackbench::suites::real {
namespace {

namespace fs = std::filesystem;
using Names = std::vector<std::string>;

/// One session of a minisymposium, as the source describes it.
struct Part {
  std::string title;
  Names speakers;
  Names organizers;
  int talks = 0;
  std::int64_t citations = 0;
  std::string room;         ///< Empty if any room will do.
  std::vector<int> blocks;  ///< The blocks that it may use, from 0. Empty if any will do.
  /// The source gives one false speaker, such as "DO NOT OVERLAP 33", to all sessions that must not
  /// run in parallel.
  Names groups;
};

/// Calls `visit` with each key and value of a YAML file's mapping.
template <typename Visit>
void for_each_entry(const fs::path& file, const Visit& visit) try {
  for (const auto& entry : YAML::Load(decode_text(read_file(file), file.string())))
    visit(entry.first.template as<std::string>(), entry.second);
} catch (const YAML::Exception& error) {
  // The library's own message can quote a name.
  fail_at(file.string(), error.mark.line + 1, "this is not the YAML that the converter expects");
}

template <typename Item>
std::vector<Item> list_at(const YAML::Node& node, const char* key) {
  return node[key] ? node[key].as<std::vector<Item>>() : std::vector<Item>();
}

class SiamBuilder {
 public:
  SiamBuilder(const fs::path& folder, const std::vector<int>& block_slots) : folder_(folder) {
    for_each_entry(folder / "rooms.yaml", [&](const std::string& name, const YAML::Node& seats) {
      rooms_[name] = data_.rooms.add({.id = name, .capacity = seats.as<int>()});
    });
    for (const int slots : block_slots) {
      data_.blocks.add({.id = fmt::format("B{}", data_.blocks.size() + 1), .slots = slots});
      data_.slots_per_session = std::max(data_.slots_per_session, slots);
    }
  }

  Conference build(const std::vector<Part>& parts) {
    for (const Part& part : parts) add_session(part);
    share_out_attendance(parts);
    for (const ListedSession& session : data_.sessions) {
      Track& track = data_.tracks[session.tracks[0]];
      track.sessions = track.sessions.value_or(0) + 1;
      if (*track.sessions > 1) continue;
      track.attendance = *session.attendance;
      track.chairs = session.chairs;
      track.organizers = session.organizers;
    }
    return {data_};
  }

 private:
  /// Titles can name people, so they do not become ids.
  TrackId track_of(const std::string& title) {
    static const std::regex part_suffix(" *- +Part [IVX]+ of [IVX]+.*");
    const auto [entry, is_new] = tracks_.try_emplace(std::regex_replace(title, part_suffix, ""));
    if (is_new) entry->second = data_.tracks.add({fmt::format("M{}", data_.tracks.size() + 1)});
    return entry->second;
  }

  PersonId person_named(const std::string& name) {
    const bool is_unknown = name == "TBD" || name == "Presenters to be Announced";
    return is_unknown ? persons_.new_person() : persons_.of(name);
  }

  void add_session(const Part& part) {
    ListedSession session{.id = fmt::format("S{}", data_.sessions.size() + 1),
                          .tracks = {track_of(part.title)}};
    for (const std::string& name : part.organizers) session.chairs.push_back(person_named(name));
    if (session.chairs.empty()) session.chairs.push_back(persons_.new_person());
    session.organizers = session.chairs;
    add_talks(part, session);
    if (!part.room.empty() && !rooms_.contains(part.room))
      fail_at(folder_.string(), 0, "a session asks for a room that rooms.yaml does not have");
    if (!part.room.empty()) session.rooms = {rooms_.at(part.room)};
    // A rule is expressed by a stand-in person who is the only member of one of the two pools.
    std::vector<PersonId> stand_ins;
    for (const std::string& group : part.groups) stand_ins.push_back(persons_.of(group));
    if (std::vector<BlockId> excluded = excluded_blocks(part); !excluded.empty()) {
      stand_ins.push_back(persons_.new_person());
      data_.persons[stand_ins.back()].unavailable = std::move(excluded);
    }
    if (stand_ins.size() > 2)
      fail_at(folder_.string(), 0, "a session has more rules than its two pools can express");
    if (!stand_ins.empty()) session.organizers = {stand_ins[0]};
    if (stand_ins.size() > 1) session.chairs = {stand_ins[1]};
    data_.sessions.add(std::move(session));
  }

  /// Deals the speakers to the talks in turn, until every speaker has a talk and every talk a
  /// speaker.
  void add_talks(const Part& part, ListedSession& session) {
    std::vector<PersonId> speakers;
    for (const std::string& name : part.speakers) speakers.push_back(person_named(name));
    if (speakers.empty()) speakers = session.chairs;
    for (int number = 0; number < part.talks; ++number) {
      Talk talk{.id = fmt::format("T{}", data_.talks.size() + 1),
                .track = session.tracks[0],
                .presenter = speakers[number % speakers.size()]};
      for (int further = number + part.talks; further < std::ssize(speakers); further += part.talks)
        talk.co_presenters.push_back(speakers[further]);
      session.talks.push_back(data_.talks.add(std::move(talk)));
    }
  }

  std::vector<BlockId> excluded_blocks(const Part& part) const {
    std::vector<BlockId> excluded;
    for (const BlockId block : data_.blocks.ids()) {
      if (!part.blocks.empty() && std::ranges::count(part.blocks, index_of(block)) == 0)
        excluded.push_back(block);
    }
    return excluded;
  }

  /// Assumes that as many people listen in each block as the instance has persons. Half of all
  /// listeners are spread evenly over the sessions, and half in proportion to citations.
  void share_out_attendance(const std::vector<Part>& parts) {
    const std::int64_t half = std::int64_t{data_.persons.size()} * data_.blocks.size() / 2;
    std::int64_t citations = 1;
    for (const Part& part : parts) citations += part.citations;
    for (const SessionId session : data_.sessions.ids()) {
      data_.sessions[session].attendance =
          half / std::ssize(parts) + half * parts[index_of(session)].citations / citations;
    }
  }

  fs::path folder_;
  InstanceData data_;
  Pseudonyms persons_{data_};
  std::map<std::string, RoomId> rooms_;
  std::map<std::string, TrackId> tracks_;
};

}  // namespace

Conference cse_2019(const fs::path& repository) {
  const fs::path folder = repository / "data/SIAM-CSE19";
  std::vector<Part> parts;
  int most_talks = 1;
  for_each_entry(folder / "minisymposia_predicted_popularity.yaml", [&](const std::string& title,
                                                                        const YAML::Node& node) {
    if (title.ends_with("CANCELLED")) return;
    Part& part = parts.emplace_back(Part{title, list_at<std::string>(node, "speakers")});
    if (node["organizer"]) part.organizers = {node["organizer"].as<std::string>()};
    part.talks = static_cast<int>(part.speakers.size());
    const auto mean = node["average citation count"].as<double>(0);
    part.citations = std::llround(std::clamp(mean, 0.0, 1e7) * part.talks);
    most_talks = std::max(most_talks, part.talks);
  });
  // The source has no blocks for 2019. Twelve, as in 2023, are the fewest that hold the sessions.
  constexpr int blocks = 12;
  return SiamBuilder(folder, std::vector(blocks, most_talks)).build(parts);
}

Conference cse_2023(const fs::path& repository) {
  const fs::path folder = repository / "data/SIAM-CSE23";
  std::vector<int> block_slots;
  for_each_entry(folder / "timeslots.yaml", [&](const std::string&, const YAML::Node& slots) {
    block_slots.push_back(slots.as<int>());
  });
  std::map<std::string, int> citations;
  for_each_entry(folder / "citations.yaml", [&](const std::string& name, const YAML::Node& count) {
    citations[name] = std::max(0, count.as<int>());
  });
  std::vector<Part> parts;
  for_each_entry(folder / "minisymposia.yaml",
                 [&](const std::string& title, const YAML::Node& node) {
                   // A tutorial has only "N/A" in its list, and becomes one talk.
                   Names talks = list_at<std::string>(node, "talks");
                   std::erase(talks, "N/A");
                   Part part{.title = title,
                             .talks = std::max(1, static_cast<int>(talks.size())),
                             .room = node["room"].as<std::string>(""),
                             .blocks = list_at<int>(node, "timeslots")};
                   const auto add = [&](Names& list, const std::string& name) {
                     (name.starts_with("DO NOT OVERLAP") ? part.groups : list).push_back(name);
                   };
                   for (const std::string& name : list_at<std::string>(node, "speakers"))
                     add(part.speakers, name);
                   for (const std::string& name : list_at<std::string>(node, "organizers"))
                     add(part.organizers, name);
                   for (const std::string& name : part.speakers) part.citations += citations[name];
                   parts.push_back(std::move(part));
                 });
  return SiamBuilder(folder, block_slots).build(parts);
}

}  // namespace trackbench::suites::real
