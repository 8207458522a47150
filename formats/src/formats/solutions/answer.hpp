#pragma once

#include <trackbench/formats.hpp>

#include <functional>
#include <string>
#include <vector>

#include "formats/solutions/solution.hpp"
#include "formats/withdrawals.hpp"

namespace trackbench::formats {

/// Functions from the modules `models` and `validator`, which this module cannot link to. Either
/// function may be empty.
struct ModelKnowledge {
  /// For each exported model and file format with this many columns, the variables' names in column
  /// order.
  std::function<std::vector<std::vector<std::string>>(std::size_t columns)> column_orders;
  std::function<bool(const Schedule&)> is_valid;
};

Schedule schedule_from_solution(const Solution& solution, const Instance& instance,
                                const ModelKnowledge& knowledge, const WarningSink& warn);

/// Like `parse_schedule`, but uses `knowledge` to read solutions that lack names or a reliable
/// status.
Schedule parse_schedule_with(const ModelKnowledge& knowledge, std::string bytes,
                             const std::string& source, const Instance& instance,
                             const WarningSink& warn, Withdrawals* withdrawn = nullptr);

}  // namespace trackbench::formats
