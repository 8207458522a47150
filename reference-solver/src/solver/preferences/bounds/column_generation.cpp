// Column generation for one branch of the price bound. A column is a pattern, which is a relaxed
// schedule of one track. The dual values of the restricted master problem are prices, under which
// the pricing problem finds each track's cheapest pattern. That gives a Lagrangian bound, and new
// columns. When no column improves the master problem, the relaxation is tightened where its
// solution is too optimistic: by a row for a violated clash (see clashes.hpp), or by counting more
// exactly the talks that the solution places too often or too seldom.
#include "solver/preferences/bounds/column_generation.hpp"

#include <cmath>

#include "solver/preferences/costs.hpp"

namespace trackbench::solver::preferences {
namespace {

constexpr double max_price_cap = 1e7;
/// Limits on the work of one track's subproblem. The larger one applies only when nothing else
/// tightens the relaxation.
constexpr double small_track_steps = 3e4;
constexpr double max_track_steps = 6e5;

}  // namespace

ColumnGeneration::ColumnGeneration(const Instance& instance, Pricing& pricing,
                                   const std::vector<TrackPattern>& patterns, WorkBudget& budget)
    : instance_(instance),
      pricing_(pricing),
      budget_(budget),
      master_(instance, patterns),
      talk_classes_(instance.talks().size()) {
  for (const TrackPattern& pattern : patterns) {
    std::map<std::vector<Objective>, int> classes;
    for (const TalkId talk : instance.talks_of(pattern.track)) {
      const TalkPreferences& preference = instance.preferences().talks[talk];
      std::vector<Objective> traits = block_costs_of(instance, talk);
      traits.insert(traits.end(),
                    {preference.slots, is_ordered(instance, talk) ? preference.order : 0});
      talk_classes_[talk] = classes.try_emplace(std::move(traits), class_count_++).first->second;
    }
  }
}

void ColumnGeneration::improve(Branch& branch, Objective target) {
  branch.splits.clear();
  branch.is_finished = false;
  master_.set_branch(branch.decisions, branch.price_cap);
  while (points_of(branch.bound) < target) {
    master_.solve(budget_);
    // Pricing cannot prove a bound above the master problem's cost. So skip it if that cost is
    // within 0.02 points of the bound.
    const bool may_gain =
        master_.cost() * PriceBound::unit > static_cast<double>(branch.bound + 20);
    if (may_gain && add_columns(branch)) continue;
    if (budget_.is_spent()) return;
    if (master_.uses_artificial_variables()) {
      if (branch.price_cap >= max_price_cap) break;
      branch.price_cap = std::min(4 * branch.price_cap, max_price_cap);
    } else if (!tighten()) {
      if (budget_.is_spent()) return;
      branch.splits = branching_candidates(branch.decisions);
      break;
    }
    master_.set_branch(branch.decisions, branch.price_cap);
  }
  branch.is_finished = true;
}

/// Returns whether a column was added. Dual values oscillate, so the pricing problem is first
/// solved for prices between the dual values and the best prices so far (dual smoothing).
bool ColumnGeneration::add_columns(Branch& branch) {
  for (const double smoothing : {0.7, 0.0}) {
    MasterProblem::RowPrices prices = master_.duals();
    for (std::size_t row = 0; row < prices.size(); ++row) {
      const double best = row < branch.prices.size() ? branch.prices[row] : 0;
      prices[row] += smoothing * (best - prices[row]);
    }
    master_.round(prices);
    auto priced = pricing_.evaluate(master_.price_case(prices), branch.decisions, budget_);
    if (!priced) return false;
    bool has_added = false;
    for (TrackPattern& pattern : priced->patterns)
      has_added |= master_.add_if_improving(std::move(pattern), prices);
    if (priced->bound > branch.bound) {
      branch.bound = priced->bound;
      branch.prices = std::move(prices);
    }
    if (has_added) return true;
  }
  return false;
}

bool ColumnGeneration::tighten() {
  const bool has_new_clash = add_clashes(false);
  return correct_miscounts(small_track_steps) || has_new_clash || add_clashes(true) ||
         correct_miscounts(max_track_steps);
}

bool ColumnGeneration::add_clashes(bool of_talks) {
  bool has_added = false;
  for (const auto& clash :
       master_.clash_graph().violated_clashes(master_.solution(), of_talks, budget_)) {
    if (budget_.is_spent() || !master_.add_clash_row(clash)) continue;
    budget_.spend(50'000);
    has_added = true;
    for (const TalkId talk : clash.talks) talk_classes_[talk] = class_count_++;
  }
  return has_added;
}

/// A pattern *miscounts* a class of talks if it places more or fewer of them than exist. For each
/// track, this makes the most miscounted class a group of its own in the subproblem (see
/// `TrackSubproblem::Labels`), which rules out all such patterns. If that would make the subproblem
/// too slow, it adds master rows instead, which demand only that the talks are placed often enough
/// on average.
bool ColumnGeneration::correct_miscounts(double max_steps) {
  struct Miscount {
    std::vector<TalkId> talks;
    double net = 0;
    double gross = 0;
  };
  std::map<TrackId, std::map<int, Miscount>> tracks;
  for (const auto& [pattern, share] : master_.solution()) {
    std::map<int, Miscount>& classes = tracks[pattern->track];
    const bool is_new = classes.empty();
    std::map<int, int> surplus;
    for (const TalkId talk : instance_.talks_of(pattern->track)) {
      if (is_new) classes[talk_classes_[talk]].talks.push_back(talk);
      --surplus[talk_classes_[talk]];
    }
    for (const auto& placed : pattern->talks) ++surplus[talk_classes_[placed.first]];
    for (const auto& [talk_class, count] : surplus) {
      classes[talk_class].net += share * count;
      classes[talk_class].gross += share * std::abs(count);
    }
    budget_.spend(200 * std::ssize(pattern->talks));
  }
  bool has_changed = false;
  for (const auto& [track, classes] : tracks) {
    const Miscount& worst = std::ranges::max_element(classes, {}, [](const auto& entry) {
                              return entry.second.gross;
                            })->second;
    if (worst.gross < 0.01 || budget_.is_spent()) continue;
    if (pricing_.make_group(worst.talks, max_steps, budget_)) {
      master_.rule_out_miscounts(worst.talks);
      has_changed = true;
      continue;
    }
    for (const auto& entry : classes) {
      if (entry.second.net < -0.001) has_changed |= master_.add_talks_row(entry.second.talks);
    }
  }
  return has_changed;
}

std::vector<Split> ColumnGeneration::branching_candidates(const Decisions& decisions) const {
  using enum Split::Kind;
  std::map<int, int> class_sizes;
  for (const int talk_class : talk_classes_) ++class_sizes[talk_class];
  std::map<SplitKey, double> shares;
  // The rooms of each pattern that uses more rooms than its `rooms_paid`. Branching on such a room
  // can raise the bound even if the solution is integral.
  std::set<SplitKey> underpaid;
  for (const auto& [pattern, share] : master_.solution()) {
    std::set<SplitKey> holds;
    for (const auto& cell : pattern->sessions)
      holds.insert({TrackInRoom, pattern->track, {}, {}, cell.second});
    if (std::ssize(holds) > pattern->rooms_paid) underpaid.insert(holds.begin(), holds.end());
    for (const auto& [talk, block] : pattern->talks) {
      holds.insert({TrackInBlock, pattern->track, {}, block, {}});
      if (class_sizes[talk_classes_[talk]] == 1) holds.insert({TalkInBlock, {}, talk, block, {}});
    }
    for (const SplitKey& key : holds) shares[key] += share;
  }
  std::vector<std::pair<double, Split>> ranked;
  for (const auto& [key, share] : shares) {
    const Split split = std::apply([](auto... fields) { return Split{fields...}; }, key);
    const double fractionality =
        std::max(std::min(share, 1 - share), underpaid.contains(key) ? 0.02 : 0);
    if (fractionality > 0.01 &&
        std::ranges::count(decisions, split, &Decisions::value_type::first) == 0)
      ranked.emplace_back(-fractionality * (split.kind == TrackInBlock ? 1 : 0.5), split);
  }
  std::ranges::stable_sort(ranked, {}, &std::pair<double, Split>::first);
  std::vector<Split> splits;
  splits.reserve(ranked.size());
  for (const auto& entry : ranked) splits.push_back(entry.second);
  return splits;
}

}  // namespace trackbench::solver::preferences
