#include "solver/exact/findings.hpp"

#include <stdexcept>

#include <trackbench/validator.hpp>

namespace trackbench::solver {

RatedSchedule rate(const Instance& instance, Schedule schedule) {
  const Report report = validate(instance, schedule);
  if (!report.valid()) {
    throw std::logic_error("internal fault: the validator rejects a schedule of the solver: " +
                           report.violations[0].message);
  }
  return {std::move(schedule), report.objective};
}

bool Findings::offer(RatedSchedule found) {
  const std::scoped_lock lock(mutex_);
  if (best_ && found.objective >= best_->objective) return false;
  if (is_infeasible_ || found.objective < bound_.value)
    throw std::logic_error("internal fault: a valid schedule contradicts the solver's bound");
  is_optimal_ = found.objective == bound_.value;
  best_ = std::make_shared<const RatedSchedule>(std::move(found));
  return true;
}

bool Findings::offer(KnownBound found) {
  const std::scoped_lock lock(mutex_);
  if (is_infeasible_) return false;
  if (best_ && found.value > best_->objective)
    throw std::logic_error("internal fault: a valid schedule contradicts the solver's bound");
  const bool is_better = found.value > bound_.value;
  const bool is_checkable = found.evidence != Evidence::Search && found.value > checkable_bound_;
  if (is_checkable) checkable_bound_ = found.value;
  if (is_better || (is_checkable && found.value == bound_.value)) bound_ = found;
  is_optimal_ = best_ && best_->objective == bound_.value;
  return is_better;
}

void Findings::refute(std::vector<TrackId> tracks, Evidence evidence) {
  const std::scoped_lock lock(mutex_);
  if (best_) throw std::logic_error("internal fault: a valid schedule contradicts a refutation");
  if (is_infeasible_ && evidence == Evidence::Search) return;
  infeasible_tracks_ = std::move(tracks);
  bound_ = {checkable_bound_, evidence};
  is_infeasible_ = true;
}

std::shared_ptr<const RatedSchedule> Findings::best() const {
  const std::scoped_lock lock(mutex_);
  return best_;
}

std::optional<Objective> Findings::objective() const {
  const auto known = best();
  return known ? std::optional(known->objective) : std::nullopt;
}

KnownBound Findings::bound() const {
  const std::scoped_lock lock(mutex_);
  return bound_;
}

std::vector<TrackId> Findings::infeasible_tracks() const {
  const std::scoped_lock lock(mutex_);
  return infeasible_tracks_;
}

}  // namespace trackbench::solver
