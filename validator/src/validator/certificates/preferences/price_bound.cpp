// Checks the numbers of a price bound. Prices take the place of all that ties tracks together: a
// cell holds one session, and some tracks or talks cost if they share a block. In any schedule the
// tracks pay no more than its objective plus what the prices can bring in, so the least payments
// of the tracks, less that income, are a lower bound whatever the prices are.
#include <algorithm>
#include <tuple>

#include "validator/certificates/preferences/evidence.hpp"
#include "validator/certificates/preferences/priced_cases.hpp"

namespace trackbench::validator::preferences {
namespace {

std::vector<TalkGroup> groups_of(const Instance& instance, TrackId track,
                                 const std::map<TalkId, int>& listed) {
  const Preferences& wishes = instance.preferences();
  std::map<std::tuple<int, int, bool>, std::vector<TalkId>> alike;
  for (const TalkId talk : instance.talks_of(track)) {
    const auto group = listed.find(talk);
    alike[{group == listed.end() ? -1 : group->second, wishes.talks[talk].slots,
           wishes.talks[talk].order != 0 && wishes.weight(PreferenceTerm::TalkOrder) > 0}]
        .push_back(talk);
  }
  std::vector<TalkGroup> groups;
  groups.reserve(alike.size());
  for (const auto& [key, talks] : alike)
    groups.push_back({std::get<1>(key), std::get<2>(key), talks});
  return groups;
}

Objective least_bound_of_cases(const Instance& instance, const PriceBound& numbers) {
  StepLimit limit;
  std::vector<PricedCase> cases = priced_cases(instance, numbers.cases, limit);
  std::map<TalkId, int> listed;
  for (int group = 0; group < std::ssize(numbers.groups); ++group) {
    for (const TalkId talk : numbers.groups[group]) listed[talk] = group;
  }
  const std::set<TrackId> left_out(numbers.left_out.begin(), numbers.left_out.end());
  for (const TrackId track : instance.tracks().ids()) {
    limit.spend(100 * std::ssize(cases));
    std::optional<TrackAlone> alone;
    if (!left_out.contains(track) && !instance.talks_of(track).empty())
      alone.emplace(instance, track, groups_of(instance, track, listed), limit);
    for (PricedCase& priced : cases) {
      const auto found = priced.tracks.find(track);
      const TrackCharges none;
      const TrackCharges& charges = found == priced.tracks.end() ? none : found->second;
      if (alone) {
        priced.bound =
            std::min(priced.bound + alone->least_payment(priced.cells, charges), INT64_MAX / 4);
      } else {
        // It pays nothing, but is still paid for its talks.
        for (const auto& [talk, charge] : charges.talk_anywhere) priced.bound += charge;
      }
    }
  }
  const Objective least = std::ranges::min_element(cases, {}, &PricedCase::bound)->bound;
  return (std::max<Objective>(least, 0) + PriceBound::unit - 1) / PriceBound::unit;
}

}  // namespace

std::optional<Objective> price_bound(const Instance& instance, const PriceBound& numbers,
                                     Findings& findings) {
  try {
    return least_bound_of_cases(instance, numbers);
  } catch (const UnsoundNumbers& fault) {
    findings.reject(fault.reason);
  } catch (const StepLimit::Passed&) {
    findings.doubt("its price bound takes more steps to check than the validator allows");
  }
  return std::nullopt;
}

}  // namespace trackbench::validator::preferences
