#include <trackbench/errors.hpp>
#include <trackbench/validator.hpp>

#include "schema/seats/conflicts.hpp"
#include "support/catch.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {
namespace {

/// Both large tracks can meet only in block 0, which has one large room. The seating bound is 0 and
/// the optimum 40; a price of 40 on that cell shows it.
struct TiedTracks {
  TiedTracks() {
    data.blocks.add({"0"});
    data.blocks.add({"1"});
    data.rooms.add({"large", "", 50});
    data.rooms.add({"small", "", 10});
    for (const int number : {0, 1}) {
      const std::string id = std::to_string(number);
      const PersonId person = data.persons.add({id, "", {BlockId(1)}});
      const TrackId track = data.tracks.add({id, "", 50, {person}, {person}});
      const TalkId talk = data.talks.add({id, "", track, person});
      schedule.sessions.push_back({track, RoomId(number), BlockId(0), person, person, {talk}});
    }
    certificate = {Instance(data).digest(),       Status::Optimal, Evidence::FlowBound, 40,
                   {{RoomId(0), BlockId(0), 40}}, schedule};
  }

  CertificateReport report() const { return check_certificate(Instance(data), certificate); }

  void claim_conflict() {
    const Instance instance(data);
    certificate = {instance.digest(), Status::Infeasible, Evidence::Conflict};
    certificate.conflict =
        schema::seats::whole_tracks(instance, std::vector{TrackId(0), TrackId(1)});
  }

  InstanceData data;
  Schedule schedule;
  Certificate certificate;
};

TEST_CASE_METHOD(TiedTracks, "prices certify an optimum above the seating bound") {
  CHECK(seating_bound(Instance(data)) == 0);
  CHECK(seating_bound(workshop()) == 20);
  CHECK(report().valid);
  CHECK(report().objective == 40);
}

TEST_CASE_METHOD(TiedTracks, "a tampered certificate is rejected") {
  std::string objection;
  SECTION("another instance") {
    data.rooms[RoomId(1)].capacity = 11;
    objection = "it is for the instance";
  }
  SECTION("a raised bound") {
    certificate = {certificate.instance_digest, Status::Unknown, Evidence::FlowBound, 41,
                   certificate.prices};
    objection = "its numbers give 40";
  }
  SECTION("a lowered price") {
    certificate.prices[0].price = 39;
    objection = "its numbers give 39";
  }
  SECTION("a negative price") {
    certificate.prices.push_back({RoomId(0), BlockId(1), -5});
    objection = "out of range";
  }
  SECTION("a feasible schedule called optimal") {
    certificate.evidence = Evidence::SeatingBound;
    certificate.lower_bound = 0;
    objection = "its lower bound is 0";
  }
  SECTION("a broken schedule") {
    certificate.schedule->sessions[1].room = RoomId(0);
    objection = "its schedule is invalid";
  }
  SECTION("no schedule") {
    certificate.schedule.reset();
    objection = "lacks the schedule";
  }
  SECTION("a conflict that has a schedule") {
    claim_conflict();
    objection = "that part has a schedule";
  }
  SECTION("an invented absence") {
    claim_conflict();
    certificate.conflict->absences.push_back({PersonId(0), BlockId(0)});
    objection = "the instance does not";
  }
  CHECK_FALSE(report().valid);
  CHECK_FALSE(report().rests_on_search);
  CHECK_THAT(report().objections.at(0), contains(objection));
}

TEST_CASE_METHOD(TiedTracks, "a cut-off certificate cannot be read") {
  const Instance instance(data);
  const std::string text = format_certificate(certificate, instance);
  CHECK(parse_certificate(text, "c.json", instance) == certificate);
  for (std::size_t length = 0; length + 1 < text.size(); length += 7) {
    CHECK_THROWS_AS(parse_certificate(text.substr(0, length), "c.json", instance), SubmissionError);
  }
}

TEST_CASE_METHOD(TiedTracks, "what rests on the SAT search is never certified") {
  certificate.evidence = Evidence::Search;
  CHECK_FALSE(report().valid);
  CHECK(report().rests_on_search);
}

TEST_CASE_METHOD(TiedTracks, "a conflict is refuted by counting, or else by enumeration") {
  std::string reason;
  SECTION("one chair for both") {
    data.tracks[TrackId(1)].chairs = {PersonId(0)};
    reason = "chairs and organizers suffice for 1";
  }
  SECTION("a chair who presents next door") {
    data.talks[TalkId(0)].presenter = PersonId(1);
    data.talks[TalkId(1)].presenter = PersonId(0);
    reason = "every way to place";
  }
  claim_conflict();
  CHECK(report().valid);
  CHECK_THAT(report().confirmed.at(0), contains(reason));
}

}  // namespace
}  // namespace trackbench::testing
