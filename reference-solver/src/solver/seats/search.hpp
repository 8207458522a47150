#pragma once

#include "solver/search/control.hpp"

namespace trackbench::solver::seats {

/// Runs the algorithm that the options select on a `seats` instance, and stores the lower bound in
/// `control`.
SearchResult search(const Instance& instance, SearchControl& control);

}  // namespace trackbench::solver::seats
