// Estimates the settings for a look-alike: a generated instance that resembles a given instance of
// `seats`, the original. Sizes, attendance and capacities are copied, and shares and means are
// measured. For some settings, the generated instance misses the value that was set, because its
// data must agree with the hidden schedule. Those settings are marked with `tune`, and fitting.cpp
// adjusts them on trial instances.

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "base/text.hpp"
#include "generator/features.hpp"
#include "generator/fitting.hpp"

namespace trackbench::generator::seats {
namespace {

/// Unless the user chose a family, takes `crowded` or `planted`. The feature `bound_lift` decides:
/// it is the share of the original's lower bound that attendance and capacities alone do not
/// explain.
void choose_family(const FeatureValues& features, std::string family, Estimate& estimate) {
  constexpr double least_crowded_lift = 0.2;
  if (family.empty())
    family = features.at("bound_lift") > least_crowded_lift && features.at("blocks") > 1
                 ? "crowded"
                 : "planted";
  if (family != "planted" && family != "free" && family != "realistic" && family != "crowded" &&
      family != "infeasible") {
    throw InputError(
        fmt::format("the family of a look-alike for seats must be planted, free, realistic, "
                    "crowded or infeasible, not {}",
                    in_quotes(family)));
  }
  estimate.request.family = family;
  estimate.request.family_version = family == "planted" ? 2 : 1;
  if (family == "crowded") estimate.tune({"crowding", "bound_lift"}, 0.6);
}

void estimate_seats(const Instance& instance, Estimate& estimate) {
  std::vector<int> attendance;
  std::vector<double> list_lengths;
  for (const TrackId track : tracks_by_size(instance)) {
    attendance.push_back(static_cast<int>(instance.tracks()[track].attendance));
    if (const auto rooms = std::ssize(instance.rooms_of(track)); rooms < instance.rooms().size())
      list_lengths.push_back(static_cast<double>(rooms));
  }
  std::vector<int> capacities;
  for (const Room& room : instance.rooms()) capacities.push_back(static_cast<int>(room.capacity));
  std::ranges::sort(capacities, std::greater());
  estimate.set("attendance", attendance);
  estimate.set("capacity", capacities);
  estimate.set("room_lists", ratio(list_lengths.size(), attendance.size()));
  if (!list_lengths.empty()) estimate.set("listed_rooms", mean_of(list_lengths));
}

void estimate_staff(const Instance& instance, const FeatureValues& features, Estimate& estimate) {
  std::set<PersonId> staff;
  for (const Series& series : instance.series()) {
    staff.insert(series.chairs.begin(), series.chairs.end());
    staff.insert(series.organizers.begin(), series.organizers.end());
  }
  std::set<PersonId> presenting;
  for (const TalkId talk : instance.talks().ids()) {
    for (const PersonId person : instance.presenters_of(talk)) {
      if (staff.contains(person)) presenting.insert(person);
    }
  }
  estimate.tune({"staff_per_room", "staff"}, ratio(staff.size(), instance.rooms().size()));
  estimate.tune({"pool_size", "pool_size"}, features.at("pool_size"));
  estimate.tune({"staff_sharing", "conflict_density"}, 0.7);
  // At most 70% of the presenters come from the staff, so that others can present while the staff
  // are on duty.
  estimate.set("staff_presenting", std::min(ratio(presenting.size(), staff.size()),
                                            ratio(0.7 * features.at("presenters"), staff.size())));
}

/// Chooses the pattern of absences from the persons who miss at least two blocks: `days` or
/// `travel` if nine in ten of them fit that pattern, `mixed` if over a fifth miss only whole days,
/// and otherwise `uniform`.
void estimate_absences(const Instance& instance, const FeatureValues& features,
                       Estimate& estimate) {
  const int blocks = instance.blocks().size();
  int restricted = 0, often_absent = 0, whole_days = 0, travelling = 0;
  for (const PersonId person : instance.persons().ids()) {
    const auto is_there = [&](int block) {
      return block >= 0 && instance.is_available(person, BlockId(block));
    };
    const std::size_t absences = instance.persons()[person].unavailable.size();
    restricted += absences > 0 ? 1 : 0;
    if (absences < 2) continue;
    int arrivals = 0;
    bool splits_a_day = false;
    for (int block = 0; block < blocks; ++block) {
      arrivals += is_there(block) && !is_there(block - 1) ? 1 : 0;
      splits_a_day = splits_a_day || (block > 0 && is_there(block) != is_there(block - 1) &&
                                      instance.blocks()[BlockId(block)].day ==
                                          instance.blocks()[BlockId(block - 1)].day);
    }
    ++often_absent;
    whole_days += splits_a_day ? 0 : 1;
    travelling += arrivals <= 1 ? 1 : 0;
  }
  const bool by_days = whole_days > 0.9 * often_absent;
  estimate.request.settings["absences"] = by_days                           ? "days"
                                          : travelling > 0.9 * often_absent ? "travel"
                                          : whole_days > 0.2 * often_absent ? "mixed"
                                                                            : "uniform";
  // A person who may have absences can by chance have none. So the setting `restricted` must be
  // higher than the share of persons who have an absence.
  const double absent = features.at("presenter_unavailability");
  // Absences of whole days are drawn once for each day, which is taken to have four blocks.
  double never_absent = 1;
  for (int block = 0; block < blocks; block += by_days ? 4 : 1) never_absent *= 1 - absent;
  const double share =
      std::clamp(ratio(ratio(restricted, instance.persons().size()), 1 - never_absent),
                 std::max(absent, features.at("staff_unavailability")), 1.0);
  estimate.set("restricted", share);
  estimate.tune({"unavailability", "presenter_unavailability"}, ratio(absent, share));
  estimate.tune({"staff_unavailability", "staff_unavailability"},
                ratio(features.at("staff_unavailability"), share));
}

void estimate_rules(const Instance& instance, const FeatureValues& features, Estimate& estimate) {
  std::size_t nominees = 1;
  for (const TrackId track : instance.tracks().ids())
    nominees = std::max(nominees, instance.nominees_of(track).size());
  estimate.set("nominees", static_cast<double>(nominees));
  // The blocks of the hidden schedule are chosen without regard to the best-paper cap, so ask for
  // at most 80% of the sessions with nominees that the cap allows.
  estimate.set("nominee_tracks",
               features.at("nominee_tracks") *
                   std::min(1.0, ratio(0.8, features.at("best_paper_cap_fill") + 1e-6)));
  if (const auto cap = instance.best_paper_cap()) estimate.set("best_paper_cap", *cap);
  const double joint = features.at("joint_sessions");
  const double closed = features.at("closed_cells");
  const std::map<std::string, double> further_rules = {
      {"own_sessions", features.at("listed_sessions") - joint},
      {"joint_sessions", ratio(2 * joint * features.at("sessions"), features.at("tracks"))},
      {"closed_rooms", ratio(closed, closed + (1 - closed) * features.at("grid_fill"))},
      {"co_presenters", features.at("presenters_per_talk") - 1}};
  for (const auto& [key, value] : further_rules) {
    if (value > 0) estimate.set(key, value);
  }
}

}  // namespace

Estimate estimate(const Instance& instance, const FeatureValues& features,
                  const std::string& family) {
  Estimate result = common_estimate(instance, features);
  choose_family(features, family, result);
  estimate_seats(instance, result);
  estimate_staff(instance, features, result);
  estimate_absences(instance, features, result);
  estimate_rules(instance, features, result);
  return result;
}

}  // namespace trackbench::generator::seats
