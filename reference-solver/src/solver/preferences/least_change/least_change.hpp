#pragma once

#include "solver/search/control.hpp"

namespace trackbench::solver::preferences {

/// Minimises the objective plus a cost for each change to the control's start.
SearchResult least_change(const Instance& instance, SearchControl& control);

}  // namespace trackbench::solver::preferences
