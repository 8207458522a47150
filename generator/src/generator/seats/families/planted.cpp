// The family `planted` spreads the well attended sessions evenly over the blocks. Its hidden
// schedule then attains the seating bound, so the optimum is known. The family `free` draws the
// same kind of data without making it agree with any schedule, so its instances may be infeasible.

#include "generator/seats/families/families.hpp"
#include "generator/seats/steps/draft.hpp"

namespace trackbench::generator::seats {
namespace {

template <Planting Kind>
BuiltInstance build_planted(const SettingValues& values, const RandomStreams& streams) {
  DraftInstance draft = start_draft(values, streams, Kind);
  return finish_draft(draft, assign_blocks_evenly(draft));
}

}  // namespace

Family planted_family(int version) {
  return family_in_version(
      {"planted", 1,
       "Built around a hidden schedule that attains the seating bound, so the optimum is known",
       common_keys(), build_planted<Planting::ScheduleFirst>},
      version, build_planted<Planting::DataFirst>);
}

Family free_family() {
  return {"free", 1,
          "Like planted, but without a hidden schedule, so an instance may be infeasible",
          common_keys(), build_planted<Planting::None>};
}

}  // namespace trackbench::generator::seats
