#include "solver/preferences/bounds/pricing.hpp"
#include "solver/preferences/bounds/clashes.hpp"

namespace trackbench::solver::preferences {

bool keeps_to(const TrackPlan& plan, const Answers& answers, const Instance& instance) {
  int used_rooms = 0;
  for (const auto& entry : answers) {
    const Split& split = entry.first;
    const bool answer = entry.second;
    const bool is_of_talk = split.kind == Split::Kind::TalkInBlock;
    if (plan.track != (is_of_talk ? instance.talks()[split.talk].track : split.track)) continue;
    if (is_of_talk) {
      for (const auto& [talk, block] : plan.talks) {
        if (talk == split.talk && (block == split.block) != answer) return false;
      }
    } else if (split.kind == Split::Kind::TrackInBlock) {
      const auto is_there = [&](const auto& placed) { return placed.second == split.block; };
      if (std::ranges::any_of(plan.talks, is_there) != answer) return false;
    } else {
      const auto is_there = [&](const auto& session) { return session.second == split.room; };
      const bool uses_room = std::ranges::any_of(plan.sessions, is_there);
      if (answer ? plan.rooms_paid == 1 && !uses_room : uses_room) return false;
      used_rooms += answer ? 1 : 0;
    }
  }
  return used_rooms <= plan.rooms_paid;
}

Pricing::Pricing(const Instance& instance, double most_steps, WorkBudget& budget)
    : instance_(instance), labels_(instance.talks().size()), places_(instance.talks().size()) {
  std::vector<std::pair<double, TrackId>> tracks;
  for (const TrackId track : instance.tracks().ids()) {
    int place = 0;
    for (const TalkId talk : instance.talks_of(track)) places_[talk] = place++;
    if (place > 0) tracks.emplace_back(TrackPlanner::steps_for(instance, track, labels_), track);
  }
  std::ranges::sort(tracks);
  for (const auto& [steps, track] : tracks) {
    if (steps > most_steps / 4 || steps_ + steps > most_steps || budget.is_spent()) break;
    steps_ += steps;
    budget.spend(static_cast<std::int64_t>(steps));
    parts_.emplace(track, Part{{instance, track, labels_}, steps, {}});
  }
}

Objective* Pricing::talk_surcharges(TalkId talk) {
  return &parts_.at(instance_.talks()[talk].track)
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
      Surcharges::InBlock& extra = parts_.at(track).surcharges.blocks[index_of(clash.block)];
      (clash.talks.empty() ? extra.session : extra.any_talk) += clash.depth * clash.price;
    }
  }
}

void Pricing::charge_answers(const Answers& answers) {
  for (const auto& [split, answer] : answers) {
    if (split.kind == Split::Kind::TalkInBlock) {
      for (const BlockId block : instance_.blocks().ids()) {
        if ((block == split.block) != answer)
          talk_surcharges(split.talk)[index_of(block)] += prohibitive;
      }
      continue;
    }
    Surcharges& surcharges = parts_.at(split.track).surcharges;
    if (split.kind == Split::Kind::TrackInRoom) {
      (answer ? surcharges.used_rooms : surcharges.barred_rooms).push_back(split.room);
    } else {
      Surcharges::InBlock& extra = surcharges.blocks[index_of(split.block)];
      (answer ? extra.no_talk : extra.any_talk) += prohibitive;
    }
  }
}

std::optional<Pricing::PricedPlans> Pricing::evaluate(const PriceCase& prices,
                                                      const Answers& answers, WorkBudget& budget) {
  const auto blocks = static_cast<std::size_t>(instance_.blocks().size());
  const int rooms = instance_.rooms().size();
  for (auto& [track, part] : parts_) {
    part.surcharges = {std::vector<Surcharges::InBlock>(blocks),
                       std::vector<Objective>(instance_.talks_of(track).size() * blocks)};
  }
  charge_prices(prices);
  charge_answers(answers);
  PricedPlans priced;
  std::vector<Objective> cell_prices(blocks * rooms);
  for (const auto& [room, block, price] : prices.cells) {
    cell_prices[index_of(block) * rooms + index_of(room)] = price;
    priced.bound -= price;
  }
  for (const TalkPrice& talk : prices.talks) priced.bound += talk.price;
  for (const ClashPrice& clash : prices.clashes) priced.bound -= allowance_of(clash) * clash.price;
  for (auto& [track, part] : parts_) {
    if (budget.is_spent()) return std::nullopt;
    auto plan = part.planner.cheapest_plan(cell_prices, part.surcharges, budget);
    // The validator caps sums of surcharges, so a payment counts only as far as it surely agrees.
    priced.bound += std::min(plan ? plan->payment : prohibitive, prohibitive / 2);
    if (plan && keeps_to(*plan, answers, instance_)) priced.plans.push_back(std::move(*plan));
  }
  return priced;
}

bool Pricing::set_apart(const std::vector<TalkId>& talks, double most_steps, WorkBudget& budget) {
  const TrackId track = instance_.talks()[talks[0]].track;
  TrackPlanner::Labels labels = labels_;
  for (const TalkId talk : talks) labels[talk] = last_label_ + 1;
  const double steps = TrackPlanner::steps_for(instance_, track, labels);
  Part& part = parts_.at(track);
  if (steps > most_steps || steps <= part.steps) return false;
  ++last_label_;
  labels_ = std::move(labels);
  steps_ += steps - part.steps;
  budget.spend(4 * static_cast<std::int64_t>(steps));
  part = {{instance_, track, labels_}, steps, {}};
  return true;
}

std::vector<TrackId> Pricing::tracks() const {
  std::vector<TrackId> tracks;
  tracks.reserve(parts_.size());
  for (const auto& part : parts_) tracks.push_back(part.first);
  return tracks;
}

PriceBound Pricing::frame() const {
  PriceBound frame;
  frame.groups.resize(last_label_);
  for (const TalkId talk : labels_.ids()) {
    if (labels_[talk] > 0) frame.groups[labels_[talk] - 1].push_back(talk);
  }
  std::erase(frame.groups, std::vector<TalkId>());
  for (const TrackId track : instance_.tracks().ids()) {
    if (!parts_.contains(track) && !instance_.talks_of(track).empty())
      frame.left_out.push_back(track);
  }
  return frame;
}

}  // namespace trackbench::solver::preferences
