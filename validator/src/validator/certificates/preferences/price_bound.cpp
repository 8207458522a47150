// Checks the price bound, a Lagrangian relaxation of `preferences` with branching. Prices replace
// everything that links different tracks: that a cell holds one session, and that conflicting
// tracks or talks pay a penalty in the same block. Each track can then be minimised alone. The sum
// of these minima and a constant that depends only on the prices is a lower bound, whatever the
// prices are. The certificate may divide the schedules into cases, each with its own prices, and
// then the lowest bound of any case counts.
#include <algorithm>
#include <tuple>

#include "validator/certificates/preferences/evidence.hpp"
#include "validator/certificates/preferences/priced_cases.hpp"

namespace trackbench::validator::preferences {
namespace {

std::vector<TalkGroup> groups_of(const Instance& instance, TrackId track,
                                 const std::map<TalkId, int>& listed) {
  const Preferences& preferences = instance.preferences();
  std::map<std::tuple<int, int, bool>, std::vector<TalkId>> alike;
  for (const TalkId talk : instance.talks_of(track)) {
    const auto group = listed.find(talk);
    alike[{group == listed.end() ? -1 : group->second, preferences.talks[talk].slots,
           preferences.talks[talk].order != 0 && preferences.weight(PreferenceTerm::TalkOrder) > 0}]
        .push_back(talk);
  }
  std::vector<TalkGroup> groups;
  groups.reserve(alike.size());
  for (const auto& [key, talks] : alike)
    groups.push_back({std::get<1>(key), std::get<2>(key), talks});
  return groups;
}

Objective least_bound_of_cases(const Instance& instance, const PriceBound& evidence) {
  StepLimit limit;
  std::vector<PricedCase> cases = priced_cases(instance, evidence.cases, limit);
  std::map<TalkId, int> listed;
  for (int group = 0; group < std::ssize(evidence.groups); ++group) {
    for (const TalkId talk : evidence.groups[group]) listed[talk] = group;
  }
  const std::set<TrackId> left_out(evidence.left_out.begin(), evidence.left_out.end());
  for (const TrackId track : instance.tracks().ids()) {
    limit.spend(100 * std::ssize(cases));
    std::optional<TrackSubproblem> subproblem;
    if (!left_out.contains(track) && !instance.talks_of(track).empty())
      subproblem.emplace(instance, track, groups_of(instance, track, listed), limit);
    for (PricedCase& priced : cases) {
      const auto found = priced.tracks.find(track);
      const TrackCharges none;
      const TrackCharges& charges = found == priced.tracks.end() ? none : found->second;
      if (subproblem) {
        priced.bound =
            std::min(priced.bound + subproblem->least_cost(priced.cells, charges), INT64_MAX / 4);
      } else {
        // A track in `left_out` counts with the cost 0, but the prices of its talks are still
        // subtracted.
        for (const auto& [talk, charge] : charges.talk_anywhere) priced.bound += charge;
      }
    }
  }
  const Objective least = std::ranges::min_element(cases, {}, &PricedCase::bound)->bound;
  return (std::max<Objective>(least, 0) + PriceBound::unit - 1) / PriceBound::unit;
}

}  // namespace

std::optional<Objective> price_bound(const Instance& instance, const PriceBound& evidence,
                                     Findings& findings) {
  try {
    return least_bound_of_cases(instance, evidence);
  } catch (const InvalidPrices& fault) {
    findings.reject(fault.reason);
  } catch (const StepLimit::Exceeded&) {
    findings.cannot_check("its price bound takes more steps to check than the validator allows");
  }
  return std::nullopt;
}

}  // namespace trackbench::validator::preferences
