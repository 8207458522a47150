#include "solver/preferences/bounds/price_method.hpp"

#include <set>

#include "schema/wording.hpp"
#include "solver/preferences/bounds/standard_bound.hpp"
#include "solver/preferences/costs.hpp"

namespace trackbench::solver::preferences {

bool PriceMethod::has_work() const {
  if (findings_.is_optimal() || findings_.is_infeasible()) return false;
  return findings_.best() ? !weighted_.is_exhausted()
                          : !unweighted_ || !unweighted_->is_exhausted();
}

void PriceMethod::advance(std::int64_t steps, const Stop& stop) {
  if (const auto objective = findings_.objective())
    return weighted_.advance(*objective, WorkBudget(steps, stop));
  if (!unweighted_) unweighted_.emplace(without_weights(instance_));
  unweighted_->advance(1, WorkBudget(steps, stop));
}

bool PriceMethod::step(const Stop& stop) {
  // The work in progress at the end of a budget is partly lost, so the budgets grow.
  steps_ = std::min(2 * steps_, 2 * standard_bound_steps);
  advance(steps_, stop);
  if (has_refuted()) findings_.refute({}, Evidence::PriceBound);
  return findings_.offer(KnownBound{weighted_.bound(), Evidence::PriceBound});
}

Certificate PriceMethod::best_certificate(Certificate certificate, const Stop& stop) {
  // The validator cannot check a SAT refutation, so try once more for a proof that it can check.
  if (findings_.bound().evidence == Evidence::Search && !stop())
    advance(standard_bound_steps, stop);
  if (has_refuted()) {
    certificate = {instance_.digest(), Status::Infeasible, Evidence::PriceBound};
    certificate.price_bound = unweighted_->price_bound();
  } else {
    raise_bound(certificate, weighted_, instance_);
  }
  return certificate;
}

std::string PriceMethod::shortage_in_words() const {
  if (!has_refuted()) return "";
  std::set<BlockId> blocks;
  const PriceBound bound = unweighted_->price_bound();
  for (const PriceCase& prices : bound.cases) {
    for (const CellPrice& cell : prices.cells) blocks.insert(cell.block);
  }
  if (blocks.empty()) return "a track's talks do not fit even if it has every room to itself";
  return "however the talks are packed, the tracks need more sessions than there are rooms in " +
         schema::Wording(instance_).list(blocks);
}

}  // namespace trackbench::solver::preferences
