// The defaults follow the conferences of CoSPLib (Kheiri, Pylyavskyy and Jacko): about seven talks
// a track with a median of four, blocks of unequal length, a grid with room to spare, and a
// minority of speakers with restrictions.

#include <algorithm>

#include "generator/seats/families/families.hpp"
#include "generator/seats/parts/plan.hpp"

namespace trackbench::generator::seats {
namespace {

Values::Map realistic_defaults(const Values& values) {
  const int talks = talks_wanted(values);
  const int slots = values.count("slots").value_or(4);
  // A grid that is given in full was sized for blocks of full length.
  const bool is_grid_given = values.is_given("rooms") && values.is_given("blocks");
  return {{"tracks", std::to_string(std::max({1, std::min(8, talks / 4), talks / 7}))},
          {"least_slots", std::to_string(is_grid_given ? slots : std::max(1, slots - 1))},
          {"fill", "0.85"},
          {"attendance", "by-size"},

          {"talks_per_presenter", "1.1"},
          {"staff_per_room", "5"},
          {"pool_size", "1.5"},
          {"staff_sharing", "0.2"},
          {"staff_presenting", "0.6"},
          {"absences", "mixed"},
          {"restricted", "0.25"},
          {"unavailability", "0.5"},
          {"nominee_tracks", "0.35"}};
}

template <Planting Kind>
Draft build_realistic(const Values& values, const Streams& streams) {
  HiddenPlan plan = outline(values.with_defaults(realistic_defaults(values)), streams);
  plan.planting = Kind;
  const Layout layout = consecutive_layout(plan);
  const int rooms = rooms_for(plan, layout);
  hold_sessions(plan, layout);
  seat_sessions(plan, rooms);
  populate(plan);
  return publish(plan).draft;
}

}  // namespace

Family realistic_family(int version) {
  return planting_family(
      {"realistic", 1, "Shaped like real conferences, and feasible by construction", plan_keys(),
       build_realistic<Planting::Around>},
      version, build_realistic<Planting::Quiet>);
}

}  // namespace trackbench::generator::seats
