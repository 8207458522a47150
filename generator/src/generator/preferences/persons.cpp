// Draws the persons of a `conference` instance. A role is one person's job as presenter of a talk,
// chair of a track or attendee of a talk, and the roles are filled in that order. Each goes either
// to a new person or to the holder of a random earlier role (preferential attachment), so a few
// persons have many roles. A presenter or chair is chosen only if the hidden schedule does not need
// them in another session of the same block.

#include <algorithm>
#include <span>

#include <fmt/format.h>

#include "generator/preferences/conference.hpp"

namespace trackbench::generator::preferences {
namespace {

/// Spreads `per_row` × `rows` roles over the rows, which are talks or tracks. Returns the row of
/// each role, in random order. Every row gets one role before any gets a second.
std::vector<int> spread_roles(int rows, Decimal per_row, RandomStream& stream) {
  std::vector<int> roles = stream.permutation(rows);
  roles.resize(per_row.rounded_of(rows));
  for (std::size_t role = rows; role < roles.size(); ++role) roles[role] = stream.below(rows);
  stream.shuffle(roles);
  return roles;
}

class PersonDrawer {
 public:
  explicit PersonDrawer(DraftConference& conference) : conference_(conference) {}

  /// The first roles each go to a new person, until there are as many presenters as
  /// `talks_per_presenter` implies.
  void draw_presenters() {
    RandomStream stream = conference_.streams.of("presenters");
    const std::vector<int> roles = spread_roles(conference_.data.talks.size(),
                                                conference_.setting("presenters_per_talk"), stream);
    const std::int64_t persons = divide_up(std::ssize(roles) * Decimal::one,
                                           conference_.setting("talks_per_presenter").millionths);
    const Decimal loyalty = conference_.setting("loyal_presenters");
    Table<TrackId, std::vector<PersonId>> holders_in(conference_.data.tracks.size());
    for (int role = 0; role < std::ssize(roles); ++role) {
      const auto talk = TalkId(roles[role]);
      std::vector<PersonId>& in_track = holders_in[conference_.data.talks[talk].track];
      const bool is_loyal =
          role >= persons && loyalty.millionths > 0 && stream.chance(loyalty) && !in_track.empty();
      fill_role(conference_.wishes().talks[talk].presenters, {&conference_.session_of[talk], 1},
                is_loyal ? in_track : last_holders(role < persons ? 0 : std::ssize(holders_)), true,
                stream);
      in_track.push_back(holders_.back());
    }
  }

  /// One chair in five is a new person, one in five is sought among the chairs so far, and three in
  /// five among everyone so far, who are mostly presenters.
  void draw_chairs() {
    RandomStream stream = conference_.streams.of("chairs");
    const std::int64_t presenters = std::ssize(holders_);
    for (const int row : spread_roles(conference_.data.tracks.size(),
                                      conference_.setting("chairs_per_track"), stream)) {
      const int kind = stream.below(5);
      const std::int64_t count =
          kind == 0 ? 0 : std::ssize(holders_) - (kind == 1 ? presenters : 0);
      fill_role(conference_.data.tracks[TrackId(row)].chairs, conference_.sessions_of[TrackId(row)],
                last_holders(count), true, stream);
    }
  }

  /// An attendee with no other role could never be in conflict, so attendees are existing persons
  /// where possible.
  void draw_attendees() {
    RandomStream stream = conference_.streams.of("attendees");
    const Decimal free_wishes = conference_.setting("free_wishes");
    for (const int row : spread_roles(conference_.data.talks.size(),
                                      conference_.setting("attendees_per_talk"), stream)) {
      const bool is_free = stream.chance(free_wishes);
      fill_role(conference_.wishes().talks[TalkId(row)].attendees,
                {&conference_.session_of[TalkId(row)], 1}, holders_, !is_free, stream);
    }
  }

  /// Adds the persons to the instance, numbered in the order in which the talks and tracks name
  /// them, so that ids do not reveal the order of the draws.
  void add_persons() {
    InstanceData& data = conference_.data;
    refuse_if_too_large({.persons = busy_.size(), .blocks = data.blocks.size()});
    Table<PersonId, std::optional<PersonId>> ids(busy_.size());
    const auto renumber = [&](std::vector<PersonId>& persons) {
      for (PersonId& person : persons) {
        if (!ids[person])
          ids[person] = data.persons.add({fmt::format("P{}", data.persons.size() + 1)});
        person = *ids[person];
      }
      std::sort(persons.begin(), persons.end());
    };
    for (TalkPreferences& talk : conference_.wishes().talks) renumber(talk.presenters);
    for (Track& track : data.tracks) renumber(track.chairs);
    for (TalkPreferences& talk : conference_.wishes().talks) renumber(talk.attendees);
  }

 private:
  bool is_free_for(PersonId person, std::span<const int> sessions) const {
    return std::ranges::all_of(sessions, [&](int session) {
      const auto duty = busy_[person].find(conference_.sessions[session].block);
      return duty == busy_[person].end() || duty->second == session;
    });
  }

  /// The holders of the most recently filled roles.
  std::span<const PersonId> last_holders(std::int64_t roles) const {
    return std::span(holders_).last(roles);
  }

  /// Adds a person to `list`, who is then needed in `sessions`. Tries random `holders` of earlier
  /// roles, and creates a new person if none of them is suitable.
  void fill_role(std::vector<PersonId>& list, std::span<const int> sessions,
                 std::span<const PersonId> holders, bool must_be_free, RandomStream& stream) {
    constexpr int attempts = 16;
    std::optional<PersonId> chosen;
    for (int attempt = 0; attempt < attempts && !holders.empty() && !chosen; ++attempt) {
      const PersonId person = holders[holders.size() - 1 - stream.below(std::ssize(holders))];
      const bool is_listed = std::find(list.begin(), list.end(), person) != list.end();
      if (!is_listed && (!must_be_free || is_free_for(person, sessions))) chosen = person;
    }
    if (!chosen) chosen = busy_.add({});
    for (const int session : sessions)
      busy_[*chosen].emplace(conference_.sessions[session].block, session);
    list.push_back(*chosen);
    holders_.push_back(*chosen);
  }

  DraftConference& conference_;
  /// For each person and block, the session in which the hidden schedule needs them.
  Table<PersonId, std::map<BlockId, int>> busy_;
  std::vector<PersonId> holders_;  ///< The holder of each role that is filled so far.
};

}  // namespace

void draw_persons(DraftConference& conference, bool with_attendees) {
  PersonDrawer drawer(conference);
  drawer.draw_presenters();
  drawer.draw_chairs();
  if (with_attendees) drawer.draw_attendees();
  drawer.add_persons();
}

}  // namespace trackbench::generator::preferences
