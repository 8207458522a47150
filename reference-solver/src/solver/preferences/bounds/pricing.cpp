// Evaluates the Lagrangian function of `preferences`. The prices and the branching decisions become
// surcharges on each track's own costs, and each track's subproblem is solved alone. The sum of
// their optima, minus each price times the right-hand side of its row, is a lower bound on the
// branch. A decision is enforced by a prohibitive surcharge on whatever contradicts it.
#include "solver/preferences/bounds/pricing.hpp"
#include "solver/preferences/bounds/clashes.hpp"

namespace trackbench::solver::preferences {

bool satisfies(const TrackPattern& pattern, const Decisions& decisions, const Instance& instance) {
  int used_rooms = 0;
  for (const auto& entry : decisions) {
    const Split& split = entry.first;
    const bool is_yes = entry.second;
    const bool is_of_talk = split.kind == Split::Kind::TalkInBlock;
    if (pattern.track != (is_of_talk ? instance.talks()[split.talk].track : split.track)) continue;
    if (is_of_talk) {
      for (const auto& [talk, block] : pattern.talks) {
        if (talk == split.talk && (block == split.block) != is_yes) return false;
      }
    } else if (split.kind == Split::Kind::TrackInBlock) {
      const auto is_there = [&](const auto& placed) { return placed.second == split.block; };
      if (std::ranges::any_of(pattern.talks, is_there) != is_yes) return false;
    } else {
      const auto is_there = [&](const auto& session) { return session.second == split.room; };
      const bool uses_room = std::ranges::any_of(pattern.sessions, is_there);
      if (is_yes ? pattern.rooms_paid == 1 && !uses_room : uses_room) return false;
      used_rooms += is_yes ? 1 : 0;
    }
  }
  return used_rooms <= pattern.rooms_paid;
}

Pricing::Pricing(const Instance& instance, double max_steps, WorkBudget& budget)
    : instance_(instance), labels_(instance.talks().size()), places_(instance.talks().size()) {
  std::vector<std::pair<double, TrackId>> tracks;
  for (const TrackId track : instance.tracks().ids()) {
    int place = 0;
    for (const TalkId talk : instance.talks_of(track)) places_[talk] = place++;
    if (place > 0) tracks.emplace_back(TrackSubproblem::steps_for(instance, track, labels_), track);
  }
  std::ranges::sort(tracks);
  for (const auto& [steps, track] : tracks) {
    if (steps > max_steps / 4 || steps_ + steps > max_steps || budget.is_spent()) break;
    steps_ += steps;
    budget.spend(static_cast<std::int64_t>(steps));
    tracks_.emplace(track, TrackData{{instance, track, labels_}, steps, {}});
  }
}

Objective* Pricing::talk_surcharges(TalkId talk) {
  return &tracks_.at(instance_.talks()[talk].track)
              .surcharges
              .talks[places_[talk] * static_cast<std::size_t>(instance_.blocks().size())];
}

void Pricing::charge_prices(const PriceCase& prices) {
  for (const auto& [talk, price] : prices.talks) {
    Objective* const surcharges = talk_surcharges(talk);
    for (int block = 0; block < instance_.blocks().size(); ++block) surcharges[block] -= price;
  }
  for (const ClashPrice& clash : prices.clashes) {
    for (const TalkId talk : clash.talks)
      talk_surcharges(talk)[index_of(clash.block)] += clash.depth * clash.price;
    for (const TrackId track : clash.tracks) {
      Surcharges::InBlock& extra = tracks_.at(track).surcharges.blocks[index_of(clash.block)];
      (clash.talks.empty() ? extra.session : extra.any_talk) += clash.depth * clash.price;
    }
  }
}

void Pricing::charge_decisions(const Decisions& decisions) {
  for (const auto& [split, is_yes] : decisions) {
    if (split.kind == Split::Kind::TalkInBlock) {
      for (const BlockId block : instance_.blocks().ids()) {
        if ((block == split.block) != is_yes)
          talk_surcharges(split.talk)[index_of(block)] += prohibitive;
      }
      continue;
    }
    Surcharges& surcharges = tracks_.at(split.track).surcharges;
    if (split.kind == Split::Kind::TrackInRoom) {
      (is_yes ? surcharges.used_rooms : surcharges.forbidden_rooms).push_back(split.room);
    } else {
      Surcharges::InBlock& extra = surcharges.blocks[index_of(split.block)];
      (is_yes ? extra.no_talk : extra.any_talk) += prohibitive;
    }
  }
}

std::optional<Pricing::Result> Pricing::evaluate(const PriceCase& prices,
                                                 const Decisions& decisions, WorkBudget& budget) {
  const auto blocks = static_cast<std::size_t>(instance_.blocks().size());
  const int rooms = instance_.rooms().size();
  for (auto& [track, data] : tracks_) {
    data.surcharges = {std::vector<Surcharges::InBlock>(blocks),
                       std::vector<Objective>(instance_.talks_of(track).size() * blocks)};
  }
  charge_prices(prices);
  charge_decisions(decisions);
  Result priced;
  std::vector<Objective> cell_prices(blocks * rooms);
  for (const auto& [room, block, price] : prices.cells) {
    cell_prices[index_of(block) * rooms + index_of(room)] = price;
    priced.bound -= price;
  }
  for (const TalkPrice& talk : prices.talks) priced.bound += talk.price;
  for (const ClashPrice& clash : prices.clashes)
    priced.bound -= right_hand_side_of(clash) * clash.price;
  for (auto& [track, data] : tracks_) {
    if (budget.is_spent()) return std::nullopt;
    auto pattern = data.subproblem.solve(cell_prices, data.surcharges, budget);
    // The validator caps sums of surcharges, so count a track's cost only up to a value at which
    // the validator certainly agrees.
    priced.bound += std::min(pattern ? pattern->priced_cost : prohibitive, prohibitive / 2);
    if (pattern && satisfies(*pattern, decisions, instance_))
      priced.patterns.push_back(std::move(*pattern));
  }
  return priced;
}

bool Pricing::make_group(const std::vector<TalkId>& talks, double max_steps, WorkBudget& budget) {
  const TrackId track = instance_.talks()[talks[0]].track;
  TrackSubproblem::Labels labels = labels_;
  for (const TalkId talk : talks) labels[talk] = last_label_ + 1;
  const double steps = TrackSubproblem::steps_for(instance_, track, labels);
  TrackData& data = tracks_.at(track);
  if (steps > max_steps || steps <= data.steps) return false;
  ++last_label_;
  labels_ = std::move(labels);
  steps_ += steps - data.steps;
  budget.spend(4 * static_cast<std::int64_t>(steps));
  data = {{instance_, track, labels_}, steps, {}};
  return true;
}

PriceBound Pricing::without_cases() const {
  PriceBound bound;
  bound.groups.resize(last_label_);
  for (const TalkId talk : labels_.ids()) {
    if (labels_[talk] > 0) bound.groups[labels_[talk] - 1].push_back(talk);
  }
  std::erase(bound.groups, std::vector<TalkId>());
  for (const TrackId track : instance_.tracks().ids()) {
    if (!tracks_.contains(track) && !instance_.talks_of(track).empty())
      bound.left_out.push_back(track);
  }
  return bound;
}

}  // namespace trackbench::solver::preferences
