#include <utility>

#include <fmt/format.h>

#include "validator/rules/preferences/terms.hpp"

namespace trackbench::validator::preferences {
namespace {

constexpr std::int64_t max_causes = 10'000;

/// A term's cost is capped so that the sum of all terms cannot overflow. Only an invalid schedule
/// can reach the cap.
constexpr Objective greatest_cost = INT64_MAX / preference_term_count;

}  // namespace

Tally::Tally(const Check& its_check, PreferenceTerm term, std::vector<Cause>& causes)
    : check(its_check),
      preferences(its_check.instance.preferences()),
      term_(term),
      causes_(causes) {}

bool Tally::charge(Objective count) {
  const Objective weight = preferences.weight(term_);
  cost_ = count > (greatest_cost - cost_) / weight ? greatest_cost : cost_ + count * weight;
  return ++cases_ <= max_causes;
}

void Tally::keep(Cause cause) {
  cause.term = to_string(term_);
  cause.cost = cost_ - std::exchange(kept_cost_, cost_);
  causes_.push_back(std::move(cause));
}

TermCost Tally::finish() {
  if (cases_ > max_causes) keep({.message = fmt::format("and {} more", cases_ - max_causes)});
  return {to_string(term_), cost_};
}

}  // namespace trackbench::validator::preferences
