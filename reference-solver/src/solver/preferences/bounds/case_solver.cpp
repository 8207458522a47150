// Column generation. The mixer's duals are prices; under them each track finds its cheapest plan;
// that gives a bound, and plans for the mixer. Once no plan helps, the relaxation is tightened
// where the mix exploits it: by a clash that it crowds, or by talks that it places too often or too
// seldom.
#include "solver/preferences/bounds/case_solver.hpp"

#include <cmath>

#include "solver/preferences/costs.hpp"

namespace trackbench::solver::preferences {
namespace {

constexpr double greatest_price_cap = 1e7;
/// A track may take the first of these for a set of prices, or the second if nothing else helps.
constexpr double few_track_steps = 3e4;
constexpr double most_track_steps = 6e5;

}  // namespace

CaseSolver::CaseSolver(const Instance& instance, Pricing& pricing,
                       const std::vector<TrackPlan>& plans, WorkBudget& budget)
    : instance_(instance),
      pricing_(pricing),
      budget_(budget),
      mixer_(instance, plans),
      kinds_(instance.talks().size()) {
  for (const TrackPlan& plan : plans) {
    std::map<std::vector<Objective>, int> kinds;
    for (const TalkId talk : instance.talks_of(plan.track)) {
      const TalkPreferences& wish = instance.preferences().talks[talk];
      std::vector<Objective> traits = block_costs_of(instance, talk);
      traits.insert(traits.end(), {wish.slots, is_ordered(instance, talk) ? wish.order : 0});
      kinds_[talk] = kinds.try_emplace(std::move(traits), kind_count_++).first->second;
    }
  }
}

void CaseSolver::improve(BoundedCase& bounded, Objective enough) {
  bounded.splits.clear();
  bounded.is_finished = false;
  mixer_.set_terms(bounded.answers, bounded.price_cap);
  while (points_of(bounded.bound) < enough) {
    mixer_.solve(budget_);
    const bool may_gain =
        mixer_.cost() * PriceBound::unit > static_cast<double>(bounded.bound + 20);
    if (may_gain && add_plans(bounded)) continue;
    if (budget_.is_spent()) return;
    if (mixer_.is_held_by_cap()) {
      if (bounded.price_cap >= greatest_price_cap) break;
      bounded.price_cap = std::min(4 * bounded.price_cap, greatest_price_cap);
    } else if (!tighten()) {
      if (budget_.is_spent()) return;
      bounded.splits = splits_of_mix(bounded.answers);
      break;
    }
    mixer_.set_terms(bounded.answers, bounded.price_cap);
  }
  bounded.is_finished = true;
}

/// Duals jump about, so it first tries prices between them and the best so far.
bool CaseSolver::add_plans(BoundedCase& bounded) {
  for (const double pull : {0.7, 0.0}) {
    PlanMixer::RowPrices prices = mixer_.duals();
    for (std::size_t row = 0; row < prices.size(); ++row) {
      const double best = row < bounded.prices.size() ? bounded.prices[row] : 0;
      prices[row] += pull * (best - prices[row]);
    }
    mixer_.round(prices);
    auto priced = pricing_.evaluate(mixer_.price_case(prices), bounded.answers, budget_);
    if (!priced) return false;
    bool has_added = false;
    for (TrackPlan& plan : priced->plans) has_added |= mixer_.offer(std::move(plan), prices);
    if (priced->bound > bounded.bound) {
      bounded.bound = priced->bound;
      bounded.prices = std::move(prices);
    }
    if (has_added) return true;
  }
  return false;
}

bool CaseSolver::tighten() {
  const bool has_new_clash = add_clashes(false);
  return mend_miscounts(few_track_steps) || has_new_clash || add_clashes(true) ||
         mend_miscounts(most_track_steps);
}

bool CaseSolver::add_clashes(bool of_talks) {
  bool has_added = false;
  for (const auto& clash : mixer_.clash_graph().crowded_clashes(mixer_.mix(), of_talks, budget_)) {
    if (budget_.is_spent() || !mixer_.limit_clash(clash)) continue;
    budget_.spend(50'000);
    has_added = true;
    for (const TalkId talk : clash.talks) kinds_[talk] = kind_count_++;
  }
  return has_added;
}

/// Counting a kind apart rules out every plan that miscounts it. A price only rules out a mix that
/// does, but costs the tracks no steps.
bool CaseSolver::mend_miscounts(double most_steps) {
  struct Miscount {
    std::vector<TalkId> talks;
    double net = 0;
    double gross = 0;
  };
  std::map<TrackId, std::map<int, Miscount>> tracks;
  for (const auto& [plan, share] : mixer_.mix()) {
    std::map<int, Miscount>& kinds = tracks[plan->track];
    const bool is_new = kinds.empty();
    std::map<int, int> surplus;
    for (const TalkId talk : instance_.talks_of(plan->track)) {
      if (is_new) kinds[kinds_[talk]].talks.push_back(talk);
      --surplus[kinds_[talk]];
    }
    for (const auto& placed : plan->talks) ++surplus[kinds_[placed.first]];
    for (const auto& [kind, count] : surplus) {
      kinds[kind].net += share * count;
      kinds[kind].gross += share * std::abs(count);
    }
    budget_.spend(200 * std::ssize(plan->talks));
  }
  bool has_mended = false;
  for (const auto& [track, kinds] : tracks) {
    const Miscount& worst = std::ranges::max_element(kinds, {}, [](const auto& kind) {
                              return kind.second.gross;
                            })->second;
    if (worst.gross < 0.01 || budget_.is_spent()) continue;
    if (pricing_.set_apart(worst.talks, most_steps, budget_)) {
      mixer_.rule_out_miscounts(worst.talks);
      has_mended = true;
      continue;
    }
    for (const auto& kind : kinds) {
      if (kind.second.net < -0.001) has_mended |= mixer_.require_talks(kind.second.talks);
    }
  }
  return has_mended;
}

std::vector<Split> CaseSolver::splits_of_mix(const Answers& answers) const {
  using enum Split::Kind;
  std::map<int, int> kind_sizes;
  for (const int kind : kinds_) ++kind_sizes[kind];
  std::map<SplitKey, double> shares;
  std::set<SplitKey> underpaid;
  for (const auto& [plan, share] : mixer_.mix()) {
    std::set<SplitKey> holds;
    for (const auto& cell : plan->sessions)
      holds.insert({TrackInRoom, plan->track, {}, {}, cell.second});
    if (std::ssize(holds) > plan->rooms_paid) underpaid.insert(holds.begin(), holds.end());
    for (const auto& [talk, block] : plan->talks) {
      holds.insert({TrackInBlock, plan->track, {}, block, {}});
      if (kind_sizes[kinds_[talk]] == 1) holds.insert({TalkInBlock, {}, talk, block, {}});
    }
    for (const SplitKey& key : holds) shares[key] += share;
  }
  std::vector<std::pair<double, Split>> ranked;
  for (const auto& [key, share] : shares) {
    const Split split = std::apply([](auto... fields) { return Split{fields...}; }, key);
    const double doubt = std::max(std::min(share, 1 - share), underpaid.contains(key) ? 0.02 : 0);
    if (doubt > 0.01 && std::ranges::count(answers, split, &Answers::value_type::first) == 0)
      ranked.emplace_back(-doubt * (split.kind == TrackInBlock ? 1 : 0.5), split);
  }
  std::ranges::stable_sort(ranked, {}, &std::pair<double, Split>::first);
  std::vector<Split> splits;
  splits.reserve(ranked.size());
  for (const auto& entry : ranked) splits.push_back(entry.second);
  return splits;
}

}  // namespace trackbench::solver::preferences
