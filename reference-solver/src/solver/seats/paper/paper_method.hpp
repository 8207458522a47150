#pragma once

#include "solver/search/control.hpp"

namespace trackbench::solver::seats::paper {

/// The simulated annealing of Riquelme et al. (2022), section 5, with all hard rules of the paper's
/// integer program.
SearchResult anneal(const Instance& instance, SearchControl& control);

}  // namespace trackbench::solver::seats::paper
