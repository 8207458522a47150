// A price bound small enough to follow on paper, and how the validator reacts to changes in it.
#include <trackbench/errors.hpp>
#include <trackbench/validator.hpp>

#include "support/catch.hpp"

namespace trackbench::testing {
namespace {

/// Three tracks of one talk in two rooms and two blocks. Each pays 5 in the late block, and the
/// first two are similar at 3. So one is late, and the optimum is 5.
InstanceData three_tracks() {
  InstanceData data;
  Preferences& preferences = data.preferences.emplace();
  preferences.weight(PreferenceTerm::TrackBlock) =
      preferences.weight(PreferenceTerm::SimilarTracks) = 1;
  for (const char* room : {"aula", "lab"}) data.rooms.add({room});
  for (const char* block : {"early", "late"}) {
    data.blocks.add({block});
    preferences.blocks.add({});
  }
  for (const char* name : {"a", "b", "c"}) {
    data.talks.add({name, "", data.tracks.add({name})});
    preferences.tracks.add({.blocks = {{BlockId(1), 5}}});
    preferences.talks.add({});
  }
  preferences.tracks[TrackId(0)].similar = {{TrackId(1), 3}};
  return data;
}

struct PricedConference {
  const Instance instance{three_tracks()};
  const PriceCase early_rooms{
      .cells = {{RoomId(0), BlockId(0), 5000}, {RoomId(1), BlockId(0), 5000}}};
  const ClashPrice similar{BlockId(0), {TrackId(0), TrackId(1)}, {}, 3000};

  Certificate claim(std::vector<PriceCase> cases, Objective bound) const {
    return {.instance_digest = instance.digest(),
            .evidence = Evidence::PriceBound,
            .lower_bound = bound,
            .price_bound = PriceBound{.cases = std::move(cases)}};
  }
  std::string objection(const Certificate& certificate) const {
    const CertificateReport report = check_certificate(instance, certificate);
    CHECK_FALSE(report.rests_on_search);
    return report.valid ? "" : report.objections.at(0);
  }
};

}  // namespace

TEST_CASE_METHOD(PricedConference, "prices give their bound and no more") {
  CHECK(objection(claim({early_rooms}, 5)).empty());
  CHECK_THAT(objection(claim({early_rooms}, 6)), contains("its numbers give 5"));
  CHECK_THAT(objection(claim({{.clashes = {similar}}}, 4)), contains("its numbers give 3"));
  CHECK_THAT(objection(claim({{}}, 1)), contains("its numbers give 0"));
  Certificate partial = claim({early_rooms}, 1);
  partial.price_bound->left_out = {TrackId(2)};
  CHECK_THAT(objection(partial), contains("its numbers give 0"));
}

TEST_CASE_METHOD(PricedConference, "a split needs both its cases, and the weaker one counts") {
  const PriceCase is_late{.split = Split{Split::Kind::TrackInBlock, TrackId(2), {}, BlockId(1)}};
  CHECK(objection(claim({is_late, {}, early_rooms}, 5)).empty());
  CHECK_THAT(objection(claim({is_late, early_rooms, {}}, 5)), contains("its numbers give 0"));
  CHECK_THAT(objection(claim({is_late, {}}, 5)), contains("a case is missing"));
  CHECK_THAT(objection(claim({}, 0)), contains("a case is missing"));
  CHECK_THAT(objection(claim({early_rooms, {}}, 5)), contains("follow from no split"));
}

TEST_CASE_METHOD(PricedConference, "invalid prices are rejected") {
  CHECK_THAT(objection(claim({{.clashes = {similar, similar}}}, 0)),
             contains("track a with track b in block early above what they cost"));
  CHECK_THAT(objection(claim({{.clashes = {{BlockId(0), {TrackId(0), TrackId(0)}, {}, 1}}}}, 0)),
             contains("above what they cost"));
  CHECK_THAT(objection(claim({{.cells = {{RoomId(0), BlockId(1), -1}}}}, 0)), contains("negative"));
  CHECK_THAT(objection(claim({{.talks = {{TalkId(0), INT64_MAX}}}}, 0)), contains("limit"));
  CHECK_THAT(objection(claim({{.talks = {{TalkId(3), 1}}}}, 0)), contains("does not have"));
  Certificate bare = claim({}, 0);
  bare.price_bound.reset();
  CHECK_THAT(objection(bare), contains("lacks the numbers"));
  Certificate hopeless = claim({early_rooms}, 0);
  hopeless.status = Status::Infeasible;
  CHECK_THAT(objection(hopeless), contains("its prices allow a schedule"));
}

TEST_CASE_METHOD(PricedConference, "a price bound is written as version 2, and read by its ids") {
  const Certificate certificate = claim({early_rooms}, 5);
  std::string text = format_certificate(certificate, instance);
  CHECK_THAT(text, contains("\"version\": 2"));
  CHECK(parse_certificate(text, "proof.json", instance) == certificate);
  text.replace(text.find("aula"), 4, "aulla");
  CHECK_THROWS_WITH(parse_certificate(text, "proof.json", instance), contains("no room \"aulla\""));
}

TEST_CASE("a clash of depth 2 sees all three pairs of three tracks in one block") {
  InstanceData data = three_tracks();
  data.rooms.add({"annex"});
  for (TrackPreferences& track : data.preferences->tracks) track = {.blocks = {{BlockId(1), 50}}};
  data.preferences->tracks[TrackId(0)].similar = {{TrackId(1), 3}, {TrackId(2), 3}};
  data.preferences->tracks[TrackId(1)].similar = {{TrackId(2), 3}};
  const Instance instance(data);
  const auto holds = [&](int depth, Objective bound) {
    const ClashPrice all{BlockId(0), {TrackId(0), TrackId(1), TrackId(2)}, {}, 3000, depth};
    const Certificate claim{.instance_digest = instance.digest(),
                            .evidence = Evidence::PriceBound,
                            .lower_bound = bound,
                            .price_bound = PriceBound{.cases = {{.clashes = {all}}}}};
    return check_certificate(instance, claim).valid &&
           parse_certificate(format_certificate(claim, instance), "file", instance) == claim;
  };
  CHECK((holds(1, 6) && !holds(1, 7)));
  CHECK((holds(2, 9) && !holds(2, 10)));
  CHECK_FALSE((holds(0, 0) || holds(INT32_MAX, 0)));
}

TEST_CASE("a price bound that would take too long is not confirmed") {
  InstanceData data = three_tracks();
  PriceBound numbers{.cases = {{}}};
  for (int talk = 0; talk < 70; ++talk) {
    numbers.groups.push_back({data.talks.add({std::to_string(talk), "", TrackId(0)})});
    data.preferences->talks.add({});
  }
  const Instance instance(data);
  const CertificateReport report =
      check_certificate(instance, {.instance_digest = instance.digest(),
                                   .evidence = Evidence::PriceBound,
                                   .price_bound = numbers});
  CHECK_FALSE(report.valid);
  CHECK_THAT(report.objections.at(0), contains("more steps"));
}

}  // namespace trackbench::testing
