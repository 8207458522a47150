#include "generator/seats/families/families.hpp"
#include "generator/seats/parts/plan.hpp"

namespace trackbench::generator::seats {
namespace {

template <Planting Kind>
Draft build_balanced(const Values& values, const Streams& streams) {
  HiddenPlan plan = outline(values, streams);
  plan.planting = Kind;
  const Layout layout = balanced_layout(plan);
  const int rooms = rooms_for(plan, layout);
  hold_sessions(plan, layout);
  seat_sessions(plan, rooms);
  populate(plan);
  return publish(plan).draft;
}

}  // namespace

Family planted_family(int version) {
  return planting_family(
      {"planted", 1, "A hidden schedule meets the seating bound, so the optimum is known",
       plan_keys(), build_balanced<Planting::Around>},
      version, build_balanced<Planting::Quiet>);
}

Family free_family() {
  return {"free", 1, "As planted, but with no hidden schedule; there may be none", plan_keys(),
          build_balanced<Planting::None>};
}

}  // namespace trackbench::generator::seats
