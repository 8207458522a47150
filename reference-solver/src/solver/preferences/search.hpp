#pragma once

#include "solver/search/control.hpp"

namespace trackbench::solver::preferences {

/// Runs the annealer on a `preferences` instance, and stores the lower bound in `control`.
SearchResult search(const Instance& instance, SearchControl& control);

}  // namespace trackbench::solver::preferences
