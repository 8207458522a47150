#include "leaderboard/site/licence.hpp"

#include <algorithm>

#include <trackbench/suite.hpp>

#include "leaderboard/templates.hpp"

namespace trackbench::leaderboard {

std::string_view cosplib_licence() {
  return resource_named(web_files(), cosplib_licence_path);
}

bool is_from_cosplib(const Instance& instance) {
  if (instance.problem() != ProblemKind::Preferences) return false;
  static const Suite cosplib = Suite::open("cosplib");
  return std::ranges::any_of(cosplib.entries(), [&](const SuiteEntry& entry) {
    return entry.digest == instance.digest() ||
           (!instance.data().provenance && instance.name().starts_with(entry.name));
  });
}

}  // namespace trackbench::leaderboard
