#pragma once

#include <string>
#include <vector>

#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

#include "base/text.hpp"

namespace trackbench::schema {

/// Names an instance's rows in messages: "talk 12", "room aula".
class Wording {
 public:
  enum class By { Id, Name };

  explicit Wording(const Instance& instance, By by = By::Id) : instance_(instance), by_(by) {}

  std::string operator()(BlockId id) const { return named("block", instance_.blocks()[id]); }
  std::string operator()(RoomId id) const { return named("room", instance_.rooms()[id]); }
  std::string operator()(PersonId id) const { return named("person", instance_.persons()[id]); }
  std::string operator()(TrackId id) const { return named("track", instance_.tracks()[id]); }
  std::string operator()(TalkId id) const { return named("talk", instance_.talks()[id]); }

  std::string operator()(SessionId id) const {
    return named("session", instance_.listed_sessions()[id]);
  }
  /// Names a series by its listed session, or else by its track.
  std::string operator()(const Series& series) const {
    return series.listed ? (*this)(*series.listed) : (*this)(series.tracks[0]);
  }
  /// Names the listed session that this is, or else its track.
  std::string owner(const Session& session) const { return (*this)(series_of(instance_, session)); }

  /// "room 4, block 0".
  std::string place(const Session& session) const {
    return (*this)(session.room) + ", " + (*this)(session.block);
  }
  std::string operator()(const Session& session) const {
    return (session.listed ? "" : "the session of ") + owner(session) + " in " + place(session);
  }

  /// "talk 1, talk 2 and talk 7". Only the first 12 ids are formatted, so a long list is cheap.
  template <typename Range>
  std::string list(const Range& ids) const {
    constexpr std::size_t most = 12;
    std::vector<std::string> names;
    for (auto id = ids.begin(); id != ids.end() && names.size() < most; ++id) {
      names.push_back((*this)(*id));
    }
    if (ids.size() > most) names.push_back(std::to_string(ids.size() - most) + " more");
    return listed(names, most + 1);
  }

 private:
  template <typename Row>
  std::string named(const std::string& word, const Row& row) const {
    const std::string& id = by_ == By::Name && !row.name.empty() ? row.name : row.id;
    return word + " " +
           (id.find_first_of(" ,") == std::string::npos ? printable(id) : in_quotes(id));
  }

  const Instance& instance_;
  By by_;
};

}  // namespace trackbench::schema
