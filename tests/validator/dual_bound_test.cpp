// A dual bound small enough to follow on paper, and how the validator reacts to changes in it.
#include <trackbench/prove.hpp>
#include <trackbench/validator.hpp>

#include "support/catch.hpp"

namespace trackbench::testing {
namespace {

/// Both rooms are large in the morning, and only a small one is open later. Two tracks share their
/// only chair, so one of them must go there and miss 40 seats. Rooms alone would not show it.
InstanceData shared_chair() {
  InstanceData data;
  data.blocks.add({"early"});
  const BlockId late = data.blocks.add({"late"});
  for (const char* id : {"aula", "hall"}) data.rooms.add({id, "", 50, {late}});
  data.rooms.add({"attic", "", 10});
  const PersonId chair = data.persons.add({"chair"});
  for (const char* id : {"a", "b"})
    data.talks.add(
        {id, "", data.tracks.add({id, "", 50, {chair}, {chair}}), data.persons.add({id})});
  return data;
}

struct SharedChair {
  InstanceData data = shared_chair();
  const DualPrice early_duty{.kind = DualPrice::Kind::Duty, .price = 40'000};

  std::string objection(std::vector<DualPrice> prices, Objective bound) const {
    const Instance instance(data);
    const CertificateReport report =
        check_certificate(instance, {.instance_digest = instance.digest(),
                                     .evidence = Evidence::DualBound,
                                     .lower_bound = bound,
                                     .dual_prices = std::move(prices)});
    return report.valid ? "" : report.objections.at(0);
  }
};

TEST_CASE_METHOD(SharedChair, "dual prices give their bound and no more") {
  CHECK(bound_certificate(Instance(data)).evidence == Evidence::DualBound);
  CHECK(objection({early_duty}, 40).empty());
  CHECK_THAT(objection({early_duty}, 41), contains("its numbers give 40"));
  CHECK_THAT(objection({early_duty, early_duty}, 1), contains("its numbers give 0"));
  CHECK_THAT(objection({}, 1), contains("its numbers give 0"));
}

TEST_CASE_METHOD(SharedChair, "a track takes only blocks that together can hold all its talks") {
  // Either block has presenters enough for one session, but talk c needs the late one.
  const BlockId noon = data.blocks.add({"noon"});
  data.slots_per_session = 2;
  data.tracks[TrackId(1)].attendance = 0;
  data.talks.add({"c", "", TrackId(0), data.persons.add({"c", "", {BlockId(0), noon}})});
  data.talks.add({"d", "", TrackId(0), data.persons.add({"d"})});
  CHECK(bound_certificate(Instance(data)).evidence == Evidence::DualBound);
  CHECK(objection({}, 40).empty());
}

TEST_CASE_METHOD(SharedChair, "invalid dual prices are rejected") {
  using enum DualPrice::Kind;
  CHECK_THAT(objection({{Duty, -1}}, 0), contains("negative"));
  CHECK_THAT(objection({{Duty, INT64_MAX}}, 0), contains("more than can be checked"));
  CHECK_THAT(objection({{Cap, 1}}, 0), contains("does not have"));
  CHECK_THAT(objection({{.kind = OffDuty, .price = 1, .person = PersonId(0)}}, 0),
             contains("does not have"));
  CHECK_THAT(objection({{.kind = Cell, .price = 1, .room = RoomId(3)}}, 0),
             contains("does not have"));
}

TEST_CASE_METHOD(SharedChair, "prove certifies by a dual bound, which is written as version 2") {
  const Instance instance(data);
  const ProveResult proof = prove(instance);
  CHECK(proof.certified);
  CHECK(proof.certificate.evidence == Evidence::DualBound);
  CHECK(proof.lower_bound == 40);
  std::string text = format_certificate(proof.certificate, instance);
  CHECK_THAT(text, contains("\"version\": 2"));
  CHECK(check_certificate(instance, parse_certificate(text, "proof.json", instance)).valid);
  text.insert(text.find("\"chair\"", text.find("duties")), "\"a\",");
  CHECK_THROWS_WITH(parse_certificate(text, "proof.json", instance),
                    contains("expected 2 ids and a price"));
}

}  // namespace
}  // namespace trackbench::testing
