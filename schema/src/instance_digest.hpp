#pragma once

#include <string>

#include <trackbench/instance.hpp>

namespace trackbench::detail {

/// The digest of the canonical text that docs/formats.md defines. That text never changes.
std::string compute_digest(const Instance& instance);

}  // namespace trackbench::detail
