// The family `conference` first builds a hidden schedule, and then draws persons and wishes (soft
// constraints) around it. The defaults are modelled on the 16 conferences of CoSPLib (Kheiri,
// Pylyavskyy and Jacko). The two versions differ in how they draw the attendees.
//
// With `optimum = "planted"`, every wish is drawn so that each talk and each track has, in the
// hidden schedule, the lowest penalty that it could have anywhere, and no pair of talks or tracks
// has a penalty. The sum of these lowest penalties is the validator's counting bound. So the hidden
// schedule is optimal, whatever the weights are.

#include "generator/preferences/conference.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/text.hpp"
#include "generator/sizes.hpp"
#include "schema/preferences/data.hpp"

namespace trackbench::generator::preferences {
namespace {

SettingValues with_conference_defaults(const SettingValues& values) {
  const SettingValues::Map planted = {{"fill", "1"},
                                      {"free_wishes", "0"},
                                      {"talk_room_wishes", "0.05"},
                                      {"attendees_per_talk", "0.5"},
                                      {"chairs_per_track", "1"}};
  const SettingValues::Map defaults = {{"slots", "4"},
                                       {"least_slots", std::to_string(uneven_least_slots(values))},
                                       {"blocks_per_day", "4"},
                                       {"fill", "0.95"},
                                       {"track_sizes", "skewed"},
                                       {"long_talks", "0.1"},
                                       {"presenters_per_talk", "1.3"},
                                       {"talks_per_presenter", "1.15"},
                                       {"attendees_per_talk", "0.1"},
                                       {"chairs_per_track", "0.3"},
                                       {"remote_talks", "0.25"},
                                       {"ordered_tracks", "0.3"},
                                       {"similar_tracks", "0.9"},
                                       {"track_block_wishes", "0.4"},
                                       {"track_room_wishes", "0.7"},
                                       {"talk_block_wishes", "0.25"},
                                       {"talk_room_wishes", "0"},
                                       {"block_room_wishes", "0.02"},
                                       {"wish_breadth", "0.55"},
                                       {"firm_wishes", "0.3"},
                                       {"free_wishes", "0.5"},
                                       {"weights", "typical"},
                                       {"weight_spread", "5"},
                                       {"loyal_presenters", "0"}};
  return values.with_defaults(values.word("optimum") == "planted" ? planted : SettingValues::Map())
      .with_defaults(defaults);
}

/// The attendees of version 2 are modelled on those of CHI 2014 and CSCW 2014.
SettingValues with_audience_defaults(const SettingValues& values) {
  return values.with_defaults({{"attendees_per_talk", "4"},
                               {"talks_per_attendee", "4"},
                               {"presenting_attendees", "0.4"},
                               {"popularity_skew", "0.5"},
                               {"loyal_attendees", "0.2"},
                               {"attendee_focus", "0.7"},
                               {"tracks_per_interest", "10"}});
}

/// Estimates the size of the instance file generously, before any work is done, and refuses an
/// instance that the readers might reject as too large.
void refuse_too_large_a_file(const SettingValues& values) {
  constexpr std::int64_t most_entries = limits::file_bytes / 16;
  const std::int64_t talks = requested_talks(values);
  const auto total = [&](const char* key) { return values.decimal(key)->of(talks); };
  const std::int64_t entries =
      8 * talks + 3 * total("presenters_per_talk") + total("attendees_per_talk") +
      most_avoided * (total("talk_block_wishes") + total("talk_room_wishes"));
  if (entries > most_entries) {
    throw Refusal(
        "the instance file could become too large to read; lower talks, or the numbers of persons "
        "and wishes per talk");
  }
}

template <int Version>
BuiltInstance build_conference(const SettingValues& given, const RandomStreams& streams) {
  const SettingValues values =
      with_conference_defaults(Version == 1 ? given : with_audience_defaults(given));
  if (values.word("optimum") == "planted" && values.decimal("free_wishes")->millionths > 0) {
    throw Refusal(
        "a planted optimum needs every wish to agree with the hidden schedule; leave free_wishes "
        "out");
  }
  refuse_too_large_a_file(values);
  DraftConference conference = start_draft(values, streams);
  draw_persons(conference, Version == 1);
  if (Version > 1) draw_audience(conference);
  draw_penalties(conference);
  draw_zones(conference);
  draw_orders(conference);
  draw_weights(conference);
  if (schema::preferences::objective_ceiling(conference.data) >
      static_cast<double>(limits::objective)) {
    throw Refusal(fmt::format(
        "the objective could exceed the limit of {}; lower weights, weight_spread or talks",
        limits::objective));
  }
  return {
      std::move(conference.data),
      {.evidence = Evidence::CountingBound, .schedule = Schedule{std::move(conference.sessions)}}};
}

}  // namespace

Family conference_family(int version) {
  Family family = {
      "conference", 1,
      "Instances of the problem preferences, shaped like the conferences of CoSPLib",
      split_words(
          "talks tracks rooms blocks slots least_slots blocks_per_day fill track_sizes "
          "long_talks presenters_per_talk talks_per_presenter attendees_per_talk "
          "chairs_per_track remote_talks ordered_tracks similar_tracks track_block_wishes "
          "track_room_wishes talk_block_wishes talk_room_wishes block_room_wishes wish_breadth "
          "firm_wishes free_wishes weights weight_spread optimum loyal_presenters block_slots "
          "talk_lengths scale"),
      build_conference<1>};
  if (version == 1) return family;
  family.version = 2;
  family.summary = "As version 1, with attendees who cluster by interest and favour some talks";
  family.build = build_conference<2>;
  for (const std::string_view key :
       split_words("talks_per_attendee presenting_attendees popularity_skew loyal_attendees "
                   "attendee_focus tracks_per_interest"))
    family.keys.push_back(key);
  return family;
}

}  // namespace trackbench::generator::preferences
