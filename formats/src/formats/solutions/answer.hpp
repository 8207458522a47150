#pragma once

#include <trackbench/formats.hpp>

#include <functional>
#include <string>
#include <vector>

#include "formats/solutions/solution.hpp"
#include "formats/withdrawals.hpp"

namespace trackbench::formats {

/// What a reader of solution files needs from the modules above this one. Either may be empty.
struct ModelKnowledge {
  /// The names of the variables, in each order in which an exported model has so many.
  std::function<std::vector<std::vector<std::string>>(std::size_t columns)> column_orders;
  std::function<bool(const Schedule&)> is_valid;
};

Schedule schedule_from_solution(const Solution& solution, const Instance& instance,
                                const ModelKnowledge& knowledge, const WarningSink& warn);

/// `parse_schedule`, with that knowledge.
Schedule parse_schedule_with(const ModelKnowledge& knowledge, std::string bytes,
                             const std::string& source, const Instance& instance,
                             const WarningSink& warn, Withdrawals* withdrawn = nullptr);

}  // namespace trackbench::formats
