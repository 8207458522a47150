#include "validator/certificates/preferences/priced_cases.hpp"

#include <algorithm>
#include <tuple>

#include <fmt/format.h>

#include "schema/wording.hpp"
#include "validator/rules/preferences/terms.hpp"

namespace trackbench::validator::preferences {
namespace {

class CaseReader {
 public:
  CaseReader(const Instance& instance, std::span<const PriceCase> tree, StepLimit& limit)
      : instance_(instance), wishes_(instance.preferences()), rest_(tree), limit_(limit) {
    if (std::ssize(tree) > PriceBound::most_cases) throw UnsoundNumbers{"it has too many cases"};
    read_subtree();
    if (!rest_.empty()) throw UnsoundNumbers{"it has cases that follow from no split"};
  }

  std::vector<PricedCase> cases;

 private:
  static constexpr std::int64_t steps_per_entry = 1000;

  void read_subtree() {
    if (rest_.empty()) throw UnsoundNumbers{"a case is missing"};
    const PriceCase& next = rest_.front();
    rest_ = rest_.subspan(1);
    if (!next.split) return read_prices(next);
    for (const bool answer : {true, false}) {
      answers_.emplace_back(*next.split, answer);
      read_subtree();
      answers_.pop_back();
    }
  }

  void read_prices(const PriceCase& prices) {
    PricedCase& priced = cases.emplace_back();
    price_sum_ = 0;
    left_of_pairs_.clear();
    for (const auto& [split, answer] : answers_) charge_other_answer(split, answer);
    for (const auto& [room, block, price] : prices.cells) {
      count_price(price);
      priced.cells[{known(block, instance_.blocks()), known(room, instance_.rooms())}] += price;
      priced.bound -= price;
    }
    for (const auto& [talk, price] : prices.talks) {
      count_price(price);
      charges_of(talk).talk_anywhere[talk] -= price;
      priced.bound += price;
    }
    for (const ClashPrice& clash : prices.clashes) read_clash(clash);
  }

  void charge_other_answer(const Split& split, bool answer) {
    limit_.spend(steps_per_entry);
    if (split.kind == Split::Kind::TrackInRoom) {
      TrackCharges& charges = charges_of(split.track);
      (answer ? charges.used_rooms : charges.barred_rooms)
          .insert(known(split.room, instance_.rooms()));
      return;
    }
    known(split.block, instance_.blocks());
    if (split.kind == Split::Kind::TrackInBlock) {
      TrackCharges& charges = charges_of(split.track);
      (answer ? charges.without_talk : charges.with_talk)[split.block] = dearest_item;
      return;
    }
    limit_.spend(steps_per_entry * instance_.blocks().size());
    for (const BlockId block : instance_.blocks().ids()) {
      if ((block == split.block) != answer)
        charges_of(split.talk).talk_in_block[{split.talk, block}] = dearest_item;
    }
  }

  /// With k members present the block has k(k - 1)/2 of their pairs, each worth the price. For any
  /// depth d, that is at least dk - d(d + 1)/2.
  void read_clash(const ClashPrice& clash) {
    const BlockId block = known(clash.block, instance_.blocks());
    const std::int64_t depth = clash.depth;
    if (depth < 1) throw UnsoundNumbers{"a clash has a depth below 1"};
    cases.back().bound -= count_price(clash.price, depth * (depth + 1) / 2);
    std::vector<std::span<const TalkId>> members;
    for (const TrackId track : clash.tracks) {
      TrackCharges& charges = charges_of(track);
      (clash.talks.empty() ? charges.with_session : charges.with_talk)[block] +=
          count_price(clash.price, depth);
      members.push_back(instance_.talks_of(track));
    }
    for (const TalkId& talk : clash.talks) {
      charges_of(talk).talk_in_block[{talk, block}] += count_price(clash.price, depth);
      members.emplace_back(&talk, 1);
    }
    for (std::size_t later = 0; later < members.size(); ++later) {
      limit_.spend(static_cast<std::int64_t>(later));
      for (std::size_t first = 0; first < later; ++first) {
        if (clash.talks.empty()) {
          draw_on_pair(clash.tracks[first], clash.tracks[later], clash);
          continue;
        }
        for (const TalkId one : members[first]) {
          limit_.spend(1);
          for (const TalkId other : members[later]) draw_on_pair(one, other, clash);
        }
      }
    }
  }

  /// Several clashes may hold a pair, but together they may not ask for more than it costs.
  template <typename Id>
  void draw_on_pair(Id one, Id other, const ClashPrice& clash) {
    limit_.spend(steps_per_entry);
    if (other < one) std::swap(one, other);
    const auto [left, is_new] = left_of_pairs_.try_emplace(
        {std::is_same_v<Id, TalkId>, index_of(one), index_of(other), clash.block});
    if (is_new && one != other) left->second = in_price_units(pair_cost(one, other, clash.block));
    if ((left->second -= clash.price) >= 0) return;
    const schema::Wording say(instance_);
    throw UnsoundNumbers{fmt::format("it prices {} with {} in {} above what they cost", say(one),
                                     say(other), say(clash.block))};
  }

  bool share(std::span<const PersonId> some, std::span<const PersonId> sorted) {
    limit_.spend(20 * std::ssize(some));
    return std::ranges::any_of(
        some, [&](PersonId person) { return std::ranges::binary_search(sorted, person); });
  }

  Objective pair_cost(TrackId earlier, TrackId later, BlockId /*block*/) {
    using enum PreferenceTerm;
    return wishes_.weight(SimilarTracks) * penalty_of(wishes_.tracks[earlier].similar, later) +
           (share(instance_.chairs_of(earlier), instance_.chairs_of(later))
                ? wishes_.weight(ChairBlock)
                : 0);
  }

  Objective pair_cost(TalkId first, TalkId second, BlockId block) {
    using enum PreferenceTerm;
    const TalkPreferences& one = wishes_.talks[first];
    const TalkPreferences& other = wishes_.talks[second];
    const TrackId track = instance_.talks()[first].track;
    const TrackId other_track = instance_.talks()[second].track;
    if (track == other_track && one.slots + other.slots <= instance_.slots(block)) return 0;
    const auto chair_opposite = [&](auto persons) {
      return track != other_track && (share(one.*persons, instance_.chairs_of(other_track)) ||
                                      share(other.*persons, instance_.chairs_of(track)));
    };
    const bool by_presenter =
        share(one.presenters, other.presenters) || chair_opposite(&TalkPreferences::presenters);
    const bool by_attendee =
        share(one.attendees, other.attendees) || share(one.attendees, other.presenters) ||
        share(one.presenters, other.attendees) || chair_opposite(&TalkPreferences::attendees);
    return (by_presenter ? wishes_.weight(PresenterBlock) : 0) +
           (by_attendee ? wishes_.weight(AttendeeBlock) : 0);
  }

  Objective count_price(Objective price, std::int64_t times = 1) {
    limit_.spend(steps_per_entry);
    if (price < 0) throw UnsoundNumbers{"a price is negative"};
    if (price > (PriceBound::most_price_sum - price_sum_) / times)
      throw UnsoundNumbers{"its prices add up to more than the limit"};
    price_sum_ += price * times;
    return price * times;
  }

  template <typename Id, typename Row>
  static Id known(Id id, const Table<Id, Row>& table) {
    if (!table.contains(id)) throw UnsoundNumbers{"it names a row that the instance does not have"};
    return id;
  }

  TrackCharges& charges_of(TrackId track) {
    return cases.back().tracks[known(track, instance_.tracks())];
  }
  TrackCharges& charges_of(TalkId talk) {
    return charges_of(instance_.talks()[known(talk, instance_.talks())].track);
  }

  const Instance& instance_;
  const Preferences& wishes_;
  std::span<const PriceCase> rest_;
  StepLimit& limit_;
  std::vector<std::pair<Split, bool>> answers_;
  Objective price_sum_ = 0;
  std::map<std::tuple<bool, int, int, BlockId>, Objective> left_of_pairs_;
};

}  // namespace

std::vector<PricedCase> priced_cases(const Instance& instance, std::span<const PriceCase> tree,
                                     StepLimit& limit) {
  return CaseReader(instance, tree, limit).cases;
}

}  // namespace trackbench::validator::preferences
