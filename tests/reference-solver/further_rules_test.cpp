// The solvers under listed sessions, closed rooms and co-presenters.
#include <trackbench/formats.hpp>
#include <trackbench/generator.hpp>
#include <trackbench/prove.hpp>
#include <trackbench/solver.hpp>
#include <trackbench/validator.hpp>

#include "support/catch.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {
namespace {

InstanceData joint_data() {
  return parse_instance(joint_example_json(), "example").data();
}

/// Three talks in three tracks, of which any two share a presenter.
Instance triangle(int slots) {
  InstanceData data{.slots_per_session = slots};
  data.blocks.add({"only"});
  for (const char* id : {"a", "b", "c"}) data.persons.add({id});
  for (int number = 0; number < 3; ++number) {
    const std::string id = std::to_string(number);
    const PersonId chair = data.persons.add({"chair " + id});
    data.rooms.add({id});
    data.talks.add({id,
                    "",
                    data.tracks.add({id, "", 0, {chair}, {chair}}),
                    PersonId(number),
                    false,
                    {PersonId((number + 1) % 3)}});
  }
  return Instance(std::move(data));
}

TEST_CASE("co-presenters can leave no slots although nobody is overloaded") {
  CHECK(solve(triangle(3), {.iterations = 100}).status == Status::Optimal);
  CHECK_FALSE(solve(triangle(2), {.iterations = 100}).objective);
  const ProveResult proof = prove(triangle(2), {.relax = true});
  CHECK(proof.certificate.status == Status::Infeasible);
  CHECK(proof.certified);
  CHECK_THAT(proof.explanation, contains("talk 0 by person a and person b"));
  CHECK_THAT(proof.remedy, contains("keep only each talk's first presenter"));
}

TEST_CASE("an explanation blames a closed room and a joint session") {
  InstanceData data = joint_data();
  data.rooms[RoomId(0)].unavailable = {BlockId(0), BlockId(1)};
  data.rooms[RoomId(1)].unavailable = {BlockId(0)};
  data.rooms.add({"spare"});
  const ProveResult proof = prove(Instance(data), {.relax = true});
  REQUIRE(proof.certified);
  CHECK(proof.certificate.conflict->closures ==
        std::vector<Closure>{{RoomId(0), BlockId(0)}, {RoomId(0), BlockId(1)}});
  CHECK_THAT(proof.explanation,
             contains("session best is a joint session of track ga and track gp") &&
                 contains("room aula is closed in block mon and block tue"));
  CHECK_THAT(proof.remedy, contains("open the closed rooms"));
}

TEST_CASE("lifting a co-presenter's absence can be the least relaxation") {
  InstanceData data = joint_data();
  data.persons[PersonId(2)].unavailable = {BlockId(1)};
  const ProveResult proof = prove(Instance(data), {.relax = true});
  CHECK(proof.certified);
  CHECK(proof.certificate.relaxation.value().lifted ==
        std::vector<Absence>{{PersonId(2), BlockId(1)}});
}

TEST_CASE("the flow bound sees where a listed session's named talks can be given") {
  InstanceData data = joint_data();
  data.sessions[SessionId(0)].rooms.clear();
  data.talks[TalkId(2)].presenter = data.persons.add({"p4", "", {BlockId(0)}});
  const Instance instance(data);
  const Certificate bound = bound_certificate(instance);
  CHECK(seating_bound(instance) == 30);
  CHECK(bound.lower_bound == 90);
  CHECK(check_certificate(instance, bound).valid);
}

TEST_CASE("the paper's method refuses the further rules by name") {
  CHECK_THROWS_WITH(solve(Instance(joint_data()), {.algorithm = Algorithm::Paper}),
                    contains("listed sessions, closed rooms and co-presenters"));
}

TEST_CASE("slots are found where nearly all talks of a block are tangled together") {
  const std::string talks = sized("400", "60");
  const Generated dense = generate({"planted",
                                    {{"talks", talks},
                                     {"co_presenters", "2"},
                                     {"talks_per_presenter", "6"},
                                     {"unavailability", "0"}}});
  CHECK(solve(dense.instance, {.iterations = 300'000}).objective == dense.objective);
  CHECK(solve(dense.instance, {.iterations = 0, .start = dense.certificate.schedule}).objective ==
        dense.objective);
}

TEST_CASE("the annealer reaches planted optima under all further rules, and keeps a valid start") {
  constexpr std::uint64_t seeds = sized(12, 2);
  const std::string talks = sized("150", "50");
  for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
    CAPTURE(seed);
    const Generated planted = generate({"planted",
                                        {{"talks", talks},
                                         {"own_sessions", "0.3"},
                                         {"joint_sessions", "0.6"},
                                         {"closed_rooms", "0.1"},
                                         {"co_presenters", "0.5"},
                                         {"best_paper_cap", "1"},
                                         {"room_lists", seed % 2 == 0 ? "0.3" : "0"}},
                                        seed});
    CHECK(solve(planted.instance, {.iterations = 3'000'000}).objective == planted.objective);
    CHECK(solve(planted.instance, {.iterations = 0, .start = planted.certificate.schedule})
              .objective == planted.objective);
    const Schedule broken = random_schedule(seed, planted.instance);
    CHECK(solve(planted.instance, {.iterations = 3'000'000, .start = broken}).objective);
  }
}

}  // namespace
}  // namespace trackbench::testing
