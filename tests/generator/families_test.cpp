#include <algorithm>
#include <cmath>
#include <numeric>

#include <trackbench/formats.hpp>
#include <trackbench/prove.hpp>
#include <trackbench/validator.hpp>

#include "making.hpp"
#include "schema/seats/conflicts.hpp"
#include "support/catch.hpp"

namespace trackbench::testing {

TEST_CASE("a family's version pins its instances, on every platform") {
  const SettingMap every_part = {
      {"talks", "150"},          {"least_slots", "2"},     {"absences", "mixed"},
      {"attendance", "uniform"}, {"capacity", "skewed"},   {"room_lists", "0.4"},
      {"best_paper_cap", "1"},   {"staff_sharing", "0.5"}, {"fill", "0.9"}};
  const auto start = [](const Generated& generated) {
    return generated.instance.digest().substr(7, 16);
  };
  CHECK(start(make("published", {{"talks", "500"}}, 777)) == "0ff17c7c9d05bb34");
  CHECK(start(make("planted", {})) == "c9ce2485593cca24");
  CHECK(start(make("realistic", {})) == "12c6dc97bd288115");
  CHECK(start(make("crowded", {{"disorder", "0.5"}})) == "68988a83739daf91");
  CHECK(start(make("infeasible", {})) == "3c9779b97d66da25");
  CHECK(start(make("planted", every_part, UINT64_MAX)) == "ee9572f0edddc740");
  CHECK(start(generate({"planted", {}, 1, 2, sample_secret()})) == "83a491c7acb86902");
  CHECK(start(generate({"published", {}, 1, 1, sample_secret()})) == "b83569d8fab928cb");

  const SettingMap further = {
      {"talks", "150"},        {"least_slots", "2"},     {"absences", "mixed"},
      {"room_lists", "0.4"},   {"own_sessions", "0.3"},  {"joint_sessions", "0.3"},
      {"closed_rooms", "0.1"}, {"co_presenters", "0.5"}, {"loyal_presenters", "0.5"}};
  CHECK(start(generate({.family_version = 2})) == "b36532e47eae4b80");
  CHECK(start(generate({.settings = further, .family_version = 2})) == "67d17f2f33531779");
  CHECK(start(generate({.family = "realistic", .family_version = 2})) == "a04621dddfe598ba");
  CHECK(start(generate({.family = "crowded", .family_version = 2})) == "bdca5e804c0cb94d");
  CHECK(start(generate({.family = "infeasible", .family_version = 2})) == "b8de4850a0548a1d");
  CHECK(start(make("free", {})) == "fedb4e4f5f895c5d");
  CHECK(start(make("free", further)) == "a96a1b08c901b07e");
  CHECK(start(make("conference", {{"talks", "90"},
                                  {"scale", "with-talks"},
                                  {"track_sizes", "20 9 4 3"},
                                  {"block_slots", "4 2 3 4 4 4 4 4"},
                                  {"rooms", "2"},
                                  {"talk_lengths", "1 1 2"},
                                  {"loyal_presenters", "0.5"}})) == "7bd26951c261e072");
}

TEST_CASE("ids and order say nothing of the hidden schedule") {
  const Generated generated = make("planted", {{"talks", "3000"}, {"pool_size", "3"}});
  const Instance& instance = generated.instance;
  std::vector<std::pair<double, double>> talk_block, talk_slot, presenter_block, track_block,
      track_room;
  int first_chairs = 0;
  int neighbours_together = 0;
  double expected_together = 0;
  for (const Session& session : generated.certificate.schedule->sessions) {
    track_block.emplace_back(index_of(session.track), index_of(session.block));
    track_room.emplace_back(index_of(session.track), index_of(session.room));
    first_chairs += instance.tracks()[session.track].chairs[0] == session.chair ? 1 : 0;
    const auto of_track = instance.talks_of(session.track);
    const auto size = static_cast<double>(session.talks.size());
    expected_together += size * (size - 1) / static_cast<double>(of_track.size());
    for (std::size_t slot = 0; slot < session.talks.size(); ++slot) {
      const int talk = index_of(*session.talks[slot]);
      const double place =
          (talk - index_of(of_track[0]) + 0.5) / static_cast<double>(of_track.size());
      talk_block.emplace_back(place, index_of(session.block));
      talk_slot.emplace_back(place, slot);
      presenter_block.emplace_back(index_of(instance.talks()[TalkId(talk)].presenter),
                                   index_of(session.block));
      neighbours_together += static_cast<int>(
          std::count(session.talks.begin(), session.talks.end(), TalkId(talk + 1)));
    }
  }
  for (const auto& pairs : {talk_block, talk_slot, presenter_block, track_block}) {
    CHECK(std::abs(correlation(pairs)) < 0.1);
  }
  CHECK(neighbours_together == Approx(expected_together).epsilon(0.12));
  CHECK(std::abs(correlation(track_room)) < 0.25);
  CHECK(first_chairs < instance.session_count() * 4 / 10);
  for (const Track& track : instance.tracks()) {
    REQUIRE(std::is_sorted(track.chairs.begin(), track.chairs.end()));
    REQUIRE(std::is_sorted(track.organizers.begin(), track.organizers.end()));
  }
}

TEST_CASE(
    "version 2 of planted leaves no more presenters present in a hidden block than in another") {
  const auto surplus_in_hidden_blocks = [](int version) {
    const Generated generated = generate(
        {.settings = {{"talks", "3000"}, {"track_sizes", "equal"}}, .family_version = version});
    const Instance& instance = generated.instance;
    std::vector<double> hidden;
    for (const Session& session : generated.certificate.schedule->sessions) {
      for (const TalkId talk : instance.talks_of(session.track))
        hidden.push_back(
            instance.is_available(instance.talks()[talk].presenter, session.block) ? 1 : 0);
    }
    const double everywhere = 1 - features_by_name(instance).at("presenter_unavailability");
    return std::accumulate(hidden.begin(), hidden.end(), 0.0) / static_cast<double>(hidden.size()) -
           everywhere;
  };
  CHECK(surplus_in_hidden_blocks(1) > 0.04);
  CHECK(std::abs(surplus_in_hidden_blocks(2)) < 0.015);
}

TEST_CASE("free drops no absence, and turns infeasible as absences grow") {
  const auto with_absences = [](const std::string& share) {
    return make("free", {{"talks", "160"},
                         {"tracks", "20"},
                         {"track_sizes", "equal"},
                         {"staff_per_room", "3"},
                         {"unavailability", share}});
  };
  const Generated easy = with_absences("0.05");
  CHECK((easy.certificate.status == Status::Unknown && !easy.certificate.schedule));
  CHECK(prove(easy.instance).objective);
  CHECK(prove(with_absences("0.7").instance).certificate.status == Status::Infeasible);
  CHECK(features_by_name(with_absences("1").instance).at("staff_unavailability") == 1);
}

TEST_CASE("realistic instances have many small tracks, a few large ones, and few restrictions") {
  const Instance instance = make("realistic", {{"talks", "330"}}).instance;
  std::vector<std::size_t> sizes;
  for (const TrackId track : instance.tracks().ids())
    sizes.push_back(instance.talks_of(track).size());
  std::sort(sizes.begin(), sizes.end());
  CHECK(sizes.size() == 47);
  CHECK(sizes.front() <= 2);
  CHECK(sizes[sizes.size() / 2] <= 5);
  CHECK(sizes.back() >= 17);
  const auto restricted = std::count_if(
      instance.talks().begin(), instance.talks().end(),
      [&](const Talk& talk) { return !instance.persons()[talk.presenter].unavailable.empty(); });
  CHECK(restricted > 330 / 20);
  CHECK(restricted < 330 * 4 / 10);
}

TEST_CASE("in a crowded instance it is absences that lift the bound") {
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    const Generated generated = make("crowded", {{"talks", "120"}}, seed);
    CHECK(bound_certificate(generated.instance).lower_bound >= generated.certificate.lower_bound);
    InstanceData data = generated.instance.data();
    for (Person& person : data.persons) person.unavailable.clear();
    const Instance present(data);
    CHECK(bound_certificate(present).lower_bound == seating_bound(present));
    CHECK(generated.certificate.lower_bound > seating_bound(present));
  }
}

TEST_CASE("an infeasible instance's cause spans exactly the tracks asked for") {
  for (int count = 1; count <= 6; ++count) {
    CAPTURE(count);
    const Generated generated = make("infeasible",
                                     {{"talks", "90"},
                                      {"conflict_tracks", std::to_string(count)},
                                      {"unavailability", "0.7"},
                                      {"room_lists", "0.5"},
                                      {"least_slots", "3"}},
                                     count);
    const std::vector<TrackId>& tracks = generated.certificate.conflict->tracks;
    REQUIRE(std::ssize(tracks) == count);
    CHECK(check_certificate(generated.instance, generated.certificate).valid);
    CHECK(generated.certificate.relaxation->lifted.size() == 1);
    for (const TrackId spared : tracks) {
      std::vector<TrackId> fewer = tracks;
      std::erase(fewer, spared);
      Certificate smaller{generated.instance.digest(), Status::Infeasible, Evidence::Conflict};
      smaller.conflict = schema::seats::whole_tracks(generated.instance, fewer);
      CHECK_THAT(check_certificate(generated.instance, smaller).objections.at(0),
                 contains("that part has a schedule"));
    }
  }
}

TEST_CASE("an instance can be generated again from its record, in either format") {
  for (const std::string family : {"published", "planted", "crowded", "infeasible"}) {
    const Instance original =
        generate({family, {{"talks", "8e1"}, {"unavailability", "0.000010"}}, UINT64_MAX, 3})
            .instance;
    for (const InstanceFormat format : {InstanceFormat::Json, InstanceFormat::Cs}) {
      const Instance read = parse_instance(format_instance(original, format), "copy");
      CHECK(generate(request_of(read)).instance.digest() == original.digest());
    }
  }
  InstanceData data = make("planted", {}).instance.data();
  data.provenance->family_version = 3;
  CHECK_THROWS_WITH(request_of(Instance(data)), contains("install a later release"));
  data.provenance.reset();
  CHECK_THROWS_WITH(request_of(Instance(data)), contains("no record"));
}

TEST_CASE("a secret stays out of the instance, and is needed to remake it") {
  const Instance instance =
      generate({"planted", {{"talks", "60"}}, 1, 1, sample_secret()}).instance;
  const std::string text = format_instance(instance, InstanceFormat::Json);
  CHECK_THAT(text, !contains(sample_secret()) && !contains("\"seed\"") &&
                       contains(secret_digest(sample_secret())));
  CHECK(generate(request_of(instance, sample_secret())).instance.digest() == instance.digest());
  CHECK_THROWS_WITH(request_of(instance), contains("from a secret"));
  CHECK_THROWS_WITH(request_of(instance, new_secret()), contains("but the instance records"));
  CHECK_THROWS_WITH(generate({"planted", {}, 1, 1, "12345"}), contains("could be guessed"));
  CHECK_THROWS_WITH(generate({"planted", {}, 1, 1, std::string(64, 'a')}),
                    contains("could be guessed"));
  CHECK(new_secret() != new_secret());

  const Instance easier =
      generate({"planted", {{"talks", "60"}, {"unavailability", "0"}}, 1, 1, sample_secret()})
          .instance;
  CHECK_FALSE(easier.talks() == instance.talks());
}

TEST_CASE("sizes past the limits are refused before they are built") {
  CHECK_THROWS_AS(make("planted", {{"talks", "2000000"}, {"tracks", "500000"}, {"blocks", "4096"}}),
                  Refusal);
  CHECK_THROWS_AS(make("planted", {{"persons", "2000000"}, {"blocks", "100"}}), Refusal);
  CHECK_THROWS_AS(
      make("planted", {{"talks", "2000000"}, {"rooms", "1"}, {"fill", "0.01"}, {"slots", "1"}}),
      Refusal);
  CHECK_THROWS_AS(make("published", {{"persons", "2000000"}, {"blocks", "4096"}}), Refusal);
  CHECK_THROWS_AS(make("published", {{"talks", "2000000"}, {"rooms", "1"}}), Refusal);
}

}  // namespace trackbench::testing
