// Rows are added only once the mix breaks them, which keeps the program small. Any row may be
// broken at the cost of the price cap, so no price passes the cap: starting low and raising it
// keeps early prices sensible, however far the weights lie apart.
#include "solver/preferences/bounds/plan_mixer.hpp"

namespace trackbench::solver::preferences {
namespace {

constexpr auto units_per_point = static_cast<double>(PriceBound::unit);
/// What a track pays, in price caps, for a plan that is ruled out or for none.
constexpr double caps_for_no_plan = 64;
constexpr double least_share = 1e-4;

Objective whole_units(double points) {
  return static_cast<Objective>(points * units_per_point + 0.5);  // NOLINT: never negative
}

std::vector<TrackId> tracks_of(const std::vector<TrackPlan>& plans) {
  std::vector<TrackId> tracks;
  tracks.reserve(plans.size());
  for (const TrackPlan& plan : plans) tracks.push_back(plan.track);
  return tracks;
}

}  // namespace

PlanMixer::PlanMixer(const Instance& instance, const std::vector<TrackPlan>& plans)
    : instance_(instance),
      graph_(instance, tracks_of(plans)),
      rows_of_track_(instance.tracks().size()) {
  for (const TrackPlan& plan : plans) {
    add_row({.kind = Row::Kind::Track, .members = {.tracks = {plan.track}}}, 1);
    first_costs_.push_back(static_cast<double>(plan.payment) / units_per_point);
    plans_[simplex_.add_column(entries_of(plan), first_costs_.back())] = {plan,
                                                                          first_costs_.back()};
  }
}

int PlanMixer::coefficient(const Row& row, const TrackPlan& plan) {
  const ClashPrice& members = row.members;
  if (row.kind == Row::Kind::Cell)
    return static_cast<int>(std::ranges::count(plan.sessions, std::pair(members.block, row.room)));
  const bool is_member = std::ranges::binary_search(members.tracks, plan.track);
  if (members.talks.empty()) {
    const auto is_there = [&](const auto& session) { return session.first == members.block; };
    const bool counts =
        is_member && (row.kind == Row::Kind::Track || std::ranges::any_of(plan.sessions, is_there));
    return counts ? members.depth : 0;
  }
  int count = 0;
  for (const auto& [talk, block] : plan.talks) {
    if (row.kind == Row::Kind::Clash && block != members.block) continue;
    if (is_member) return members.depth;
    count += std::ranges::binary_search(members.talks, talk) ? 1 : 0;
  }
  return row.kind == Row::Kind::Talks ? -count : members.depth * count;
}

std::vector<Simplex::Entry> PlanMixer::entries_of(const TrackPlan& plan) const {
  std::vector<Simplex::Entry> entries;
  for (const int row : rows_of_track_[plan.track]) {
    if (const int value = coefficient(rows_[row], plan); value != 0)
      entries.push_back({row, static_cast<double>(value)});
  }
  for (const auto& cell : plan.sessions) {
    if (const auto found = cell_rows_.find(cell); found != cell_rows_.end())
      entries.push_back({found->second, 1});
  }
  return entries;
}

bool PlanMixer::is_full() const {
  constexpr int most_rows = 1500;
  return simplex_.rows() >= most_rows;
}

void PlanMixer::add_row(Row row, double bound) {
  std::set<TrackId> tracks(row.members.tracks.begin(), row.members.tracks.end());
  for (const TalkId talk : row.members.talks) tracks.insert(instance_.talks()[talk].track);
  for (const TrackId track : tracks) rows_of_track_[track].push_back(simplex_.rows());
  std::vector<Simplex::Entry> entries;
  for (const auto& [column, known] : plans_) {
    if (row.kind != Row::Kind::Cell && !tracks.contains(known.plan.track)) continue;
    if (const int value = coefficient(row, known.plan); value != 0)
      entries.push_back({column, static_cast<double>(value)});
  }
  for (const int pair : row.pairs) entries.push_back({pairs_[pair].column, -1});
  // A little room, different in each row, keeps the simplex method from stalling.
  if (row.kind != Row::Kind::Track) bound += 1e-7 * (1 + simplex_.rows() * 7919 % 1009 / 1009.0);
  simplex_.set_cost(simplex_.excess_of(simplex_.add_row(entries, bound)), price_cap_);
  rows_.push_back(std::move(row));
}

void PlanMixer::set_terms(const Answers& answers, double price_cap) {
  price_cap_ = price_cap;
  for (int row = 0; row < simplex_.rows(); ++row) {
    const bool is_track = rows_[row].kind == Row::Kind::Track;
    if (is_track)
      simplex_.set_cost(simplex_.slack_of(row), first_costs_[row] + caps_for_no_plan * price_cap);
    simplex_.set_cost(simplex_.excess_of(row), price_cap * (is_track ? 1000 : 1));
  }
  for (auto& [column, known] : plans_) {
    known.is_allowed = !known.is_miscounted && keeps_to(known.plan, answers, instance_);
    simplex_.set_cost(column, known.cost + (known.is_allowed ? 0 : caps_for_no_plan * price_cap));
  }
}

void PlanMixer::solve(WorkBudget& budget) {
  simplex_.solve(budget);
  while (!budget.is_spent() && limit_cells()) simplex_.solve(budget);
  budget.spend(100 * std::ssize(plans_));
  forget_dear_plans();
}

bool PlanMixer::limit_cells() {
  std::map<std::pair<BlockId, RoomId>, double> uses;
  for (const auto& [plan, share] : mix()) {
    for (const auto& cell : plan->sessions) uses[cell] += share;
  }
  const int rows = simplex_.rows();
  for (const auto& [cell, use] : uses) {
    if (use > 1 + least_share && !is_full() && cell_rows_.emplace(cell, simplex_.rows()).second)
      add_row({.kind = Row::Kind::Cell, .room = cell.second, .members = {cell.first}}, 1);
  }
  return simplex_.rows() > rows;
}

/// Pricing finds them again if they are needed.
void PlanMixer::forget_dear_plans() {
  const std::size_t kept = 500 + 3 * rows_.size();
  if (plans_.size() < 2 * kept) return;
  std::vector<std::pair<double, int>> ranked;
  for (const auto& entry : plans_)
    ranked.emplace_back(simplex_.reduced_cost(entry.first), entry.first);
  std::ranges::sort(ranked);
  for (std::size_t rank = kept; rank < ranked.size(); ++rank) {
    if (simplex_.remove_column(ranked[rank].second)) plans_.erase(ranked[rank].second);
  }
}

bool PlanMixer::is_held_by_cap() const {
  for (int row = 0; row < simplex_.rows(); ++row) {
    if (simplex_.value(simplex_.excess_of(row)) > least_share ||
        (rows_[row].kind == Row::Kind::Track &&
         simplex_.value(simplex_.slack_of(row)) > least_share))
      return true;
  }
  return std::ranges::any_of(plans_, [&](const auto& entry) {
    return !entry.second.is_allowed && simplex_.value(entry.first) > least_share;
  });
}

PlanMix PlanMixer::mix() const {
  PlanMix mix;
  for (const auto& [column, known] : plans_) {
    if (simplex_.value(column) > least_share) mix.emplace_back(&known.plan, simplex_.value(column));
  }
  return mix;
}

PlanMixer::RowPrices PlanMixer::duals() const {
  RowPrices prices(rows_.size());
  for (std::size_t row = first_costs_.size(); row < rows_.size(); ++row) {
    const double price = -simplex_.dual(static_cast<int>(row));
    prices[row] = price > 0 ? std::min(price, price_cap_) : 0;
  }
  return prices;
}

void PlanMixer::round(RowPrices& prices) const {
  std::vector<Objective> drawn(pairs_.size());
  Objective left = PriceBound::most_price_sum;
  for (std::size_t row = 0; row < prices.size(); ++row) {
    const ClashPrice& members = rows_[row].members;
    const Objective times = allowance_of(members) + members.depth * (std::ssize(members.tracks) +
                                                                     std::ssize(members.talks));
    Objective price = std::min(whole_units(prices[row]), left / times);
    for (const int pair : rows_[row].pairs)
      price = std::min(price, to_price_unit(pairs_[pair].cost) - drawn[pair]);
    for (const int pair : rows_[row].pairs) drawn[pair] += price;
    left -= price * times;
    prices[row] = static_cast<double>(price) / units_per_point;
  }
}

PriceCase PlanMixer::price_case(const RowPrices& rounded) const {
  PriceCase prices;
  std::map<TalkId, Objective> talk_prices;
  for (std::size_t place = 0; place < rounded.size(); ++place) {
    const Row& row = rows_[place];
    const Objective price = whole_units(rounded[place]);
    if (price == 0) continue;
    if (row.kind == Row::Kind::Cell) {
      prices.cells.push_back({row.room, row.members.block, price});
    } else if (row.kind == Row::Kind::Clash) {
      prices.clashes.emplace_back(row.members).price = price;
    } else {
      for (const TalkId talk : row.members.talks) talk_prices[talk] += price;
    }
  }
  std::ranges::sort(prices.cells, {},
                    [](const CellPrice& cell) { return std::pair(cell.block, cell.room); });
  for (const auto& [talk, price] : talk_prices) prices.talks.push_back({talk, price});
  return prices;
}

bool PlanMixer::offer(TrackPlan plan, const RowPrices& rounded) {
  std::vector<Simplex::Entry> entries = entries_of(plan);
  Objective own = plan.payment;
  for (const auto& [row, value] : entries) {
    if (row < std::ssize(rounded)) own -= static_cast<Objective>(value) * whole_units(rounded[row]);
  }
  const double cost = static_cast<double>(own) / units_per_point;
  if (simplex_.reduced_cost(entries, cost) > -10 * simplex_.tolerance()) return false;
  plans_[simplex_.add_column(std::move(entries), cost)] = {std::move(plan), cost};
  return true;
}

bool PlanMixer::require_talks(const std::vector<TalkId>& talks) {
  if (is_full() || !required_talks_.insert(talks).second) return false;
  add_row({.kind = Row::Kind::Talks, .members = {.talks = talks}},
          -static_cast<double>(talks.size()));
  return true;
}

bool PlanMixer::limit_clash(const ClashPrice& clash) {
  if (is_full() ||
      !limited_clashes_.emplace(clash.block, clash.tracks, clash.talks, clash.depth).second)
    return false;
  Row row{.kind = Row::Kind::Clash, .members = clash};
  for (const auto& [pair, cost] : graph_.pairs_of(clash)) {
    const auto [place, is_new] =
        pair_places_.try_emplace({clash.block, pair}, static_cast<int>(pairs_.size()));
    if (is_new) pairs_.push_back({simplex_.add_column({}, static_cast<double>(cost)), cost});
    row.pairs.push_back(place->second);
  }
  add_row(std::move(row), static_cast<double>(allowance_of(clash)));
  return true;
}

void PlanMixer::rule_out_miscounts(const std::vector<TalkId>& talks) {
  const Row row{.kind = Row::Kind::Talks, .members = {.talks = talks}};
  for (auto& [column, known] : plans_) {
    if (known.plan.track == instance_.talks()[talks[0]].track &&
        -coefficient(row, known.plan) != std::ssize(talks))
      known.is_miscounted = true;
  }
}

}  // namespace trackbench::solver::preferences
