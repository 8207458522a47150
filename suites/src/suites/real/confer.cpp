// Converts CHI 2014 and CSCW 2014 from the files of Confer into instances of `preferences`. Each
// paper session becomes a track, and each person who liked a paper becomes its attendee. Only the
// cells that held a paper session are free of penalty, so a good schedule rearranges the sessions
// among the same rooms and times, and splits none.

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "base/csv.hpp"
#include "base/document/document.hpp"
#include "base/encoding.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "suites/real/converters.hpp"

namespace trackbench::suites::real {
namespace {

namespace fs = std::filesystem;

/// The weight of the rules that the organizers had to keep. An attendee's conflict weighs 1.
constexpr Objective firm_weight = 1000;

/// Confer's files are JavaScript: a prefix such as `sessions=`, and then JSON.
Document read_assigned_json(const fs::path& file) {
  const std::string bytes = read_file(file);
  return Document::from_json(bytes.substr(bytes.find('=') + 1), file.string());
}

class ConferReader {
 public:
  ConferReader(const fs::path& repository, const std::string& conference)
      : folder_(repository / "server/static/conf" / conference / "data") {
    conference_.data.preferences.emplace();
    conference_.held.emplace();
    read_programme();
  }

  /// Ignores a like for something other than a paper, such as a course.
  void add_like(std::string_view person, const std::string& paper) {
    if (const auto talk = talks_.find(paper); talk != talks_.end())
      wishes().talks[talk->second].attendees.push_back(persons_.of(person));
  }

  Conference finish() {
    std::set<std::pair<BlockId, RoomId>> used;
    for (const Session& session : conference_.held->sessions) {
      used.emplace(session.block, session.room);
      conference_.data.slots_per_session =
          std::max(conference_.data.slots_per_session, static_cast<int>(session.talks.size()));
    }
    for (const BlockId block : conference_.data.blocks.ids()) {
      for (const RoomId room : conference_.data.rooms.ids()) {
        if (!used.contains({block, room})) wishes().blocks[block].rooms.push_back({room, 1});
      }
    }
    using enum PreferenceTerm;
    for (const PreferenceTerm term : {BlockRoom, PresenterBlock, ChairBlock})
      wishes().weight(term) = firm_weight;
    wishes().weight(AttendeeBlock) = 1;
    return conference_;
  }

 private:
  Preferences& wishes() { return *conference_.data.preferences; }

  void read_programme() {
    const Document papers = read_assigned_json(folder_ / "papers.json");
    const Document sessions = read_assigned_json(folder_ / "sessions.json");
    const Document schedule = read_assigned_json(folder_ / "schedule.json");
    for (const Field& day : schedule.root().items()) {
      for (const Field& period : day.at("slots").items()) {
        std::optional<BlockId> block;
        for (const Field& event : period.at("sessions").items()) {
          const std::string id = event.at("session").text();
          const std::optional<Field> session = sessions.root().find(id);
          if (!session || session->text_at("venue") != "paper") continue;
          if (!block) block = add_block(day.at("day").text(), period.at("time").text());
          conference_.held->sessions.push_back({.track = add_track(id, *session),
                                                .room = room_named(event.at("room").text()),
                                                .block = *block});
          for (const Field& paper : session->at("submissions").items())
            add_talk(paper.text(), papers.root().at(paper.text()));
        }
      }
    }
  }

  BlockId add_block(const std::string& day, std::string hours) {
    std::erase(hours, ' ');
    wishes().blocks.add({});
    return conference_.data.blocks.add({.id = fmt::format("{} {}", day, hours), .day = day});
  }

  RoomId room_named(const std::string& name) {
    const auto [entry, is_new] = rooms_.try_emplace(name);
    if (is_new) entry->second = conference_.data.rooms.add({name});
    return entry->second;
  }

  TrackId add_track(const std::string& id, const Field& session) {
    Track track{id};
    if (const std::string chair = session.text_at("chair"); !trim(chair).empty())
      track.chairs.push_back(persons_.of(chair));
    wishes().tracks.add({});
    return conference_.data.tracks.add(std::move(track));
  }

  /// Adds a talk to the last session. Confer does not say who presented, so the first author does.
  void add_talk(const std::string& id, const Field& paper) {
    Session& session = conference_.held->sessions.back();
    const TalkId talk = conference_.data.talks.add({.id = id, .track = session.track});
    session.talks.emplace_back(talk);
    talks_.emplace(id, talk);
    wishes().talks.add({});
    if (const std::vector<Field> authors = paper.at("authors").items(); !authors.empty())
      wishes().talks[talk].presenters.push_back(persons_.of(authors[0].at("name").text()));
  }

  fs::path folder_;
  Conference conference_;
  Pseudonyms persons_{conference_.data};
  std::map<std::string, TalkId> talks_;
  std::map<std::string, RoomId> rooms_;
};

}  // namespace

Conference chi_2014(const fs::path& repository) {
  ConferReader reader(repository, "chi2014");
  const fs::path file = repository / "scripts/chi2014/confer-likes.csv";
  read_csv(decode_text(read_file(file), file.string()), ',', file.string(), [&](const CsvRow& row) {
    if (row.cells.empty()) return;
    if (row.cells.size() != 4)
      fail_at(file.string(), row.line, "expected an address, two names and the liked papers");
    for (const std::string_view paper : split_words(row.cells[3], ";"))
      reader.add_like(row.cells[1] + " " + row.cells[2], std::string(paper));
  });
  return reader.finish();
}

Conference cscw_2014(const fs::path& repository) {
  ConferReader reader(repository, "cscw2014");
  const fs::path file = repository / "data/cscw2014/prefs.json";
  const std::string bytes = read_file(file);
  try {
    const Document likes = Document::from_json(bytes, file.string());
    for (const auto& [person, papers] : likes.root().entries()) {
      for (const Field& paper : papers.items()) reader.add_like(person, paper.text());
    }
  } catch (const InputError&) {
    // The keys of this file are names, which the reader's own message would quote.
    fail_at(file.string(), 0, "expected a JSON object with a list of liked papers for each person");
  }
  return reader.finish();
}

}  // namespace trackbench::suites::real
