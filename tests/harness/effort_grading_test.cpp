#include <algorithm>

#include <trackbench/grading.hpp>

#include "harness/grading/grader.hpp"
#include "support/catch.hpp"

namespace trackbench::testing {
namespace {

/// Finds the witness after talks × seed iterations.
SolveResult solve_by_size(const Instance& instance, const SolveOptions& options) {
  const std::uint64_t needed = instance.talks().size() * options.seed;
  if (needed > options.iterations) return {};
  return {.schedule = *remake(instance).certificate.schedule, .iterations_to_best = needed};
}

std::vector<Grade> grades_of(const std::string& recipe, GradingOptions options) {
  if (!options.solve) options.solve = solve_by_size;
  std::vector<Grade> grades;
  for (const auto& candidate : grade_recipe(parse_recipe(recipe, "r.toml"), options).candidates)
    grades.push_back(candidate.grade);
  return grades;
}

}  // namespace

TEST_CASE("grading keeps the candidates whose median effort lies within the band") {
  const std::string sizes = "talks = [20, 30, 50, 60]";
  CHECK(grades_of(sizes, {60, 100}) ==
        std::vector{Grade::TooEasy, Grade::Kept, Grade::Kept, Grade::TooHard});
  CHECK(grades_of(sizes, {60, 100, 3, 20, 3}) == grades_of(sizes, {60, 100}));
  CHECK(grades_of(sizes, {110}) ==
        std::vector{Grade::TooEasy, Grade::TooEasy, Grade::TooEasy, Grade::Kept});
  const std::vector<Grade> grades = grades_of(sizes, {0, 999, 1, 3});
  CHECK(std::count(grades.begin(), grades.end(), Grade::Kept) == 3);
  CHECK(std::count(grades.begin(), grades.end(), Grade::InBand) == 1);
}

TEST_CASE("the median of an even number of efforts is the lower one") {
  CHECK(grades_of("talks = 30", {.most_effort = 40, .runs = 2}) == std::vector{Grade::Kept});
  CHECK(grades_of("talks = 30", {.least_effort = 40, .runs = 2}) == std::vector{Grade::TooEasy});
}

TEST_CASE("grading counts its progress across batches") {
  std::vector<std::size_t> counts;
  grades_of("talks = 20\nreplicates = 40",
            {.most_effort = 1, .runs = 1, .on_progress = [&](std::size_t done) {
               counts.push_back(done);
             }});
  REQUIRE(counts.size() == 40);
  CHECK((std::ranges::is_sorted(counts) && counts.back() == 40));
}

TEST_CASE("grading keeps instances of both problems apart") {
  const std::vector<Grade> grades =
      grades_of("family = ['planted', 'conference']\ntalks = [40, 50]", {0, 999, 1, 2});
  CHECK(std::count(grades.begin(), grades.begin() + 2, Grade::Kept) == 1);
  CHECK(std::count(grades.begin() + 2, grades.end(), Grade::Kept) == 1);
}

TEST_CASE("grading never takes a loose bound for difficulty") {
  const std::string recipe = "family = 'realistic'\ntalks = 60";
  const Generated loose = generate(parse_recipe(recipe, "r.toml").requests.at(0));
  REQUIRE(loose.objective > loose.certificate.lower_bound);
  GradingOptions options{.least_effort = 1000, .runs = GENERATE(1, 3)};
  CHECK(grades_of(recipe, options) == std::vector{Grade::TooEasy});
  options.solve = [](const Instance& instance, const SolveOptions& run) {
    return run.seed == 1 ? solve_by_size(instance, run) : SolveResult();
  };
  CHECK(grades_of(recipe, options) == std::vector{Grade::Kept});
}

TEST_CASE("grading never takes an instance without a schedule for a hard one") {
  CHECK(grades_of("family = ['infeasible', 'published']\ntalks = 60\ntracks = [8, 99]", {10}) ==
        std::vector{Grade::NoSchedule, Grade::Refused, Grade::NoSchedule, Grade::Refused});
}

TEST_CASE("grading counts neither an invalid schedule nor one instance twice") {
  GradingOptions options{0, 100};
  options.solve = [](const Instance&, const SolveOptions&) {
    return SolveResult{.iterations_to_best = 5, .objective = 0};
  };
  CHECK(grades_of("talks = 30\nleast_capacity = 999", options) == std::vector{Grade::TooHard});
  CHECK(grades_of("talks = 30\nlisted_rooms = [1, 2]", {0, 100}) ==
        std::vector{Grade::Kept, Grade::Duplicate});
}

TEST_CASE("a diverse subset takes a point from each cluster, whatever the units") {
  const std::vector<std::vector<double>> points = {{0, 0},   {10, 0},    {20, 0},   {1000, 0},
                                                   {990, 0}, {0, 0.001}, {5, 0.001}};
  std::vector<int> clusters;
  for (const std::size_t index : harness::diverse_subset(points, 3))
    clusters.push_back(index < 3 ? 0 : index < 5 ? 1 : 2);
  std::sort(clusters.begin(), clusters.end());
  CHECK(clusters == std::vector{0, 1, 2});
  CHECK(harness::diverse_subset({{1}, {1}}, 5) == std::vector<std::size_t>{0, 1});
}

}  // namespace trackbench::testing
