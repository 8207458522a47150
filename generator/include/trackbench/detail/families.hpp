#pragma once

#include <string>

namespace trackbench::detail {

/// Every family and every setting, with its range and meaning, as text for a terminal.
std::string families_and_settings();

}  // namespace trackbench::detail
