// The restricted master problem of the price bound. A column is a pattern, which is a relaxed
// schedule of one track. The rows say that each track has one pattern, that a cell holds at most
// one session, that certain talks are placed often enough, and that conflicting tracks or talks in
// one block pay their penalty (a clash). All rows but the tracks' are added only once a solution
// violates them, which keeps the program small.
//
// Each row has an artificial variable that violates it at the cost `price_cap`, so no dual value
// exceeds that cap. The cap starts low and is raised when needed. This stabilises the early prices,
// even if the instance's weights differ by orders of magnitude.
#include "solver/preferences/bounds/master_problem.hpp"

namespace trackbench::solver::preferences {
namespace {

constexpr auto units_per_point = static_cast<double>(PriceBound::unit);
/// The extra cost of a forbidden pattern, or of no pattern at all, as a multiple of the price cap.
constexpr double artificial_column_factor = 64;
constexpr double zero_tolerance = 1e-4;

Objective whole_units(double points) {
  return static_cast<Objective>(points * units_per_point + 0.5);  // NOLINT: never negative
}

std::vector<TrackId> tracks_of(const std::vector<TrackPattern>& patterns) {
  std::vector<TrackId> tracks;
  tracks.reserve(patterns.size());
  for (const TrackPattern& pattern : patterns) tracks.push_back(pattern.track);
  return tracks;
}

}  // namespace

MasterProblem::MasterProblem(const Instance& instance, const std::vector<TrackPattern>& patterns)
    : instance_(instance),
      graph_(instance, tracks_of(patterns)),
      rows_of_track_(instance.tracks().size()) {
  for (const TrackPattern& pattern : patterns) {
    add_row({.kind = Row::Kind::Track, .members = {.tracks = {pattern.track}}}, 1);
    initial_costs_.push_back(static_cast<double>(pattern.priced_cost) / units_per_point);
    patterns_[simplex_.add_column(entries_of(pattern), initial_costs_.back())] = {
        pattern, initial_costs_.back()};
  }
}

int MasterProblem::coefficient(const Row& row, const TrackPattern& pattern) {
  const ClashPrice& members = row.members;
  if (row.kind == Row::Kind::Cell)
    return static_cast<int>(
        std::ranges::count(pattern.sessions, std::pair(members.block, row.room)));
  const bool is_member = std::ranges::binary_search(members.tracks, pattern.track);
  if (members.talks.empty()) {
    const auto is_there = [&](const auto& session) { return session.first == members.block; };
    const bool counts = is_member && (row.kind == Row::Kind::Track ||
                                      std::ranges::any_of(pattern.sessions, is_there));
    return counts ? members.depth : 0;
  }
  int count = 0;
  for (const auto& [talk, block] : pattern.talks) {
    if (row.kind == Row::Kind::Clash && block != members.block) continue;
    if (is_member) return members.depth;
    count += std::ranges::binary_search(members.talks, talk) ? 1 : 0;
  }
  return row.kind == Row::Kind::Talks ? -count : members.depth * count;
}

std::vector<Simplex::Entry> MasterProblem::entries_of(const TrackPattern& pattern) const {
  std::vector<Simplex::Entry> entries;
  for (const int row : rows_of_track_[pattern.track]) {
    if (const int value = coefficient(rows_[row], pattern); value != 0)
      entries.push_back({row, static_cast<double>(value)});
  }
  for (const auto& cell : pattern.sessions) {
    if (const auto found = cell_rows_.find(cell); found != cell_rows_.end())
      entries.push_back({found->second, 1});
  }
  return entries;
}

bool MasterProblem::is_full() const {
  constexpr int max_rows = 1500;
  return simplex_.rows() >= max_rows;
}

void MasterProblem::add_row(Row row, double bound) {
  std::set<TrackId> tracks(row.members.tracks.begin(), row.members.tracks.end());
  for (const TalkId talk : row.members.talks) tracks.insert(instance_.talks()[talk].track);
  for (const TrackId track : tracks) rows_of_track_[track].push_back(simplex_.rows());
  std::vector<Simplex::Entry> entries;
  for (const auto& [column, known] : patterns_) {
    if (row.kind != Row::Kind::Cell && !tracks.contains(known.pattern.track)) continue;
    if (const int value = coefficient(row, known.pattern); value != 0)
      entries.push_back({column, static_cast<double>(value)});
  }
  for (const int pair : row.pairs) entries.push_back({pairs_[pair].column, -1});
  // Perturb each right-hand side differently, so that degeneracy does not stall the simplex method.
  if (row.kind != Row::Kind::Track) bound += 1e-7 * (1 + simplex_.rows() * 7919 % 1009 / 1009.0);
  simplex_.set_cost(simplex_.excess_of(simplex_.add_row(entries, bound)), price_cap_);
  rows_.push_back(std::move(row));
}

void MasterProblem::set_branch(const Decisions& decisions, double price_cap) {
  price_cap_ = price_cap;
  for (int row = 0; row < simplex_.rows(); ++row) {
    const bool is_track = rows_[row].kind == Row::Kind::Track;
    if (is_track)
      simplex_.set_cost(simplex_.slack_of(row),
                        initial_costs_[row] + artificial_column_factor * price_cap);
    simplex_.set_cost(simplex_.excess_of(row), price_cap * (is_track ? 1000 : 1));
  }
  for (auto& [column, known] : patterns_) {
    known.is_allowed = !known.is_miscounted && satisfies(known.pattern, decisions, instance_);
    simplex_.set_cost(column,
                      known.cost + (known.is_allowed ? 0 : artificial_column_factor * price_cap));
  }
}

void MasterProblem::solve(WorkBudget& budget) {
  simplex_.solve(budget);
  while (!budget.is_spent() && add_violated_cell_rows()) simplex_.solve(budget);
  budget.spend(100 * std::ssize(patterns_));
  drop_expensive_columns();
}

bool MasterProblem::add_violated_cell_rows() {
  std::map<std::pair<BlockId, RoomId>, double> uses;
  for (const auto& [pattern, share] : solution()) {
    for (const auto& cell : pattern->sessions) uses[cell] += share;
  }
  const int rows = simplex_.rows();
  for (const auto& [cell, use] : uses) {
    if (use > 1 + zero_tolerance && !is_full() && cell_rows_.emplace(cell, simplex_.rows()).second)
      add_row({.kind = Row::Kind::Cell, .room = cell.second, .members = {cell.first}}, 1);
  }
  return simplex_.rows() > rows;
}

/// Drops the columns with the highest reduced costs. Pricing finds them again if they are needed.
void MasterProblem::drop_expensive_columns() {
  const std::size_t kept = 500 + 3 * rows_.size();
  if (patterns_.size() < 2 * kept) return;
  std::vector<std::pair<double, int>> ranked;
  for (const auto& entry : patterns_)
    ranked.emplace_back(simplex_.reduced_cost(entry.first), entry.first);
  std::ranges::sort(ranked);
  for (std::size_t rank = kept; rank < ranked.size(); ++rank) {
    if (simplex_.remove_column(ranked[rank].second)) patterns_.erase(ranked[rank].second);
  }
}

bool MasterProblem::uses_artificial_variables() const {
  for (int row = 0; row < simplex_.rows(); ++row) {
    if (simplex_.value(simplex_.excess_of(row)) > zero_tolerance ||
        (rows_[row].kind == Row::Kind::Track &&
         simplex_.value(simplex_.slack_of(row)) > zero_tolerance))
      return true;
  }
  return std::ranges::any_of(patterns_, [&](const auto& entry) {
    return !entry.second.is_allowed && simplex_.value(entry.first) > zero_tolerance;
  });
}

MasterSolution MasterProblem::solution() const {
  MasterSolution solution;
  for (const auto& [column, known] : patterns_) {
    if (simplex_.value(column) > zero_tolerance)
      solution.emplace_back(&known.pattern, simplex_.value(column));
  }
  return solution;
}

MasterProblem::RowPrices MasterProblem::duals() const {
  RowPrices prices(rows_.size());
  for (std::size_t row = initial_costs_.size(); row < rows_.size(); ++row) {
    const double price = -simplex_.dual(static_cast<int>(row));
    prices[row] = price > 0 ? std::min(price, price_cap_) : 0;
  }
  return prices;
}

void MasterProblem::round(RowPrices& prices) const {
  std::vector<Objective> drawn(pairs_.size());
  Objective left = PriceBound::most_price_sum;
  for (std::size_t row = 0; row < prices.size(); ++row) {
    const ClashPrice& members = rows_[row].members;
    const Objective times =
        right_hand_side_of(members) +
        members.depth * (std::ssize(members.tracks) + std::ssize(members.talks));
    Objective price = std::min(whole_units(prices[row]), left / times);
    for (const int pair : rows_[row].pairs)
      price = std::min(price, to_price_unit(pairs_[pair].cost) - drawn[pair]);
    for (const int pair : rows_[row].pairs) drawn[pair] += price;
    left -= price * times;
    prices[row] = static_cast<double>(price) / units_per_point;
  }
}

PriceCase MasterProblem::price_case(const RowPrices& rounded) const {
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

bool MasterProblem::add_if_improving(TrackPattern pattern, const RowPrices& rounded) {
  std::vector<Simplex::Entry> entries = entries_of(pattern);
  Objective own = pattern.priced_cost;
  for (const auto& [row, value] : entries) {
    if (row < std::ssize(rounded)) own -= static_cast<Objective>(value) * whole_units(rounded[row]);
  }
  const double cost = static_cast<double>(own) / units_per_point;
  if (simplex_.reduced_cost(entries, cost) > -10 * simplex_.tolerance()) return false;
  patterns_[simplex_.add_column(std::move(entries), cost)] = {std::move(pattern), cost};
  return true;
}

bool MasterProblem::add_talks_row(const std::vector<TalkId>& talks) {
  if (is_full() || !known_talks_rows_.insert(talks).second) return false;
  add_row({.kind = Row::Kind::Talks, .members = {.talks = talks}},
          -static_cast<double>(talks.size()));
  return true;
}

bool MasterProblem::add_clash_row(const ClashPrice& clash) {
  if (is_full() ||
      !known_clash_rows_.emplace(clash.block, clash.tracks, clash.talks, clash.depth).second)
    return false;
  Row row{.kind = Row::Kind::Clash, .members = clash};
  for (const auto& [pair, cost] : graph_.pairs_of(clash)) {
    const auto [place, is_new] =
        pair_places_.try_emplace({clash.block, pair}, static_cast<int>(pairs_.size()));
    if (is_new) pairs_.push_back({simplex_.add_column({}, static_cast<double>(cost)), cost});
    row.pairs.push_back(place->second);
  }
  add_row(std::move(row), static_cast<double>(right_hand_side_of(clash)));
  return true;
}

void MasterProblem::rule_out_miscounts(const std::vector<TalkId>& talks) {
  const Row row{.kind = Row::Kind::Talks, .members = {.talks = talks}};
  for (auto& [column, known] : patterns_) {
    if (known.pattern.track == instance_.talks()[talks[0]].track &&
        -coefficient(row, known.pattern) != std::ssize(talks))
      known.is_miscounted = true;
  }
}

}  // namespace trackbench::solver::preferences
