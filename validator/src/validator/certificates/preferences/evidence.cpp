// Chooses the check for a certificate of `preferences` by its kind of evidence, and holds the two
// counting arguments for infeasibility.
#include "validator/certificates/preferences/evidence.hpp"

#include <algorithm>
#include <map>

namespace trackbench::validator::preferences {
namespace {

/// A track needs a session for each talk that fills over half of the longest block, and enough
/// sessions for its slots.
bool has_too_few_cells(const Instance& instance) {
  const std::int64_t longest = std::max(1, instance.max_slots());
  std::int64_t sessions = 0;
  for (const TrackId track : instance.tracks().ids()) {
    std::int64_t slots = 0;
    std::int64_t long_talks = 0;
    for (const TalkId talk : instance.talks_of(track)) {
      const int length = instance.preferences().talks[talk].slots;
      slots += length;
      long_talks += 2 * length > longest ? 1 : 0;
    }
    sessions += std::max(long_talks, (slots + longest - 1) / longest);
  }
  return sessions > std::int64_t{instance.blocks().size()} * instance.rooms().size();
}

/// For any length n, a talk of s slots contains s / n (rounded down) disjoint runs of n slots, and
/// so does a cell of s slots. The talks cannot need more such runs than the cells have.
bool has_too_few_slots(const Instance& instance) {
  std::map<int, std::int64_t> talks_of_length = {{1, 0}};
  for (const TalkPreferences& talk : instance.preferences().talks) ++talks_of_length[talk.slots];
  for (const auto& run : talks_of_length) {
    std::int64_t spare = 0;
    for (const BlockId block : instance.blocks().ids())
      spare += std::int64_t{instance.rooms().size()} * (instance.slots(block) / run.first);
    for (const auto& [length, talks] : talks_of_length) spare -= talks * (length / run.first);
    if (spare < 0) return true;
  }
  return false;
}

}  // namespace

std::optional<Objective> recompute_bound(const Instance& instance, const Certificate& certificate,
                                         Findings& findings) {
  if (certificate.evidence == Evidence::CountingBound) return counting_bound(instance);
  if (certificate.evidence != Evidence::PriceBound) {
    findings.reject("its evidence is for another problem");
  } else if (!certificate.price_bound) {
    findings.reject("it lacks the numbers of its price bound");
  } else {
    return price_bound(instance, *certificate.price_bound, findings);
  }
  return std::nullopt;
}

void check_infeasibility(const Instance& instance, const Certificate& certificate,
                         Findings& findings) {
  if (certificate.schedule || certificate.conflict || certificate.relaxation)
    return findings.reject("it claims infeasibility, but holds a schedule or a conflict");
  if (certificate.evidence == Evidence::Search)
    return findings.cannot_check("the infeasibility rests on the SAT search alone");
  if (certificate.evidence == Evidence::CountingBound) {
    if (!has_too_few_cells(instance) && !has_too_few_slots(instance))
      return findings.reject("it claims infeasibility, but counting finds room for all talks");
    return findings.confirm(
        "no schedule exists: the talks need more sessions or slots than there are");
  }
  // With all weights at 0, every schedule costs 0, so a positive lower bound shows that no schedule
  // exists.
  InstanceData unweighted = instance.data();
  unweighted.preferences->weights = {};
  const auto bound = recompute_bound(Instance(std::move(unweighted)), certificate, findings);
  if (!bound) return;
  if (*bound <= 0)
    return findings.reject("it claims infeasibility, but its prices allow a schedule");
  findings.confirm("no schedule exists: with all weights at 0, the price bound is above 0");
}

}  // namespace trackbench::validator::preferences
