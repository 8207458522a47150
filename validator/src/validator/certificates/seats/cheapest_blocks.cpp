#include <algorithm>

#include "validator/certificates/seats/evidence.hpp"

namespace trackbench::validator::seats {
namespace {

/// Certificates count on these limits, so they may grow between releases, and never shrink.
constexpr int most_sessions_of_set = 7;
constexpr std::size_t most_talks_of_set = 64;
constexpr std::int64_t most_sets = 3500;

bool are_few_sets(std::int64_t blocks, int sessions) {
  std::int64_t sets = 1;
  for (int taken = 0;
       taken < std::min<std::int64_t>(sessions, blocks - sessions) && sets <= most_sets; ++taken)
    sets = sets * (blocks - taken) / (taken + 1);
  return sets <= most_sets;
}

class SetSearch {
 public:
  SetSearch(const Instance& instance, std::span<const BlockRent> rising, int sessions,
            std::span<const std::vector<TalkId>> groups)
      : instance_(instance), rents_(rising), sessions_(sessions) {
    for (const std::vector<TalkId>& group : groups) {
      std::vector<bool> suits;
      for (const BlockRent& offer : rising) {
        suits.push_back(std::ssize(group) <= instance.slots(offer.block) &&
                        std::ranges::all_of(group, [&](TalkId talk) {
                          return can_be_given(instance, talk, offer.block);
                        }));
      }
      suits_.insert(suits_.end(), group.size(), suits);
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
    for (std::size_t next = from; next + missing <= rents_.size(); ++next) {
      Objective at_best = sum;
      for (std::size_t more = 0; more < missing; ++more) at_best += rents_[next + more].rent;
      if (least_ && at_best >= *least_) return;
      chosen_.push_back(next);
      extend(next + 1, sum + rents_[next].rent);
      chosen_.pop_back();
    }
  }

  bool holds_all_talks() {
    seated_.assign(sessions_, {});
    for (std::size_t talk = 0; talk < suits_.size(); ++talk) {
      is_visited_.assign(sessions_, false);
      if (!seat(talk)) return false;
    }
    return true;
  }

  /// Along an augmenting path.
  bool seat(std::size_t talk) {
    for (std::size_t session = 0; session < sessions_; ++session) {
      if (is_visited_[session] || !suits_[talk][chosen_[session]]) continue;
      is_visited_[session] = true;
      std::vector<std::size_t>& present = seated_[session];
      if (std::ssize(present) < instance_.slots(rents_[chosen_[session]].block)) {
        present.push_back(talk);
        return true;
      }
      const auto moved =
          std::ranges::find_if(present, [&](std::size_t other) { return seat(other); });
      if (moved == present.end()) continue;
      *moved = talk;
      return true;
    }
    return false;
  }

  const Instance& instance_;
  std::span<const BlockRent> rents_;
  std::size_t sessions_;
  std::vector<std::vector<bool>> suits_;  ///< For each talk and rent.
  std::vector<std::size_t> chosen_;
  std::vector<std::vector<std::size_t>> seated_;
  std::vector<bool> is_visited_;
  std::optional<Objective> least_;
};

}  // namespace

Objective cheapest_blocks(const Instance& instance, SeriesId id, std::vector<BlockRent> rents,
                          std::span<const std::vector<TalkId>> groups) {
  const Series& series = instance.series()[id];
  const TrackId track = series.tracks[0];
  std::sort(rents.begin(), rents.end());
  if (instance.series_of(track).size() == 1 && series.sessions <= most_sessions_of_set &&
      instance.talks_of(track).size() <= most_talks_of_set &&
      are_few_sets(std::ssize(rents), series.sessions)) {
    if (const auto least = SetSearch(instance, rents, series.sessions, groups).least())
      return *least;
  }
  Objective sum = 0;
  for (int nth = 0; nth < series.sessions; ++nth) sum += rents[nth].rent;
  return sum;
}

}  // namespace trackbench::validator::seats
