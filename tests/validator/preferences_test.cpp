#include <map>

#include <trackbench/validator.hpp>

#include "support/catch.hpp"
#include "support/samples.hpp"
#include "support/symposium.hpp"

namespace trackbench::testing {
namespace {

struct Symposium {
  static constexpr TalkId s1{0}, s2{1}, s3{2}, t1{3}, t2{4};
  static constexpr TrackId search{0}, theory{1};
  static constexpr BlockId mon_1{0}, mon_2{1}, tue_1{2};
  static constexpr RoomId aula{0}, lab{1};
  static constexpr PersonId of_s1{0}, of_t1{3}, idle{5};

  InstanceData data = symposium_data();
  Preferences& preferences = *data.preferences;
  std::vector<Session> sessions = symposium_schedule().sessions;

  Report report() const { return validate(Instance(data), {sessions}); }

  /// The terms that cost, such as "track-block 30, talk-room 10".
  std::string costs() const {
    std::string text;
    for (const TermCost& term : report().terms) {
      if (term.cost > 0)
        text.append(text.empty() ? "" : ", ")
            .append(term.id)
            .append(" " + std::to_string(term.cost));
    }
    return text;
  }

  std::string words() const { return report_text(report(), Instance(data), {sessions}); }

  void check_broken(std::string_view rule, const std::string& message) const {
    const Report found = report();
    REQUIRE(found.violations.size() == 1);
    CHECK(to_string(found.violations[0].rule) == rule);
    CHECK_THAT(found.violations[0].message, contains(message));
  }
};

}  // namespace

TEST_CASE_METHOD(Symposium, "a conference has four hard rules") {
  REQUIRE(report().valid());
  REQUIRE(costs().empty());
  SECTION("a talk is left out") {
    sessions[2].talks.clear();
    check_broken("talk-once", "talk s3 of track search is in no session");
  }
  SECTION("a long talk is cut short") {
    sessions[0].talks[0].reset();
    check_broken("talk-once", "fills 1 slot");
  }
  SECTION("a short talk is drawn out") {
    sessions[2].talks.emplace_back(s3);
    check_broken("talk-once", "needs exactly 1");
  }
  SECTION("a long talk has a gap") {
    sessions[0].talks = {s1, s2, s1};
    check_broken("talk-once", "has a gap");
  }
  SECTION("a long talk is split") {
    sessions[0].talks[0].reset();
    sessions[2].talks.emplace_back(s1);
    check_broken("talk-once", "is in 2 sessions");
  }
  SECTION("a talk is in another track") {
    sessions[2].track = theory;
    check_broken("talk-track", "talk s3");
  }
  SECTION("a talk is past the end") {
    sessions[2].talks = {{}, {}, {}, s3};
    check_broken("session-size", "block mon-2");
  }
  SECTION("a room is used twice") {
    sessions[1].room = aula;
    check_broken("room-clash", "room aula");
  }
}

TEST_CASE_METHOD(Symposium, "penalties on the rooms and blocks of sessions") {
  SECTION("an empty session still costs") {
    preferences.tracks[search].blocks = {{mon_2, 3}, {tue_1, 4}};
    CHECK(costs() == "track-block 30");
    sessions.push_back({search, aula, tue_1});
    CHECK(report().valid());
    CHECK(costs() == "track-block 70");
    CHECK_THAT(words(), contains("40  track search asked to avoid block tue-1"));
  }
  SECTION("a room costs for each session") {
    preferences.tracks[search].rooms = {{aula, 2}, {lab, 7}};
    preferences.blocks[mon_1].rooms = {{lab, 5}};
    CHECK(costs() == "track-room 40, block-room 50");
  }
  SECTION("similar tracks cost for each pair of sessions") {
    preferences.tracks[theory].similar = {{search, 3}};
    CHECK(costs() == "similar-tracks 30");
    CHECK_THAT(words(),
               contains("track search and track theory are similar, and both in block mon-1"));
  }
  SECTION("a second room, and a parallel session") {
    sessions[2].room = lab;
    CHECK(costs() == "rooms-per-track 10");
    sessions.push_back({search, aula, mon_2});
    CHECK(costs() == "rooms-per-track 10, parallel-track 10");
  }
  SECTION("a gap between blocks costs once, and a night is no gap") {
    sessions[2].block = tue_1;
    CHECK(costs() == "consecutive-track 10");
    sessions[0].block = mon_2;
    CHECK(costs().empty());
  }
}

TEST_CASE_METHOD(Symposium, "a talk's penalties count for each of its slots") {
  preferences.talks[s1].blocks = {{mon_1, 3}, {mon_2, 50}};
  preferences.talks[s1].rooms = {{aula, 2}};
  CHECK(costs() == "talk-block 60, talk-room 40");
  CHECK_THAT(words(), contains("talk s1 asked to avoid block mon-1, but fills 2 slots there"));
}

TEST_CASE_METHOD(Symposium, "both ends belong to a window of time") {
  // The block is from 9:00 to 11:00.
  const auto [hours_ahead, cost] = GENERATE(table<int, Objective>(
      {{0, 0}, {10, 0}, {11, 20}, {12, 20}, {13, 80}, {-1, 20}, {-2, 20}, {-3, 80}}));
  preferences.talks[s1].zone = 60 * hours_ahead;
  CHECK(report().objective == cost);
}

TEST_CASE_METHOD(Symposium, "talks are numbered by block, room and slot") {
  preferences.talks[s2].order = 2;
  preferences.talks[s3].order = 3;
  CHECK(costs().empty());
  preferences.talks[s1].order = 3;
  CHECK(costs() == "talk-order 10");
  CHECK_THAT(words(), contains("talk s1 asked to be number 3 of track search, but is number 1"));

  preferences.talks[s1].order = 1;
  sessions[1].block = tue_1;
  sessions[2] = {search, lab, mon_1, {}, {}, {{}, s3}};
  CHECK(costs() == "rooms-per-track 10, parallel-track 10, talk-order 10");
  CHECK_THAT(words(),
             contains("talk s1 and talk s3 of track search asked for an order, but share slot 1"));
}

TEST_CASE_METHOD(Symposium, "people who are needed in two places") {
  SECTION("a presenter, in one block but not in one slot") {
    preferences.talks[s2].presenters = {of_t1};
    CHECK(costs() == "presenter-block 10");
    const Cause cause = report().causes.at(0);
    CHECK(cause.person == of_t1);
    CHECK(cause.talks == std::vector{s2, t1});
    CHECK(cause.block == mon_1);
    CHECK_THAT(cause.message, contains("p3") && contains("talk s2") && contains("talk t1") &&
                                  contains("block mon-1"));
  }
  SECTION("a pair counts once, however many it shares") {
    preferences.talks[s1].presenters = preferences.talks[t1].presenters = {of_s1, of_t1};
    CHECK(costs() == "presenter-block 10, presenter-slot 10");
  }
  SECTION("a presenter chairs the other track") {
    data.tracks[theory].chairs = {of_s1};
    CHECK(costs() == "presenter-block 20, presenter-slot 20");
  }
  SECTION("one session is no conflict") {
    preferences.talks[s2].presenters = {of_s1};
    data.tracks[search].chairs = {of_s1};
    CHECK(costs().empty());
  }
  SECTION("an attendee attends, presents or chairs") {
    preferences.talks[t2].attendees = {idle};
    preferences.talks[s2].attendees = {idle};
    CHECK(costs() == "attendee-block 10");
    preferences.talks[t2].attendees = {of_s1};
    CHECK(costs() == "attendee-block 10, attendee-slot 10");
    data.tracks[theory].chairs = {idle};
    CHECK(costs() == "attendee-block 30, attendee-slot 10");
  }
  SECTION("a chair of two tracks") {
    data.tracks[search].chairs = data.tracks[theory].chairs = {idle};
    CHECK(costs() == "chair-block 10");
  }
}

TEST_CASE("causes add up to terms, and terms to the objective, in any order of the sessions") {
  std::map<std::string_view, Objective> ever;
  for (std::uint64_t seed = 1; seed <= 150; ++seed) {
    CAPTURE(seed);
    const Instance instance = random_conference(seed);
    Schedule schedule = random_schedule(seed, instance);
    const Report report = validate(instance, schedule);
    std::map<std::string_view, Objective> caused;
    for (const Cause& cause : report.causes) caused[cause.term] += cause.cost;
    Objective sum = 0;
    for (const TermCost& term : report.terms) {
      REQUIRE(caused[term.id] == term.cost);
      sum += term.cost;
      if (term.cost > 0) ever[term.id] += term.cost;
    }
    REQUIRE(sum == report.objective);
    if (report.valid()) REQUIRE(plain_bound(instance) <= sum);

    std::reverse(schedule.sessions.begin(), schedule.sessions.end());
    const auto clashes = std::ranges::count(report.violations, Rule::RoomClash, &Violation::rule);
    if (clashes == 0) REQUIRE(validate(instance, schedule).terms == report.terms);
  }
  CHECK(ever.size() == preference_term_count);
}

TEST_CASE_METHOD(Symposium, "the counting bound charges what no schedule can avoid") {
  CHECK(plain_bound(Instance(data)) == 0);
  preferences.talks[s1].blocks = {{mon_1, 3}, {mon_2, 2}, {tue_1, 5}};
  preferences.tracks[search].rooms = {{aula, 1}, {lab, 6}};
  // Two slots in the cheapest block, and the two sessions that four slots take.
  CHECK(plain_bound(Instance(data)) == 40 + 20);
}

TEST_CASE_METHOD(Symposium, "a claimed objective is checked") {
  preferences.tracks[theory].rooms = {{lab, 3}};
  CHECK(validate(Instance(data), {.sessions = sessions, .claimed_objective = 30}).valid());
  const Report report = validate(Instance(data), {.sessions = sessions, .claimed_objective = 29});
  CHECK(report.violations.at(0).rule == Rule::Claim);
}

}  // namespace trackbench::testing
