// Draws the attendees of version 2 of `conference`. A *like* is one person's wish to attend one
// talk. In real conferences, a few talks get many of the likes, and each person's likes lie close
// together. So every talk gets a random popularity, and the tracks are grouped into *interests*.
// A person's next like is drawn by popularity: from the track of one of their talks so far, from
// that track's interest, or from the whole conference.

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "generator/preferences/conference.hpp"

namespace trackbench::generator::preferences {
namespace {

/// Multiplies `weight` by random factors between 1 - skew and 1 + skew. A product of such factors
/// is usually small and seldom large, like a log-normal value, but needs only integers.
std::int64_t with_random_factors(std::int64_t weight, int factors, Decimal skew,
                                 RandomStream& stream) {
  for (int factor = 0; factor < factors; ++factor) {
    const Decimal drawn{Decimal::one + stream.between(-skew.millionths, skew.millionths)};
    weight = std::max<std::int64_t>(1, drawn.of(weight));
  }
  return weight;
}

/// Draws talks in proportion to their popularity. The talks stand in one list, in which each track
/// and each interest is a range.
class PopularTalks {
 public:
  struct Range {
    int begin = 0;
    int end = 0;
  };

  explicit PopularTalks(const DraftConference& conference)
      : of_track_(conference.data.tracks.size()), of_interest_(conference.data.tracks.size()) {
    constexpr int track_factors = 2;
    const InstanceData& data = conference.data;
    RandomStream stream = conference.streams.of("popularity");
    const Decimal skew = conference.setting("popularity_skew");
    Table<TrackId, std::vector<TalkId>> talks_of(data.tracks.size());
    for (const TalkId talk : data.talks.ids()) talks_of[data.talks[talk].track].push_back(talk);
    const std::vector<int> order = stream.permutation(data.tracks.size());
    for (const int row : order) {
      const auto track = TrackId(row);
      const std::int64_t weight = with_random_factors(Decimal::one, track_factors, skew, stream);
      of_track_[track].begin = all().end;
      for (const TalkId talk : talks_of[track]) {
        talks_.push_back(talk);
        weight_before_.push_back(
            weight_before_.back() +
            with_random_factors(weight, popularity_factors - track_factors, skew, stream));
      }
      of_track_[track].end = all().end;
    }
    const auto size = static_cast<std::size_t>(*conference.values.count("tracks_per_interest"));
    for (std::size_t place = 0; place < order.size(); ++place) {
      const std::size_t first = place - place % size;
      const std::size_t last = std::min(first + size, order.size()) - 1;
      of_interest_[TrackId(order[place])] = {of_track_[TrackId(order[first])].begin,
                                             of_track_[TrackId(order[last])].end};
    }
  }

  Range all() const { return {0, static_cast<int>(talks_.size())}; }
  Range track(TrackId track) const { return of_track_[track]; }
  Range interest_of(TrackId track) const { return of_interest_[track]; }

  TalkId draw(Range range, RandomStream& stream) const {
    const std::int64_t point =
        stream.between(weight_before_[range.begin], weight_before_[range.end] - 1);
    return talks_[std::ranges::upper_bound(weight_before_, point) - weight_before_.begin() - 1];
  }

 private:
  std::vector<TalkId> talks_;
  std::vector<std::int64_t> weight_before_ = {0};  ///< Running totals of the popularity.
  Table<TrackId, Range> of_track_;
  Table<TrackId, Range> of_interest_;
};

/// What is known of a person while their likes are drawn.
struct Agenda {
  std::vector<TalkId> talks;    ///< The talks that the person presents or likes.
  std::map<BlockId, int> busy;  ///< The session in which the hidden schedule needs the person.
};

class AudienceDrawer {
 public:
  explicit AudienceDrawer(DraftConference& conference)
      : conference_(conference),
        popular_(conference),
        stream_(conference.streams.of("attendees")),
        loyalty_(conference.setting("loyal_attendees")),
        focus_(conference.setting("attendee_focus")),
        free_(conference.setting("free_wishes")),
        agendas_(conference.data.persons.size()) {
    for (const TalkId talk : conference.data.talks.ids()) {
      for (const PersonId person : conference.wishes().talks[talk].presenters)
        add_talk(agendas_[person], talk);
    }
    for (const TrackId track : conference.data.tracks.ids()) {
      for (const PersonId person : conference.data.tracks[track].chairs) {
        for (const int session : conference.sessions_of[track])
          agendas_[person].busy.emplace(conference.sessions[session].block, session);
      }
    }
  }

  void draw() {
    InstanceData& data = conference_.data;
    const std::vector<int> likes = likes_of_each_attendee();
    const std::vector<int> known = stream_.permutation(data.persons.size());
    const std::int64_t presenting = std::min<std::int64_t>(
        conference_.setting("presenting_attendees").rounded_of(std::ssize(likes)),
        std::ssize(known));
    refuse_if_too_large({.persons = std::ssize(known) + std::ssize(likes) - presenting,
                         .blocks = data.blocks.size()});
    for (int attendee = 0; attendee < std::ssize(likes); ++attendee) {
      // A new person's first like always succeeds, so no person is left without a role.
      const PersonId person = attendee < presenting ? PersonId(known[attendee]) : add_person();
      for (int like = 0; like < likes[attendee]; ++like) add_like(person);
    }
    for (TalkPreferences& talk : conference_.wishes().talks) std::ranges::sort(talk.attendees);
  }

 private:
  /// Everyone has one like. Each further like goes in turn to a random attendee, or to the holder
  /// of a random earlier like, so some attendees have many.
  std::vector<int> likes_of_each_attendee() {
    const std::int64_t total =
        conference_.setting("attendees_per_talk").rounded_of(conference_.data.talks.size());
    const auto attendees = static_cast<int>(
        divide_up(total * Decimal::one, conference_.setting("talks_per_attendee").millionths));
    std::vector<int> likes(attendees);
    std::vector<int> holders;
    for (int like = 0; like < total; ++like) {
      holders.push_back(like < attendees ? like
                        : like % 2 == 0  ? stream_.below(attendees)
                                         : holders[stream_.below(like)]);
      ++likes[holders.back()];
    }
    return likes;
  }

  PersonId add_person() {
    agendas_.add({});
    return conference_.data.persons.add({fmt::format("P{}", agendas_.size())});
  }

  void add_talk(Agenda& agenda, TalkId talk) const {
    agenda.talks.push_back(talk);
    agenda.busy.emplace(conference_.block_of(talk), conference_.session_of[talk]);
  }

  PopularTalks::Range range_for(const Agenda& agenda) {
    if (agenda.talks.empty()) return popular_.all();
    const TalkId earlier = agenda.talks[stream_.below(std::ssize(agenda.talks))];
    const TrackId track = conference_.data.talks[earlier].track;
    if (stream_.chance(loyalty_)) return popular_.track(track);
    return stream_.chance(focus_) ? popular_.interest_of(track) : popular_.all();
  }

  /// Adds nothing if no suitable talk is found, as when the person likes nearly all of them.
  void add_like(PersonId person) {
    constexpr int attempts = 32;
    Agenda& agenda = agendas_[person];
    const bool is_free = stream_.chance(free_);
    for (int attempt = 0; attempt < attempts; ++attempt) {
      const TalkId talk = popular_.draw(range_for(agenda), stream_);
      const auto duty = agenda.busy.find(conference_.block_of(talk));
      const bool clashes =
          duty != agenda.busy.end() && duty->second != conference_.session_of[talk];
      if (std::ranges::count(agenda.talks, talk) > 0 || (clashes && !is_free)) continue;
      add_talk(agenda, talk);
      conference_.wishes().talks[talk].attendees.push_back(person);
      return;
    }
  }

  DraftConference& conference_;
  PopularTalks popular_;
  RandomStream stream_;
  Decimal loyalty_;
  Decimal focus_;
  Decimal free_;
  Table<PersonId, Agenda> agendas_;
};

}  // namespace

void draw_audience(DraftConference& conference) {
  AudienceDrawer(conference).draw();
}

}  // namespace trackbench::generator::preferences
