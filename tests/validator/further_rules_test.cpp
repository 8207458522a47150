// Listed and joint sessions, closed rooms and co-presenters.
#include <trackbench/errors.hpp>
#include <trackbench/formats.hpp>
#include <trackbench/validator.hpp>

#include "support/catch.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {
namespace {

/// The joint example and its valid schedule, with a spare room, block and person.
struct JointExample {
  JointExample() {
    data.blocks.add({"wed"});
    data.persons.add({"p4"});
  }

  const Instance example = parse_instance(joint_example_json(), "example");
  InstanceData data = example.data();
  Schedule schedule = parse_schedule(joint_example_schedule_json(), "schedule", example);
  ListedSession& listed = data.sessions[SessionId(0)];
  Session& joint = schedule.sessions[0];
  Session& plain = schedule.sessions[1];
  const RoomId aula{0}, lab{1};
  const BlockId mon{0}, tue{1}, wed{2};
  const PersonId p1{0}, p2{1}, p3{2}, p4{3};
  const TalkId t1{0}, t2{1}, t3{2};

  std::string violations() const {
    std::string text;
    for (const Violation& violation : validate(Instance(data), schedule).violations) {
      text.append(text.empty() ? "" : "\n").append(to_string(violation.rule));
      text.append(": ").append(violation.message);
    }
    return text;
  }
};

TEST_CASE_METHOD(JointExample, "a listed session misses seats by its own attendance") {
  const Report report = validate(example, schedule);
  CHECK(report.valid());
  CHECK(report.missing_seats == 30);
  CHECK(report.missing_seats_by_session == std::vector<Seats>{10, 20});
  CHECK_THAT(report_json(report, example, schedule), contains(R"("session":"best")"));

  listed.attendance.reset();
  data.tracks[TrackId(1)].attendance = 75;
  CHECK(validate(Instance(data), schedule).missing_seats_by_session[0] == 60 + 75 - 120);
}

TEST_CASE_METHOD(JointExample, "each further rule can be broken alone") {
  std::string expected;
  SECTION("room-closed") {
    plain.room = aula;
    expected = "room-closed: track ga is in room aula, block tue, but that room is closed then";
  }
  SECTION("talk-session") {
    std::swap(joint.talks[0], plain.talks[0]);
    expected =
        "talk-session: talk t1 must be in session best but sits in the session of track ga in room "
        "lab, block tue";
  }
  SECTION("session-count, of a listed session") {
    schedule.sessions.push_back({joint.track, aula, wed, p2, p1, {}, joint.listed});
    expected = "session-count: session best appears 2 times but must appear once";
  }
  SECTION("session-count, of plain sessions") {
    schedule.sessions.push_back({TrackId(1), lab, wed, p2, p2});
    expected = "session-count: track gp has 1 plain session but needs exactly 0";
  }
  SECTION("track-parallel, through a joint session's second track") {
    data.tracks[TrackId(1)].sessions = 2;
    data.tracks[TrackId(1)].chairs = data.tracks[TrackId(1)].organizers = {p4};
    schedule.sessions.push_back({TrackId(1), lab, mon, p4, p4});
    expected = "track-parallel: track gp has 2 sessions in block mon: in room aula and room lab";
  }
  SECTION("talk-track, in a listed session") {
    data.talks[t2].track = data.tracks.add({"es", "", 0, {p4}, {p4}, {}, 0});
    listed.talks = {t3};
    std::swap(joint.talks[0], plain.talks[0]);
    expected =
        "talk-track: talk t2 belongs to track es but sits in session best in room aula, block mon";
  }
  SECTION("chair-eligible, by the session's own pool") {
    joint.chair = p1;
    expected =
        "chair-eligible: session best in room aula, block mon has person p1 as chair; its pool "
        "holds person p2";
  }
  SECTION("organizer-eligible, by its tracks' pools") {
    listed.organizers.clear();
    joint.organizer = p4;
    expected =
        "organizer-eligible: session best in room aula, block mon has person p4 as organizer; its "
        "pool holds person p1 and person p2";
  }
  SECTION("room-eligible, by the rooms that all its tracks may use") {
    listed.rooms.clear();
    data.tracks[TrackId(1)].rooms = {aula};
    joint.room = lab;
    expected = "room-eligible: session best is in room lab, block mon, but may only use room aula";
  }
  SECTION("unavailable, of a co-presenter") {
    data.persons[p3].unavailable = {tue};
    expected =
        "unavailable: person p3 presents talk t2 in slot 0 of room lab in block tue, but is "
        "unavailable then";
  }
  SECTION("person-clash, of a co-presenter") {
    const TrackId other = data.tracks.add({"es", "", 0, {p4}, {p4}});
    const TalkId talk = data.talks.add({"t4", "", other, p4, false, {p3}});
    schedule.sessions.push_back({other, lab, mon, p4, p4, {talk}});
    REQUIRE(violations().empty());
    schedule.sessions.back().talks = {std::nullopt, talk};
    expected =
        "person-clash: person p3 presents talk t3 in slot 1 of room aula and presents talk t4 in "
        "slot 1 of room lab, both in block mon";
  }
  CHECK(violations() == expected);
}

TEST_CASE_METHOD(JointExample, "a joint session counts once under the best-paper cap") {
  data.max_parallel_best_paper_sessions = 1;
  CHECK(violations().empty());
  data.max_parallel_best_paper_sessions = 0;
  CHECK_THAT(violations(), contains("holds 1 session with nominees (session best)"));
}

TEST_CASE_METHOD(JointExample, "the seating bound counts only open cells") {
  CHECK(seating_bound(example) == 30);
  data.rooms[aula].unavailable.clear();
  CHECK(seating_bound(Instance(data)) == 10);
}

TEST_CASE_METHOD(JointExample, "a conflict may list only closures that the instance has") {
  data.rooms[aula].unavailable = {mon, tue, wed};
  const Instance closed(data);
  Certificate certificate{closed.digest(), Status::Infeasible, Evidence::Conflict};
  certificate.conflict = {{TrackId(1)}, {}, {}, {{aula, mon}, {aula, tue}, {aula, wed}}};
  CHECK(check_certificate(closed, certificate).valid);
  CHECK(parse_certificate(format_certificate(certificate, closed), "file", closed) == certificate);

  certificate.conflict->closures.pop_back();
  CHECK_THAT(check_certificate(closed, certificate).objections.at(0), contains("has a schedule"));
  certificate.conflict->closures.push_back({lab, mon});
  CHECK_THAT(check_certificate(closed, certificate).objections.at(0),
             contains("room lab as closed in block mon, but the instance does not"));
}

TEST_CASE_METHOD(JointExample, "a listed session under a foreign track is no schedule at all") {
  joint.track = data.tracks.add({"es"});
  CHECK_THROWS_AS(validate(Instance(data), schedule), SubmissionError);
}

}  // namespace
}  // namespace trackbench::testing
