#include <fmt/format.h>

#include <trackbench/grading.hpp>

#include "base/csv.hpp"
#include "base/json.hpp"
#include "base/text.hpp"
#include "suites/grade_tally.hpp"

namespace trackbench {
namespace {

std::string effort_text(const std::optional<std::uint64_t>& effort, std::uint64_t limit) {
  return effort ? std::to_string(*effort) : fmt::format(">{}", limit);
}

}  // namespace

std::string report_csv(const Grading& grading) {
  std::string text = csv_line({"instance", "grade", "median_effort", "efforts", "refusal"});
  for (const GradedCandidate& candidate : grading.candidates) {
    std::string efforts;
    for (const auto& effort : candidate.efforts)
      efforts += (efforts.empty() ? "" : " ") + effort_text(effort, grading.iteration_limit);
    text += csv_line(
        {candidate.request.name, std::string(to_string(candidate.grade)),
         efforts.empty() ? "" : effort_text(candidate.median_effort, grading.iteration_limit),
         efforts, candidate.refusal});
  }
  return text;
}

std::string report_json(const Grading& grading) {
  Json rows = Json::array();
  for (const GradedCandidate& candidate : grading.candidates) {
    Json efforts = Json::array();
    for (const auto& effort : candidate.efforts) efforts.push_back(or_null(effort));
    rows.push_back({{"name", candidate.request.name},
                    {"grade", to_string(candidate.grade)},
                    {"median_effort", or_null(candidate.median_effort)},
                    {"efforts", efforts},
                    {"settings", candidate.request.settings}});
    if (!candidate.refusal.empty()) rows.back()["refusal"] = candidate.refusal;
  }
  return json_file({{"iteration_limit", grading.iteration_limit}, {"candidates", rows}});
}

std::string report_text(const Grading& grading) {
  std::string text;
  for (const GradedCandidate& candidate : grading.candidates) {
    text += fmt::format("{:<12}{:>12}  {}\n", to_string(candidate.grade),
                        candidate.efforts.empty()
                            ? ""
                            : effort_text(candidate.median_effort, grading.iteration_limit),
                        candidate.request.name);
  }
  return text + suites::grade_tally(grading.candidates);
}

}  // namespace trackbench
