#pragma once

#include "solver/search/control.hpp"

namespace trackbench::solver {

/// Runs the algorithm that the control's options name, for the problem of the control's instance.
SearchResult search(SearchControl& control);

namespace seats {
SearchResult search(const Instance& instance, SearchControl& control);
}  // namespace seats

namespace preferences {
SearchResult search(const Instance& instance, SearchControl& control);
}  // namespace preferences

}  // namespace trackbench::solver
