#include <trackbench/bench.hpp>
#include <trackbench/formats.hpp>

#include "leaderboard/workspace.hpp"
#include "support/samples.hpp"
#include "support/symposium.hpp"

namespace trackbench::testing {
namespace {

/// A second room for search costs 10, and theory costs `scale` times 10 wherever it is.
Instance scaled_symposium(const std::string& name, Objective scale) {
  InstanceData data = symposium_data();
  data.name = name;
  data.preferences->tracks[TrackId{1}].rooms = {{RoomId{0}, scale}, {RoomId{1}, scale}};
  return Instance(std::move(data));
}

struct Conferences : Workspace {
  void enter(const std::string& solver, const Instance& instance, const Schedule& schedule) {
    const TemporaryFolder schedules;
    write_schedule(schedules / (instance.name() + ".json"), schedule, instance);
    submit({solver, {.instances = {instance}}, schedules.path()}, folder / "submitted");
  }
};

}  // namespace

TEST_CASE_METHOD(Conferences, "a site never adds up objectives of different scale or problem") {
  Schedule two_rooms = symposium_schedule();
  two_rooms.sessions[2].room = RoomId{1};
  for (const Instance& instance :
       {scaled_symposium("small", 1), scaled_symposium("large", 1'000'000)}) {
    enter("good", instance, symposium_schedule());
    enter("poor", instance, two_rooms);
  }
  const bool is_mixed = GENERATE(false, true);
  if (is_mixed) {
    for (const char* solver : {"good", "poor"}) enter(solver, workshop(), workshop_schedule());
  }
  build_site({folder / "submitted"}, site, {.rules = scoring_rules_named("all")});
  CHECK(column("ranking", "solver") == "good poor");
  // 10 / 21 on the small conference, and next to nothing on the others.
  CHECK_THAT(column("ranking", "gap_percent"), contains(is_mixed ? " 15.87" : " 23.80"));
  CHECK_THAT(file("index.html"),
             contains(is_mixed ? "in missing seats or penalty points" : "in penalty points"));
  CHECK(verify_site(site).valid());
}

}  // namespace trackbench::testing
