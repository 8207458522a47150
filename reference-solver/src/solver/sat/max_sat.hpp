#pragma once

#include <functional>
#include <map>
#include <span>

#include "solver/sat/engine.hpp"

namespace trackbench::solver {

/// Literals that should be true, each with what it costs if it is not.
using SoftConstraints = std::map<Literal, int>;

/// Runs the engine under these assumptions.
using SatCall = std::function<SatAnswer(std::span<const Literal>)>;

/// Finds the least cost of unmet wishes, and from then on requires it. After No, the formula has
/// none or one of the `givens` is to blame.
///
/// This is the method OLL (Andres et al., 2012): a set of wishes that cannot all be met is paid for
/// once, and replaced by the wish that no more than one of them fails.
SatAnswer minimise_violations(SoftConstraints wishes, std::span<const Literal> givens,
                              SatEngine& engine, const SatCall& ask);

}  // namespace trackbench::solver
