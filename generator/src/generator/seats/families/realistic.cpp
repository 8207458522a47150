// The family `realistic` runs each track in consecutive blocks, so its hidden schedule is valid but
// need not be optimal. The defaults follow the conferences of CoSPLib (Kheiri, Pylyavskyy and
// Jacko): tracks have about seven talks on average and four at the median, blocks differ in length,
// some cells stay empty, and only a minority of the speakers have absences.

#include <algorithm>

#include "generator/seats/families/families.hpp"
#include "generator/seats/steps/draft.hpp"

namespace trackbench::generator::seats {
namespace {

SettingValues::Map realistic_defaults(const SettingValues& values) {
  const int talks = requested_talks(values);

  return {{"tracks", std::to_string(std::max({1, std::min(8, talks / 4), talks / 7}))},
          {"least_slots", std::to_string(uneven_least_slots(values))},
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
BuiltInstance build_realistic(const SettingValues& values, const RandomStreams& streams) {
  DraftInstance draft =
      start_draft(values.with_defaults(realistic_defaults(values)), streams, Kind);
  return finish_draft(draft, assign_consecutive_blocks(draft));
}

}  // namespace

Family realistic_family(int version) {
  return family_in_version(
      {"realistic", 1, "Shaped like real conferences, and feasible by construction", common_keys(),
       build_realistic<Planting::ScheduleFirst>},
      version, build_realistic<Planting::DataFirst>);
}

}  // namespace trackbench::generator::seats
