#pragma once

#include "search/run.hpp"

namespace trackbench::solver {

/// The annealer of Riquelme et al. (2022), section 5, under the full rules.
Outcome run_paper_method(const Instance& instance, Run& run);

}  // namespace trackbench::solver
