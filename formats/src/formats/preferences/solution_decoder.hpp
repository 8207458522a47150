#pragma once

#include "formats/solutions/solution.hpp"

namespace trackbench::formats::preferences {

/// The variables of the exported model.
VariableKinds model_variables();
Schedule decode_solution(const Solution& solution, const Instance& instance);

}  // namespace trackbench::formats::preferences
