#include "leaderboard/site/licence.hpp"

#include <algorithm>

#include <trackbench/suite.hpp>

#include "leaderboard/templates.hpp"

namespace trackbench::leaderboard {

// CoSPLib has the same MIT licence as trackbench, so only the copyright line differs.
std::string cosplib_licence() {
  std::string text(resource_named(own_licence(), "MIT"));
  const std::size_t line = text.find("Copyright (c)");
  return text.replace(line, text.find('\n', line) - line,
                      "Copyright (c) Ahmed Kheiri, Peter Jacko, Yaroslav Pylyavskyy");
}

bool is_from_cosplib(const Instance& instance) {
  if (!instance.data().preferences) return false;
  static const Suite cosplib = Suite::open("cosplib");
  return std::ranges::any_of(cosplib.entries(), [&](const SuiteEntry& entry) {
    return entry.digest == instance.digest() ||
           (!instance.data().provenance && instance.name().starts_with(entry.name));
  });
}

}  // namespace trackbench::leaderboard
