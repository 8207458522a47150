#include <algorithm>
#include <cmath>

#include <trackbench/formats.hpp>
#include <trackbench/solver.hpp>
#include <trackbench/validator.hpp>

#include "making.hpp"
#include "support/catch.hpp"

namespace trackbench::testing {
namespace {

Generated planted_conference(int talks, std::uint64_t seed) {
  return make("conference", {{"talks", std::to_string(talks)}, {"optimum", "planted"}}, seed);
}

/// Empties one part of an instance.
using PartEraser = void (*)(InstanceData&);

template <auto Rows, auto Member>
void erase_wish(InstanceData& data) {
  for (auto& row : (*data.preferences).*Rows) row.*Member = {};
}

void erase_persons(InstanceData& data) {
  erase_wish<&Preferences::talks, &TalkPreferences::presenters>(data);
  erase_wish<&Preferences::talks, &TalkPreferences::attendees>(data);
  for (Track& track : data.tracks) track.chairs.clear();
}

void erase_weights(InstanceData& data) {
  data.preferences->weights = {};
}

struct SettingEffect {
  std::string key, low, high;
  std::string_view feature;
  PartEraser erase_part = nullptr;  ///< Without it, the setting may change everything.
};

}  // namespace

TEST_CASE("the conference family's version pins its instances, on every platform") {
  const auto start = [](const Generated& generated) {
    return generated.instance.digest().substr(7, 16);
  };
  const SettingMap split_tracks = {{"track_sizes", "40 9 3"},
                                   {"rooms", "5"},
                                   {"blocks", "4"},
                                   {"weights", "random"},
                                   {"talk_room_wishes", "0.3"}};
  CHECK(start(make("conference", {})) == "048d5725ef19a808");
  CHECK(start(planted_conference(1000, UINT64_MAX)) == "ec904ddbf1667780");
  CHECK(start(make("conference", split_tracks)) == "4af5629e85e141f7");
  CHECK(start(generate({"conference", {}, 1, 2, sample_secret()})) == "b306bbd5130b0890");
}

TEST_CASE("each setting of a conference changes its feature, and leaves the other parts alone") {
  using P = Preferences;
  const std::vector<SettingEffect> effects = {
      {"fill", "0.5", "1", "slot_demand"},
      {"long_talks", "0", "0.4", "long_talks"},
      {"track_sizes", "equal", "skewed", "track_size_variation"},
      {"least_slots", "4", "2", "block_size_variation"},
      {"wish_breadth", "0.2", "0.8", "talk_block_density"},
      {"firm_wishes", "0", "1", "cost_spread"},
      {"presenters_per_talk", "1", "3", "presenters_per_talk", erase_persons},
      {"talks_per_presenter", "1", "2", "linked_talks", erase_persons},
      {"chairs_per_track", "0", "2", "chairs_per_track", erase_persons},
      {"attendees_per_talk", "0", "2", "attendees_per_talk",
       erase_wish<&P::talks, &TalkPreferences::attendees>},
      {"remote_talks", "0", "0.8", "time_zone_density",
       erase_wish<&P::talks, &TalkPreferences::zone>},
      {"ordered_tracks", "0", "1", "ordered_talks", erase_wish<&P::talks, &TalkPreferences::order>},
      {"similar_tracks", "0", "3", "similar_tracks",
       erase_wish<&P::tracks, &TrackPreferences::similar>},
      {"track_block_wishes", "0", "1", "track_block_density",
       erase_wish<&P::tracks, &TrackPreferences::blocks>},
      {"track_room_wishes", "0", "1", "track_room_density",
       erase_wish<&P::tracks, &TrackPreferences::rooms>},
      {"talk_block_wishes", "0", "1", "talk_block_density",
       erase_wish<&P::talks, &TalkPreferences::blocks>},
      {"talk_room_wishes", "0", "1", "talk_room_density",
       erase_wish<&P::talks, &TalkPreferences::rooms>},
      {"block_room_wishes", "0", "0.1", "block_room_density",
       erase_wish<&P::blocks, &BlockPreferences::rooms>},
      {"weight_spread", "0", "6", "weight_spread", erase_weights}};
  for (const SettingEffect& effect : effects) {
    CAPTURE(effect.key);
    const Instance low = make("conference", {{effect.key, effect.low}}).instance;
    const Instance high = make("conference", {{effect.key, effect.high}}).instance;
    CHECK(features_by_name(low).at(effect.feature) < features_by_name(high).at(effect.feature));
    if (effect.low == "0" && effect.key != "firm_wishes")
      CHECK(features_by_name(low).at(effect.feature) == 0);
    if (effect.erase_part == nullptr) continue;
    const auto rest_of = [&](InstanceData data) {
      effect.erase_part(data);
      data.persons = {};
      data.provenance.reset();
      return data;
    };
    CHECK(rest_of(low.data()) == rest_of(high.data()));
  }
}

TEST_CASE("a higher share of a wish keeps the wishes of a lower one") {
  const Instance low = make("conference", {{"talk_block_wishes", "0.2"}}).instance;
  const Instance high = make("conference", {{"talk_block_wishes", "0.6"}}).instance;
  int kept = 0;
  for (const TalkId talk : low.talks().ids()) {
    const auto& wish = low.preferences().talks[talk].blocks;
    kept += !wish.empty() && wish == high.preferences().talks[talk].blocks ? 1 : 0;
  }
  CHECK(kept == 40);
}

TEST_CASE("free wishes raise the hidden schedule above the bound, unless all wishes are firm") {
  const auto cost_of = [](const SettingMap& settings, PreferenceTerm term) {
    const Generated generated = make("conference", settings);
    return validate(generated.instance, *generated.certificate.schedule)
        .terms.at(index_of(term))
        .cost;
  };
  CHECK(cost_of({{"free_wishes", "0"}}, PreferenceTerm::TalkBlock) == 0);
  CHECK(cost_of({{"free_wishes", "1"}}, PreferenceTerm::TalkBlock) > 0);
  CHECK(cost_of({{"free_wishes", "1"}, {"firm_wishes", "1"}}, PreferenceTerm::TalkBlock) == 0);
  CHECK(cost_of({{"free_wishes", "1"}}, PreferenceTerm::PresenterBlock) == 0);
}

TEST_CASE("listed weights are taken in the order of the terms") {
  const Generated generated =
      make("conference", {{"weights", "0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15"}});
  for (int term = 0; term < preference_term_count; ++term)
    CHECK(generated.instance.preferences().weights[term] == term);
}

TEST_CASE("a conference that cannot work is refused with what to change") {
  const std::vector<std::pair<SettingMap, std::string>> cases = {
      {{{"rooms", "3"}, {"blocks", "4"}}, "raise rooms"},
      {{{"optimum", "planted"}, {"free_wishes", "0.1"}}, "leave free_wishes out"},
      {{{"optimum", "planted"}, {"tracks", "2"}, {"blocks", "4"}}, "each track in one room"},
      {{{"weights", "1 2 3"}}, "3 numbers for 16 terms"},
      {{{"weights", "1000000000 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1"}, {"talks", "1000"}},
       "lower weights"},
      {{{"talks", "2000000"}}, "lower talks"}};
  for (const auto& refused : cases) {
    CHECK_THROWS_AS(make("conference", refused.first), Refusal);
    CHECK_THROWS_WITH(make("conference", refused.first), contains(refused.second));
  }
}

TEST_CASE("a planted conference meets the counting bound, which is mostly above 0") {
  int positive = 0;
  for (int seed = 1; seed <= 40; ++seed) {
    CAPTURE(seed);
    const Generated generated = planted_conference(30 + 3 * seed, seed);
    REQUIRE(generated.certificate.status == Status::Optimal);
    REQUIRE(validate(generated.instance, *generated.certificate.schedule).objective ==
            plain_bound(generated.instance));
    positive += generated.objective > 0 ? 1 : 0;
  }
  CHECK(positive >= 36);
}

TEST_CASE("the solver never beats a planted optimum") {
  for (int seed = 1; seed <= 8; ++seed) {
    const Generated generated = planted_conference(4 * seed, seed);
    const Report report =
        validate(generated.instance, solve(generated.instance, {.iterations = 5000}).schedule);
    REQUIRE(report.valid());
    CHECK(report.objective >= generated.objective);
  }
}

TEST_CASE("the solver's first moves do not find a planted optimum") {
  for (int seed = 1; seed <= 3; ++seed) {
    const Generated generated = planted_conference(200, seed);
    CHECK(solve(generated.instance, {.iterations = 1000}).status != Status::Optimal);
  }
}

TEST_CASE("every term of a planted conference penalises some exchange of two sessions") {
  const Generated generated = planted_conference(120, 1);
  const std::vector<Session>& hidden = generated.certificate.schedule->sessions;
  const Report best = validate(generated.instance, Schedule{hidden});
  std::set<std::string_view> risen;
  for (std::size_t one = 0; one < hidden.size(); ++one) {
    for (std::size_t other = one % 3; other < one; other += 3) {
      Schedule schedule{hidden};
      std::swap(schedule.sessions[one].block, schedule.sessions[other].block);
      std::swap(schedule.sessions[one].room, schedule.sessions[other].room);
      const Report report = validate(generated.instance, schedule);
      if (!report.valid()) continue;
      REQUIRE(report.objective >= best.objective);
      for (int term = 0; term < preference_term_count; ++term) {
        if (report.terms[term].cost > best.terms[term].cost) risen.insert(report.terms[term].id);
      }
    }
  }
  // An exchange keeps the same cells in use, so it cannot change that one term.
  CHECK(!risen.contains("block-room"));
  CHECK(std::ssize(risen) == preference_term_count - 1);
  CHECK(features_by_name(generated.instance).at("block_room_density") > 0);
}

TEST_CASE("ids and sizes say nothing of a conference's hidden schedule") {
  const Generated generated = planted_conference(3000, 1);
  const Instance& instance = generated.instance;
  std::vector<std::pair<double, double>> talk_block, talk_slot, track_block, track_room, size_block,
      size_room;
  Table<TrackId, int> sessions_so_far(instance.tracks().size());
  for (const Session& session : generated.certificate.schedule->sessions) {
    const auto talks = instance.talks_of(session.track);
    const auto size = static_cast<double>(talks.size());
    const int number = sessions_so_far[session.track]++;
    track_block.emplace_back(index_of(session.track), index_of(session.block));
    track_room.emplace_back(index_of(session.track), index_of(session.room));
    size_block.emplace_back(size, index_of(session.block));
    size_room.emplace_back(size, index_of(session.room));
    for (int slot = 0; slot < std::ssize(session.talks); ++slot) {
      const double place = (index_of(*session.talks[slot]) - index_of(talks[0]) + 0.5) / size;
      talk_block.emplace_back(place, number);
      talk_slot.emplace_back(place, slot);
    }
  }
  for (const auto& pairs : {talk_block, talk_slot}) CHECK(std::abs(correlation(pairs)) < 0.06);
  // These have only as many independent draws as there are tracks or rooms.
  for (const auto& pairs : {track_block, track_room, size_block, size_room})
    CHECK(std::abs(correlation(pairs)) < 0.3);
}

TEST_CASE("a generated conference comes back from a workbook, also with many blocks") {
  for (const Generated& generated :
       {planted_conference(60, 1), make("conference", {{"talks", "40"},
                                                       {"blocks", "400"},
                                                       {"blocks_per_day", "1"},
                                                       {"remote_talks", "1"}})}) {
    const std::string bytes = format_instance(generated.instance, InstanceFormat::Xlsx);
    CHECK(parse_instance(bytes, "test").digest() == generated.instance.digest());
  }
}

}  // namespace trackbench::testing
