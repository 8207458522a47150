// Listed sessions, closed rooms and co-presenters in the files of `seats`.
#include <trackbench/formats.hpp>

#include "support/catch.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {
namespace {

std::string with_replaced(std::string text, const std::string& part, const std::string& by) {
  REQUIRE(text.find(part) != std::string::npos);
  return text.replace(text.find(part), part.size(), by);
}

Instance changed_example(const std::string& part, const std::string& by) {
  return parse_instance(with_replaced(joint_example_json(), part, by), "file");
}

TEST_CASE("instances and schedules with the further rules survive JSON and CSV") {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    const Instance instance = tiny_further_instance(seed, seed % 2 == 0);
    const Instance again = parse_instance(format_instance(instance, InstanceFormat::Json), "file");
    CHECK(again.digest() == instance.digest());
    CHECK(again.listed_sessions() == instance.listed_sessions());
    const Schedule schedule = random_schedule(seed, instance);
    for (const ScheduleFormat format : {ScheduleFormat::Json, ScheduleFormat::Csv})
      CHECK(parse_schedule(format_schedule(schedule, instance, format), "file", again) == schedule);
  }
}

TEST_CASE("a file of version 1 keeps its digest, and is written as version 2") {
  const std::string first = format_instance(workshop(), InstanceFormat::Json);
  std::string second = with_replaced(first, R"("version": 2)", R"("version": 1, "sessions": [])");
  second = with_replaced(second, R"("presenter":"p5")", R"("presenters": ["p5", "p5"])");
  second = with_replaced(second, R"("capacity":100)", R"("capacity":100, "unavailable": [])");
  const Instance again = parse_instance(second, "file");
  CHECK(again.digest() == workshop().digest());
  CHECK(format_instance(again, InstanceFormat::Json) == first);
}

TEST_CASE("the digest follows what the further rules mean, and not how they are written") {
  const std::string digest = parse_instance(joint_example_json(), "file").digest();
  CHECK(digest == "sha256:875ce136e1249b8a20457516a6917433ac2f1384ea129d4da1b9cae1a6159548");
  CHECK(changed_example(R"(["p2", "p3"])", R"(["p3", "p2", "p3"])").digest() == digest);
  CHECK(changed_example(R"(["ga", "gp"])", R"(["gp", "ga"], "name": "Best")").digest() == digest);
  CHECK(changed_example(R"("attendance": 130,)", "").digest() ==
        changed_example("130", "90").digest());
  const std::vector<std::pair<std::string, std::string>> changes = {
      {R"(["tue"])", R"(["mon"])"},
      {R"(["p2", "p3"])", R"(["p2", "p1"])"},
      {"130", "131"},
      {R"(["aula"])", R"(["lab"])"},
      {R"(["t1", "t3"])", R"(["t1"])"},
      {R"("id": "best")", R"("id": "rest")"},
      {R"(["p1"], "talks")", R"(["p2"], "talks")"}};
  for (const auto& [part, by] : changes) CHECK(changed_example(part, by).digest() != digest);
}

TEST_CASE("a faulty listed session is refused with its place and the cause") {
  CHECK_THROWS_WITH(changed_example(R"(["ga", "gp"])", R"(["ga", "gq"])"),
                    contains("file:7: sessions[0].tracks[1]: the instance has no track \"gq\""));
  const std::string another = R"("t3"]}, {"id": "more", )";
  CHECK_THROWS_WITH(
      changed_example(R"("t3"]})", another + R"("tracks": ["ga"], "talks": ["t1"]})"),
      contains("file:8: sessions[1].talks: the talk \"t1\" is named by the session \"best\" too"));
  CHECK_THROWS_WITH(
      changed_example(R"("sessions": 2)", R"("sessions": 0)"),
      contains(
          "file:7: sessions[0].tracks: more sessions are listed for the track \"ga\" than the 0"));
  CHECK_THROWS_WITH(changed_example(R"(["ga", "gp"])", R"(["ga"])"),
                    contains("belongs to the track \"gp\""));
  CHECK_THROWS_WITH(changed_example(R"(["ga", "gp"])", "[]"), contains("at least one track"));
  CHECK_THROWS_WITH(changed_example(R"(["p2", "p3"])", "[]"), contains("needs a presenter"));
  CHECK_THROWS_WITH(changed_example(R"("presenters")", R"("presenter": "p1", "presenters")"),
                    contains("either"));

  InstanceData data = parse_instance(joint_example_json(), "file").data();
  data.sessions[SessionId(0)].rooms.clear();
  data.tracks[TrackId(0)].rooms = {RoomId(0)};
  data.tracks[TrackId(1)].rooms = {RoomId(1)};
  CHECK_THROWS_WITH(Instance(data), contains("session \"best\": no room suits"));
}

TEST_CASE("version 2 refuses an unknown key, and version 1 reads the keys of version 2") {
  CHECK_THROWS_WITH(changed_example(R"("capacity": 40)", R"("capacity": 40, "floor": 2)"),
                    contains("unknown key"));
  CHECK(changed_example(R"("version": 2)", R"("version": 1)").digest() ==
        changed_example(R"("version": 2)", R"("version": 2)").digest());
}

TEST_CASE("a schedule may leave out a listed session's track, but not give it another") {
  const Instance instance = changed_example(
      R"({"id": "gp")",
      R"({"id": "es", "attendance": 1, "chairs": [], "organizers": []}, {"id": "gp")");
  const std::string head = "talk,track,room,block,slot,chair,organizer,session\n";
  const Schedule schedule = parse_schedule(
      head + "t1,,aula,mon,0,p2,p1,best\nt3,gp,aula,mon,1,,,best\nt2,ga,lab,tue,0,p1,p1\n", "file",
      instance);
  CHECK(schedule == parse_schedule(joint_example_schedule_json(), "file", instance));
  const auto is_foreign =
      contains("session best belongs to track ga and track gp, and not to track es");
  CHECK_THROWS_WITH(parse_schedule(head + "t1,es,aula,mon,0,p2,p1,best\n", "file", instance),
                    contains("file:2:") && is_foreign);
  CHECK_THROWS_WITH(parse_schedule(with_replaced(joint_example_schedule_json(), R"("best")",
                                                 R"("best", "track": "es")"),
                                   "file", instance),
                    is_foreign);
}

TEST_CASE("without listed sessions, a schedule's own session numbers are still passed over") {
  const std::string json = format_schedule(workshop_schedule(), workshop(), ScheduleFormat::Json);
  CHECK(parse_schedule(with_replaced(json, R"("room")", R"("session": 7, "room")"), "file",
                       workshop()) == workshop_schedule());
  const std::string csv =
      "session,talk,track,room,block,slot,chair,organizer\n7,r1,robots,lab,tue-1,0,p9,p9\n";
  CHECK(parse_schedule(csv, "file", workshop()).sessions.at(0) ==
        workshop_schedule().sessions.at(3));
}

TEST_CASE("the field's formats refuse what they cannot hold, by name") {
  const Instance instance = parse_instance(joint_example_json(), "file");
  CHECK_THROWS_WITH(format_instance(instance, InstanceFormat::Cs),
                    contains("listed sessions, closed rooms, co-presenters"));
  CHECK_THROWS_WITH(parse_schedule("run\n0;1;;-1;-1;;\n2;-1;;-1;-1;;\n", "file", instance),
                    contains("listed sessions"));
}

}  // namespace
}  // namespace trackbench::testing
