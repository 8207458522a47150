#include "solver/search.hpp"

#include <trackbench/validator.hpp>

#include "solver/exact/refutation.hpp"
#include "solver/hybrid/portfolio.hpp"
#include "solver/preferences/anneal/anneal.hpp"
#include "solver/preferences/bounds/price_method.hpp"
#include "solver/preferences/bounds/standard_bound.hpp"
#include "solver/preferences/colouring/method.hpp"
#include "solver/preferences/least_change/least_change.hpp"
#include "solver/preferences/sat/exact_problem.hpp"

namespace trackbench::solver::preferences {
namespace {

SearchResult run_portfolio(const Instance& instance, SearchControl& control) {
  Certificate counted = counting_certificate(instance);
  if (counted.status == Status::Infeasible) {
    SearchResult found = annealing::anneal(instance, control);
    found.certificate = std::move(counted);
    return found;
  }
  Portfolio portfolio(control, [&] { return sat::exact_problem(instance); });
  auto method = std::make_unique<PriceMethod>(instance, portfolio.findings());
  PriceMethod& prices = *method;
  portfolio.add_bound_method(std::move(method));
  if (colouring::ColouringMethod::suits(control))
    portfolio.add_heuristic(
        std::make_unique<colouring::ColouringMethod>(control, portfolio.findings()));
  SearchResult found = portfolio.run(
      [&](SearchControl& annealing) { return annealing::anneal(instance, annealing); });
  if (control.goal != Goal::BestSchedule)
    found.certificate = prices.best_certificate(std::move(counted), control.as_stop());
  if (std::string shortage = prices.shortage_in_words(); !shortage.empty())
    found.infeasibility = std::move(shortage);
  return found;
}

}  // namespace

SearchResult search(const Instance& instance, SearchControl& control) {
  control.lower_bound = plain_bound(instance);
  if (control.options().least_change) return least_change(instance, control);
  if (control.algorithm() != Algorithm::Anneal) return run_portfolio(instance, control);
  SearchResult found = annealing::anneal(instance, control);
  try_to_refute([&] { return sat::exact_problem(instance); }, control, found);
  return found;
}

}  // namespace trackbench::solver::preferences
