#pragma once

#include <cstddef>
#include <functional>

namespace trackbench::detail {

/// Calls `work` for each index below `count`, on up to `jobs` threads. After an exception no more
/// calls start, and it is thrown here.
void for_each_in_parallel(std::size_t count, int jobs,
                          const std::function<void(std::size_t)>& work);

}  // namespace trackbench::detail
