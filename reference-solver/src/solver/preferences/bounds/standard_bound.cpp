#include "solver/preferences/bounds/standard_bound.hpp"

#include <trackbench/validator.hpp>

#include "solver/certify.hpp"

namespace trackbench::solver::preferences {

Certificate counting_certificate(const Instance& instance) {
  Certificate certificate{instance.digest(), Status::Infeasible, Evidence::CountingBound};
  if (check_certificate(instance, certificate).valid) return certificate;
  certificate.status = Status::Unknown;
  certificate.lower_bound = plain_bound(instance);
  return certificate;
}

void raise_bound(Certificate& certificate, const BranchAndPrice& search, const Instance& instance) {
  if (search.bound() <= certificate.lower_bound) return;
  Certificate raised{instance.digest(), Status::Unknown, Evidence::PriceBound, search.bound()};
  raised.price_bound = search.price_bound();
  if (is_certified(instance, raised)) certificate = std::move(raised);
}

Certificate standard_bound(const Instance& instance, const Stop& stop, std::int64_t steps) {
  Certificate certificate = counting_certificate(instance);
  if (certificate.status == Status::Infeasible) return certificate;
  BranchAndPrice search(instance);
  search.advance(objective_ceiling(instance), WorkBudget(steps, stop));
  raise_bound(certificate, search, instance);
  return certificate;
}

}  // namespace trackbench::solver::preferences
