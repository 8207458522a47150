#pragma once

#include <trackbench/generator.hpp>

namespace trackbench::testing {

/// A planted instance with a full grid, in which nearly all the staff are needed in every block.
inline Generated scarce_staff(std::uint64_t seed) {
  return generate({.settings = {{"talks", "200"},
                                {"tracks", "50"},
                                {"fill", "1"},
                                {"staff_per_room", "2"},
                                {"staff_sharing", "1"},
                                {"pool_size", "1.3"},
                                {"restricted", "1"},
                                {"staff_unavailability", "0.2"},
                                {"unavailability", "0.62"}},
                   .seed = seed});
}

}  // namespace trackbench::testing
