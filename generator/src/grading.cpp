#include <trackbench/detail/grading.hpp>

#include <algorithm>
#include <array>
#include <set>
#include <span>

#include <trackbench/detail/parallel.hpp>
#include <trackbench/validator.hpp>

namespace trackbench::detail {
namespace {

using Effort = std::optional<std::uint64_t>;

/// The upper one of two middle values. A run that fell short counts as the longest.
Effort median_of(std::vector<Effort> efforts) {
  std::sort(efforts.begin(), efforts.end(), [](const Effort& a, const Effort& b) {
    return a.value_or(UINT64_MAX) < b.value_or(UINT64_MAX);
  });
  return efforts[efforts.size() / 2];
}

Grade grade_for(const Effort& median, const GradingOptions& options) {
  if (median && *median < options.least_effort) return Grade::TooEasy;
  const bool is_above = options.most_effort && (!median || *median > *options.most_effort);
  return is_above ? Grade::TooHard : Grade::InBand;
}

/// Nothing is kept without a valid schedule, or an instance that has none would pass as hard.
void measure_candidate(GradedCandidate& candidate, const Generated& generated,
                       const GradingOptions& options) {
  candidate.grade = Grade::NoSchedule;
  if (generated.certificate.status == Status::Infeasible) return;
  std::optional<Seats> best = generated.missing_seats;
  Seats bound = generated.certificate.lower_bound;
  std::vector<std::pair<std::optional<Seats>, std::uint64_t>> endings;
  // A single run needs a second to tell whether a schedule above the bound is as far as one gets.
  for (int seed = 1; seed <= options.runs || (seed == 2 && best > bound); ++seed) {
    GradingRun run = options.solve(generated.instance, seed, options.iteration_limit());
    if (run.is_infeasible) return;
    bound = std::max(bound, run.lower_bound);
    endings.emplace_back(std::nullopt, run.iterations_to_best);
    if (!run.schedule) continue;
    const Report report = validate(generated.instance, *run.schedule);
    if (!report.valid()) continue;
    endings.back().first = report.missing_seats;
    if (best && report.missing_seats >= *best) continue;
    best = report.missing_seats;
    candidate.better_schedule = std::move(run.schedule);
  }
  // Where the bound cannot be met, an easy instance would otherwise pass as endlessly hard.
  const auto is_at_best = [&](const auto& ending) { return best && ending.first == best; };
  const bool is_target =
      best == bound || std::count_if(endings.begin(), endings.end(), is_at_best) >= 2;
  for (const auto& ending : std::span(endings).first(options.runs)) {
    candidate.efforts.push_back(is_target && is_at_best(ending) ? Effort(ending.second) : Effort());
  }
  if (!best) return;
  candidate.median_effort = median_of(candidate.efforts);
  candidate.grade = grade_for(candidate.median_effort, options);
  candidate.features = instance_features(generated.instance, bound);
  if (candidate.grade != Grade::InBand) candidate.better_schedule.reset();
}

void keep_diverse(std::vector<GradedCandidate>& candidates, std::size_t count) {
  std::set<std::string> digests;
  std::vector<GradedCandidate*> in_band;
  std::vector<std::vector<double>> points;
  for (GradedCandidate& candidate : candidates) {
    if (candidate.grade != Grade::InBand) continue;
    if (!digests.insert(candidate.digest).second) {
      candidate.grade = Grade::Duplicate;
      continue;
    }
    in_band.push_back(&candidate);
    points.emplace_back();
    for (const Feature& feature : candidate.features) points.back().push_back(feature.value);
  }
  for (const std::size_t index : diverse_subset(points, count)) in_band[index]->grade = Grade::Kept;
}

/// Each coordinate gets the mean 0 and the range 1.
void scale_points(std::vector<std::vector<double>>& points) {
  for (std::size_t axis = 0; axis < points[0].size(); ++axis) {
    double least = points[0][axis];
    double most = least;
    double mean = 0;
    for (const std::vector<double>& point : points) {
      least = std::min(least, point[axis]);
      most = std::max(most, point[axis]);
      mean += point[axis] / static_cast<double>(points.size());
    }
    for (std::vector<double>& point : points) {
      point[axis] = most > least ? (point[axis] - mean) / (most - least) : 0;
    }
  }
}

double squared_distance(const std::vector<double>& a, const std::vector<double>& b) {
  double sum = 0;
  for (std::size_t axis = 0; axis < a.size(); ++axis)
    sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
  return sum;
}

}  // namespace

std::string_view to_string(Grade grade) {
  constexpr std::array<std::string_view, 7> names = {
      "kept", "in-band", "too-easy", "too-hard", "no-schedule", "duplicate", "refused"};
  return names.at(static_cast<std::size_t>(grade));
}

std::vector<std::size_t> diverse_subset(std::vector<std::vector<double>> points,
                                        std::size_t count) {
  std::vector<std::size_t> chosen;
  if (points.empty()) return chosen;
  scale_points(points);
  const std::vector<double> centre(points[0].size());
  std::vector<double> distances;
  distances.reserve(points.size());
  for (const std::vector<double>& point : points)
    distances.push_back(squared_distance(point, centre));
  while (chosen.size() < std::min(count, points.size())) {
    const std::size_t farthest =
        std::max_element(distances.begin(), distances.end()) - distances.begin();
    for (std::size_t index = 0; index < points.size(); ++index) {
      const double distance = squared_distance(points[index], points[farthest]);
      distances[index] = chosen.empty() ? distance : std::min(distances[index], distance);
    }
    distances[farthest] = -1;
    chosen.push_back(farthest);
  }
  return chosen;
}

std::vector<GradedCandidate> grade_recipe(const Recipe& recipe, const GradingOptions& options) {
  if (options.runs < 1) throw InputError("grading needs at least one run");
  std::vector<GradedCandidate> candidates(recipe.requests.size());
  for_each_in_parallel(candidates.size(), options.jobs, [&](std::size_t index) {
    GradedCandidate& candidate = candidates[index];
    candidate.request = recipe.requests[index];
    try {
      const Generated generated = generate(candidate.request);
      candidate.digest = generated.instance.digest();
      measure_candidate(candidate, generated, options);
    } catch (const Refusal& refusal) {
      candidate.refusal = refusal.what();
    }
    if (options.on_graded) options.on_graded();
  });
  keep_diverse(candidates, options.keep);
  return candidates;
}

}  // namespace trackbench::detail
