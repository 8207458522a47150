#include <trackbench/bench_grading.hpp>
#include <trackbench/grading.hpp>

#include <algorithm>

#include "binding/calls.hpp"
#include "binding/parts.hpp"

namespace trackbench::binding {

namespace {

/// The reports as JSON and as text, and the advice.
using GradingReports = std::tuple<std::string, std::string, std::string>;

template <typename Result>
GradingReports reports_on(const Result& grading) {
  return {report_json(grading), report_text(grading), advice_on(grading)};
}

GradingReports grade_by_effort(const Handle<Recipe>& recipe,
                               const std::optional<std::string>& folder, const py::dict& given) {
  Call call;
  GradingOptions options{.least_effort = given["least"].cast<std::uint64_t>(),
                         .most_effort = given["most"].cast<std::optional<std::uint64_t>>(),
                         .runs = given["runs"].cast<int>(),
                         .keep = given["keep"].cast<int>(),
                         .jobs = given["jobs"].cast<int>()};
  options.solve = [&](const Instance& instance, SolveOptions search) {
    search.should_stop = [&] { return call.should_stop(); };
    SolveResult result = solve(instance, search);
    if (call.should_stop()) throw Error("the grading was interrupted");
    return result;
  };
  Grading grading;
  call.run([&](const auto&) {
    grading = folder ? grade_into_suite(*recipe, options, *folder) : grade_recipe(*recipe, options);
  });
  return reports_on(grading);
}

GradingReports grade_by_bench(const Handle<Recipe>& recipe, const std::string& folder,
                              const std::string& file, const std::string& program,
                              const py::dict& given) {
  using Texts = std::vector<std::string>;
  Call call;
  BenchGradingOptions options{.prefer = given["prefer"].cast<std::string>(),
                              .over = given["over"].cast<Texts>(),
                              .least_lead = given["least_lead"].cast<double>(),
                              .least_gap = given["least_gap"].cast<double>(),
                              .keep = given["keep"].cast<int>(),
                              .budget = given["budget"].cast<std::optional<double>>(),
                              .running = {.jobs = given["jobs"].cast<int>(),
                                          .should_stop = [&] { return call.should_stop(); }},
                              .may_drop = given["drop"].cast<bool>(),
                              .above_bound = given["above_bound"].cast<double>()};
  const auto hidden = given["hidden"].cast<Texts>();
  BenchGrading grading;
  call.run([&](const auto& warn) {
    options.running.warn = warn;
    Bench bench = read_bench_solvers(file, warn, program);
    if (!hidden.empty())
      std::ranges::copy(instance_files(hidden), std::back_inserter(bench.hidden));
    grading = grade_with_bench(*recipe, bench, folder, options);
    if (!grading.is_complete) throw Error("the grading was interrupted; the same call resumes it");
  });
  return reports_on(grading);
}

}  // namespace

void bind_grading(py::module_& core) {
  core.def("grade_by_effort", grade_by_effort);
  core.def("grade_by_bench", grade_by_bench);
}

}  // namespace trackbench::binding
