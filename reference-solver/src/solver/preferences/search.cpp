#include "solver/preferences/search.hpp"

#include <trackbench/validator.hpp>

#include "solver/preferences/anneal/anneal.hpp"

namespace trackbench::solver::preferences {

SearchResult search(const Instance& instance, SearchControl& control) {
  control.lower_bound = plain_bound(instance);
  return annealing::anneal(instance, control);
}

}  // namespace trackbench::solver::preferences
