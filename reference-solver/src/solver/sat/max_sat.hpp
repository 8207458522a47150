#pragma once

#include <functional>
#include <map>
#include <span>

#include "solver/sat/engine.hpp"

namespace trackbench::solver {

/// Literals that should be true, each with the weight that is paid if it is false.
using SoftConstraints = std::map<Literal, int>;

/// Runs the SAT solver under the given assumptions. The caller can set limits and collect models
/// here.
using SatCall = std::function<SatAnswer(std::span<const Literal>)>;

/// Minimises the total weight of the violated soft constraints, and then adds clauses that keep
/// every later model at this minimum. Returns Unsatisfiable if the formula has no model, or as soon
/// as an unsatisfiable core contains one of the `hard_assumptions`.
SatAnswer minimise_violations(SoftConstraints soft, std::span<const Literal> hard_assumptions,
                              SatEngine& engine, const SatCall& solve);

}  // namespace trackbench::solver
