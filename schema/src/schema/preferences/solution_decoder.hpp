#pragma once

#include "schema/solutions/solution.hpp"

namespace trackbench::schema::preferences {

/// The variables of the exported model.
VariableKinds model_variables();
Schedule decode_solution(const Solution& solution, const Instance& instance);

}  // namespace trackbench::schema::preferences
