#include <algorithm>

#include <trackbench/certificate.hpp>

#include "base/sha256.hpp"
#include "formats/seeds.hpp"
#include "support/catch.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {

TEST_CASE("an instance survives JSON") {
  for (std::uint64_t number = 0; number < 100; ++number) {
    CAPTURE(number);
    InstanceData data = random_instance(number, {.awkward_ids = true}).data();
    data.name = "say \"hi\"\n";
    data.talks[TalkId(0)].name = "Über";
    data.provenance = {"family", 2, UINT64_MAX - number, "", {{"a", "0.1"}, {"b", "007"}}};
    const std::string text = format_instance(Instance(data), InstanceFormat::Json);
    CHECK(parse_instance(text, "f").data() == data);
  }
}

TEST_CASE("an instance survives .cs, with its record") {
  for (std::uint64_t number = 0; number < 100; ++number) {
    CAPTURE(number);
    InstanceData data = random_instance(number, {.optional_rules = false}).data();
    data.provenance = {"family", 1, number, "", {{"note", "two\nlines"}}};
    const std::string text = format_instance(Instance(data), InstanceFormat::Cs);
    InstanceData read = parse_instance(text, "f").data();
    for (Block& block : read.blocks) block.day.clear();
    CHECK(read == data);
  }
}

TEST_CASE(".cs refuses rules that it cannot hold, and warns of lost ids") {
  CHECK_THROWS_WITH(format_instance(workshop(), InstanceFormat::Cs),
                    contains("slots per block, room lists and best-paper cap"));
  Warnings warnings;
  format_instance(random_instance(1, {.optional_rules = false, .awkward_ids = true}),
                  InstanceFormat::Cs, warnings.sink());
  CHECK_THAT(warnings.text, contains("numbered by position"));
}

TEST_CASE("any schedule survives JSON and CSV") {
  for (std::uint64_t number = 0; number < 100; ++number) {
    CAPTURE(number);
    const Instance instance = random_instance(number, {.awkward_ids = true});
    Schedule schedule = random_schedule(number, instance);
    const auto read_back = [&](ScheduleFormat format) {
      return parse_schedule(format_schedule(schedule, instance, format), "f", instance);
    };
    CHECK(read_back(ScheduleFormat::Csv) == schedule);
    schedule.claimed_objective = 7;
    schedule.claimed_instance_digest = instance.digest();
    schedule.claimed_status = Status::Feasible;
    CHECK(read_back(ScheduleFormat::Json) == schedule);
  }
}

TEST_CASE("a certificate survives JSON") {
  for (std::uint64_t number = 0; number < 20; ++number) {
    const Instance instance = random_instance(number, {.awkward_ids = true});
    const Schedule schedule = random_schedule(number, instance);
    const Conflict conflict{{TrackId(1)}, {TalkId(0), TalkId(2)}, {{PersonId(2), BlockId(1)}}};
    const Certificate bound{
        instance.digest(), Status::Optimal, Evidence::FlowBound, 5, {{RoomId(1), BlockId(0), 3}},
        schedule};
    const Certificate refutation{.instance_digest = instance.digest(),
                                 .status = Status::Infeasible,
                                 .evidence = Evidence::Conflict,
                                 .conflict = conflict,
                                 .relaxation = Relaxation{conflict.absences, schedule, {conflict}}};
    for (const Certificate& certificate : {bound, refutation}) {
      CHECK(parse_certificate(format_certificate(certificate, instance), "f", instance) ==
            certificate);
    }
  }
}

TEST_CASE("the digest is that of the documented text") {
  CHECK(sha256_digest("abc") ==
        "sha256:ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
  CHECK(small_instance().digest() == sha256_digest(R"(trackbench-problem 1 -1
block 1:0 2
block 1:1 2
room 1:0 20
room 1:1 28
person 1:0 1 1
person 1:1 0
person 1:2 0
person 1:3 0
person 1:4 0
person 1:5 0
track 1:0 30 2 1 2 2 2 4 0
track 1:1 25 1 2 3 5 1 3 0
talk 1:0 0 0 1
talk 1:1 0 1 1
talk 1:2 0 4 0
talk 1:3 1 0 0
talk 1:4 1 5 0
)"));
}

TEST_CASE("the digest follows the problem, not its spelling") {
  using Change = void (*)(InstanceData&);
  const auto digest_after = [](Change change) {
    InstanceData data = workshop_data();
    change(data);
    return Instance(data).digest();
  };
  const std::vector<Change> respellings = {
      [](InstanceData& data) { data.name = "other"; },
      [](InstanceData& data) { data.blocks[BlockId(0)].day = "Sunday"; },
      [](InstanceData& data) { data.blocks[BlockId(0)].slots = 3; },
      [](InstanceData& data) { data.tracks[TrackId(0)].sessions = 2; },
      [](InstanceData& data) { data.tracks[TrackId(0)].chairs.push_back(PersonId(0)); },
      [](InstanceData& data) {
        data.tracks[TrackId(0)].rooms = {RoomId(2), RoomId(1), RoomId(0)};
      },
      [](InstanceData& data) { std::reverse(data.talks.begin(), data.talks.end()); }};
  const std::vector<Change> changes = {
      [](InstanceData& data) { data.max_parallel_best_paper_sessions.reset(); },
      [](InstanceData& data) { data.blocks[BlockId(0)].slots = 4; },
      [](InstanceData& data) { ++data.rooms[RoomId(0)].capacity; },
      [](InstanceData& data) { data.persons[PersonId(0)].unavailable = {BlockId(0)}; },
      [](InstanceData& data) { ++data.tracks[TrackId(0)].attendance; },
      [](InstanceData& data) { data.tracks[TrackId(0)].sessions = 3; },
      [](InstanceData& data) { data.tracks[TrackId(0)].chairs.pop_back(); },
      [](InstanceData& data) { data.tracks[TrackId(0)].organizers.pop_back(); },
      [](InstanceData& data) { data.tracks[TrackId(0)].rooms = {RoomId(0)}; },
      [](InstanceData& data) { data.talks[TalkId(0)].id = "s0"; },
      [](InstanceData& data) { data.talks[TalkId(4)].track = TrackId(2); },
      [](InstanceData& data) { data.talks[TalkId(0)].presenter = PersonId(0); },
      [](InstanceData& data) { data.talks[TalkId(0)].best_paper = false; }};
  for (const Change change : respellings) CHECK(digest_after(change) == workshop().digest());
  for (const Change change : changes) CHECK(digest_after(change) != workshop().digest());
}

}  // namespace trackbench::testing
