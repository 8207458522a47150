#pragma once

#include "generator/family.hpp"

namespace trackbench::generator {

/// Builds an instance after translating the settings `block_slots` and `scale` into plain sizes, so
/// that no family has to derive those sizes itself.
BuiltInstance build_with_implied_sizes(const Family& family, SettingValues::Map settings,
                                       const RandomStreams& streams);

}  // namespace trackbench::generator
