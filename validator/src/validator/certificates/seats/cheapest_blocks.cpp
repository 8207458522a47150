// The choice of blocks in the dual bound. A series takes the cheapest set of blocks, one for each
// session. For a small track without listed sessions, a set counts only if all talks can be matched
// to its slots, as they are in every valid schedule. The sets are searched by branch and bound, and
// each is tested by bipartite matching.
#include <algorithm>

#include "validator/certificates/seats/evidence.hpp"

namespace trackbench::validator::seats {
namespace {

/// Stored certificates rely on these limits, so a release may raise them but never lower them.
constexpr int max_sessions_of_set = 7;
constexpr std::size_t max_talks_of_set = 64;
constexpr std::int64_t max_sets = 3500;

bool are_few_sets(std::int64_t blocks, int sessions) {
  std::int64_t sets = 1;
  for (int taken = 0;
       taken < std::min<std::int64_t>(sessions, blocks - sessions) && sets <= max_sets; ++taken)
    sets = sets * (blocks - taken) / (taken + 1);
  return sets <= max_sets;
}

class SetSearch {
 public:
  SetSearch(const Instance& instance, std::span<const BlockCost> sorted_costs, int sessions,
            std::span<const std::vector<TalkId>> groups)
      : instance_(instance), costs_(sorted_costs), sessions_(sessions) {
    for (const std::vector<TalkId>& group : groups) {
      std::vector<bool> fits;
      for (const BlockCost& candidate : sorted_costs) {
        fits.push_back(fits_block(instance, group, candidate.block));
      }
      fits_.insert(fits_.end(), group.size(), fits);
    }
  }

  std::optional<Objective> least() {
    extend(0, 0);
    return least_;
  }

 private:
  void extend(std::size_t from, Objective sum) {
    const std::size_t missing = sessions_ - chosen_.size();
    if (missing == 0) {
      if (holds_all_talks()) least_ = sum;
      return;
    }
    for (std::size_t next = from; next + missing <= costs_.size(); ++next) {
      Objective at_best = sum;
      for (std::size_t more = 0; more < missing; ++more) at_best += costs_[next + more].cost;
      if (least_ && at_best >= *least_) return;
      chosen_.push_back(next);
      extend(next + 1, sum + costs_[next].cost);
      chosen_.pop_back();
    }
  }

  bool holds_all_talks() {
    matched_.assign(sessions_, {});
    for (std::size_t talk = 0; talk < fits_.size(); ++talk) {
      is_visited_.assign(sessions_, false);
      if (!match(talk)) return false;
    }
    return true;
  }

  /// Matches the talk to a session, moving other talks along an augmenting path if necessary.
  bool match(std::size_t talk) {
    for (std::size_t session = 0; session < sessions_; ++session) {
      if (is_visited_[session] || !fits_[talk][chosen_[session]]) continue;
      is_visited_[session] = true;
      std::vector<std::size_t>& present = matched_[session];
      if (std::ssize(present) < instance_.slots(costs_[chosen_[session]].block)) {
        present.push_back(talk);
        return true;
      }
      const auto moved =
          std::ranges::find_if(present, [&](std::size_t other) { return match(other); });
      if (moved == present.end()) continue;
      *moved = talk;
      return true;
    }
    return false;
  }

  const Instance& instance_;
  std::span<const BlockCost> costs_;
  std::size_t sessions_;
  /// By talk and entry of `costs_`: whether the talk can be in that block.
  std::vector<std::vector<bool>> fits_;
  std::vector<std::size_t> chosen_;
  std::vector<std::vector<std::size_t>> matched_;
  std::vector<bool> is_visited_;
  std::optional<Objective> least_;
};

}  // namespace

Objective cheapest_blocks(const Instance& instance, SeriesId id, std::vector<BlockCost> costs,
                          std::span<const std::vector<TalkId>> groups) {
  const Series& series = instance.series()[id];
  const TrackId track = series.tracks[0];
  std::sort(costs.begin(), costs.end());
  if (instance.series_of(track).size() == 1 && series.sessions <= max_sessions_of_set &&
      instance.talks_of(track).size() <= max_talks_of_set &&
      are_few_sets(std::ssize(costs), series.sessions)) {
    if (const auto least = SetSearch(instance, costs, series.sessions, groups).least())
      return *least;
  }
  Objective sum = 0;
  for (int nth = 0; nth < series.sessions; ++nth) sum += costs[nth].cost;
  return sum;
}

}  // namespace trackbench::validator::seats
