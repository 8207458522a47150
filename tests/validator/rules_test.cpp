#include <trackbench/errors.hpp>
#include <trackbench/validator.hpp>

#include "support/catch.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {
namespace {

/// The workshop and its valid schedule, for a test to change.
struct Workshop {
  InstanceData data = workshop_data();
  Schedule schedule = workshop_schedule();
  Session& first_search = schedule.sessions[0];
  Session& second_search = schedule.sessions[1];
  Session& theory = schedule.sessions[2];
  Session& robots = schedule.sessions[3];

  static PersonId person(const char* id) { return *workshop().find_person(id); }
  static TalkId talk(const char* id) { return *workshop().find_talk(id); }
  static RoomId room(const char* id) { return *workshop().find_room(id); }
  static BlockId block(const char* id) { return *workshop().find_block(id); }

  Report report() const { return validate(Instance(data), schedule); }

  /// Every violation, as "rule: message", a line each.
  std::string violations() const {
    std::string text;
    for (const Violation& violation : report().violations) {
      text.append(text.empty() ? "" : "\n").append(to_string(violation.rule));
      text.append(": ").append(violation.message);
    }
    return text;
  }
};

TEST_CASE_METHOD(Workshop, "a valid schedule has its missing seats in total and by session") {
  CHECK(report().valid());
  CHECK(report().missing_seats == 30);
  CHECK(report().missing_seats_by_session == std::vector<Seats>{10, 10, 10, 0});
}

TEST_CASE_METHOD(Workshop, "each rule can be broken alone") {
  std::string expected;
  SECTION("talk-once, left out") {
    second_search.talks.pop_back();
    expected = "talk-once: talk s4 of track search is in no session";
  }
  SECTION("talk-once, repeated") {
    first_search.talks.emplace_back(talk("s3"));
    expected =
        "talk-once: talk s3 of track search appears 2 times: in room aula, block mon-1 and in room "
        "aula, block mon-2";
  }
  SECTION("session-size, in a short block") {
    robots.talks = {std::nullopt, std::nullopt, talk("r1")};
    expected =
        "session-size: the session of track robots in room lab, block tue-1 has talk r1 past its "
        "last slot: the block has 2 slots, counted from 0";
  }
  SECTION("session-count") {
    data.tracks[robots.track].sessions = 2;
    expected = "session-count: track robots has 1 session but needs exactly 2";
  }
  SECTION("room-clash") {
    theory.room = room("aula");
    expected =
        "room-clash: room aula holds 2 sessions in block mon-1: track search and track theory";
  }
  SECTION("talk-track") {
    theory.talks.push_back(second_search.talks[0]);
    second_search.talks[0].reset();
    expected =
        "talk-track: talk s3 belongs to track search but sits in the session of track theory in "
        "room lab, block mon-1";
  }
  SECTION("best-papers-together") {
    std::swap(first_search.talks[0], second_search.talks[0]);
    expected =
        "best-papers-together: the nominees of track search (talk s1 and talk s2) must share one "
        "session, but sit in room aula, block mon-1 and in room aula, block mon-2";
  }
  SECTION("track-parallel") {
    data.persons[person("p8")].unavailable.clear();
    first_search.chair = person("p8");
    second_search = {second_search.track, room("annex"), block("mon-1"),
                     person("p1"),        person("p1"),  second_search.talks};
    expected =
        "track-parallel: track search has 2 sessions in block mon-1: in room aula and room annex";
  }
  SECTION("unavailable, a chair") {
    first_search.chair = person("p8");
    expected =
        "unavailable: person p8 chairs track search in room aula in block mon-1, but is "
        "unavailable then";
  }
  SECTION("unavailable, a presenter") {
    data.persons[person("p7")].unavailable = {block("mon-2")};
    expected =
        "unavailable: person p7 presents talk s3 in slot 0 of room aula in block mon-2, but is "
        "unavailable then";
  }
  SECTION("person-clash, a chair who organizes elsewhere") {
    theory.chair = person("p2");
    expected =
        "person-clash: person p2 chairs track theory in room lab and organizes track search in "
        "room aula, both in block mon-1";
  }
  SECTION("person-clash, two talks in one slot") {
    std::swap(theory.talks[0], theory.talks[1]);
    expected =
        "person-clash: person p5 presents talk s1 in slot 0 of room aula and presents talk t1 in "
        "slot 0 of room lab, both in block mon-1";
  }
  SECTION("person-clash, a talk beside an empty slot of the session that one chairs") {
    data.talks[talk("t2")].presenter = person("p1");
    theory.talks = {std::nullopt, talk("t1"), talk("t2")};
    expected =
        "person-clash: person p1 chairs track search in room aula and presents talk t2 in slot 2 "
        "of room lab, both in block mon-1";
  }
  SECTION("chair-eligible") {
    robots.chair = person("p1");
    expected =
        "chair-eligible: the session of track robots in room lab, block tue-1 has person p1 as "
        "chair; the track's pool holds person p9";
  }
  SECTION("organizer-eligible") {
    robots.organizer.reset();
    expected =
        "organizer-eligible: the session of track robots in room lab, block tue-1 has no "
        "organizer; the track's pool holds person p9";
  }
  SECTION("room-eligible") {
    robots.room = room("aula");
    expected =
        "room-eligible: track robots is in room aula, block tue-1, but may only use room lab";
  }
  SECTION("best-papers-parallel") {
    std::swap(theory.block, robots.block);
    expected =
        "best-papers-parallel: block mon-1 holds 2 sessions with nominees (track search and track "
        "robots), but the cap is 1";
  }
  SECTION("claim of missing seats") {
    schedule.claimed_objective = 29;
    expected = "claim: the schedule claims 29 missing seats, but has 30";
  }
  SECTION("claim of an instance") {
    schedule.claimed_instance_digest = "sha256:0";
    expected = "claim: the schedule claims to be for the instance sha256:0, but this one is " +
               workshop().digest();
  }
  SECTION("claim of infeasibility") {
    schedule.claimed_status = Status::Infeasible;
    expected = "claim: the file claims that the instance is infeasible, but holds a valid schedule";
  }
  CHECK(violations() == expected);
  CHECK_FALSE(report().valid());
}

TEST_CASE_METHOD(Workshop, "what the rules allow is valid") {
  SECTION("one person presents in two parallel sessions, in different slots") {
    REQUIRE(data.talks[*first_search.talks[0]].presenter == data.talks[*theory.talks[1]].presenter);
  }
  SECTION("one person is chair, organizer and presenter of a session") {
    second_search.organizer = person("p1");
  }
  SECTION("empty slots lie anywhere, also past the last one") {
    second_search.talks = {talk("s3"), std::nullopt, talk("s4"), std::nullopt};
  }
  SECTION("a pool names a person twice") {
    REQUIRE(data.tracks[theory.track].chairs[0] == data.tracks[theory.track].chairs[1]);
  }
  SECTION("a session is empty") {
    data.tracks[robots.track].sessions = 2;
    schedule.sessions.push_back(
        {robots.track, room("lab"), block("mon-2"), person("p9"), person("p9")});
  }
  SECTION("best-paper sessions run in parallel where no cap is set") {
    data.max_parallel_best_paper_sessions.reset();
    std::swap(theory.block, robots.block);
    CHECK(report().parallel_best_paper_pairs == 1);
  }
  SECTION("claims are true") {
    schedule.claimed_objective = 30;
    schedule.claimed_instance_digest = workshop().digest();
  }
  CHECK(violations().empty());
}

TEST_CASE_METHOD(Workshop, "every violation is reported, with its ids and the missing seats") {
  theory.chair = person("p2");
  robots.room = room("annex");
  const Report found = report();
  REQUIRE(found.violations.size() == 2);
  CHECK(found.violations[0].person == person("p2"));
  CHECK(found.violations[0].block == block("mon-1"));
  CHECK(found.violations[0].sessions == std::vector{0, 2});
  CHECK(found.violations[1].rule == Rule::RoomEligible);
  CHECK(found.objective == 40);
}

TEST_CASE_METHOD(Workshop, "slots that count from 1 get a hint") {
  first_search.talks.push_back(second_search.talks[0]);
  second_search.talks.erase(second_search.talks.begin());
  for (Session& session : schedule.sessions) session.talks.emplace(session.talks.begin());
  REQUIRE(report().hints.size() == 1);
  CHECK_THAT(report().hints[0], contains("numbered from 1"));
}

TEST_CASE_METHOD(Workshop, "a statement that there is no schedule is not valid") {
  schedule = {.claimed_status = Status::Infeasible};
  CHECK_FALSE(report().holds_schedule);
  CHECK_FALSE(report().valid());
}

TEST_CASE_METHOD(Workshop, "ids outside the instance are refused") {
  robots.talks[0] = TalkId(99);
  CHECK_THROWS_AS(report(), SubmissionError);
}

}  // namespace
}  // namespace trackbench::testing
