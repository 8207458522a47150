#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include <trackbench/bench_grading.hpp>

#include "base/csv.hpp"
#include "base/json.hpp"
#include "base/text.hpp"

namespace trackbench {
namespace {

/// The last line of a report, such as "5 candidates: 2 kept and 3 too-easy".
template <typename Row>
std::string grade_tally(const std::vector<Row>& candidates) {
  std::map<Grade, int> counts = {{Grade::Kept, 0}};
  for (const Row& candidate : candidates) ++counts[candidate.grade];
  std::vector<std::string> tally;
  tally.reserve(counts.size());
  for (const auto& [grade, count] : counts)
    tally.push_back(fmt::format("{} {}", count, to_string(grade)));
  return fmt::format("{}: {}\n", counted(std::ssize(candidates), "candidate"), listed(tally));
}

/// `remedies` has what depends on the way of grading.
template <typename Row>
std::string advice_by_grade(const std::vector<Row>& candidates,
                            std::map<Grade, std::string> remedies) {
  std::map<Grade, int> counts;
  for (const Row& candidate : candidates) {
    if (candidate.grade == Grade::Kept || candidate.grade == Grade::InBand) continue;
    ++counts[candidate.grade];
    if (!candidate.refusal.empty())
      remedies.try_emplace(candidate.grade,
                           fmt::format("For {}: {}", candidate.request.name, candidate.refusal));
  }
  if (counts.empty()) return "";
  remedies.try_emplace(
      Grade::NoSchedule,
      "No valid schedule is known for them. Allow the solvers more, or loosen the settings");
  remedies.try_emplace(Grade::Duplicate,
                       "They equal earlier candidates, so the seed or a setting has no effect");
  const auto [grade, count] =
      *std::ranges::max_element(counts, {}, [](const auto& one) { return one.second; });
  return fmt::format("the most common cause is {} ({} of {}). {}", to_string(grade), count,
                     counted(std::ssize(candidates), "candidate"), remedies.at(grade));
}

std::string effort_text(const std::optional<std::uint64_t>& effort, std::uint64_t limit) {
  return effort ? std::to_string(*effort) : fmt::format(">{}", limit);
}

std::string_view score_name(const BenchGrading& grading) {
  return grading.scores_lead ? "lead" : "gap_percent";
}

std::string score_text(const std::optional<GradingStage>& stage) {
  return stage && std::isfinite(stage->score) ? fmt::format("{:.2f}", stage->score) : "";
}

Json stage_json(const std::optional<GradingStage>& stage, const BenchGrading& grading) {
  if (!stage) return {};
  Json row = {{"passes", stage->passes},
              {score_name(grading), std::isfinite(stage->score) ? Json(stage->score) : Json()}};
  for (const auto& [solver, showing] : stage->solvers)
    row["solvers"][solver] = {{"seconds_to_settle", or_null(showing.seconds_to_settle)},
                              {"objective", or_null(showing.objective)}};
  return row;
}

std::string showings_text(const GradingStage& stage) {
  std::string text;
  for (const auto& [solver, showing] : stage.solvers) {
    text += fmt::format("{}{} {}", text.empty() ? "" : ", ", printable(solver),
                        showing.seconds_to_settle
                            ? fmt::format("settles in {:.2f} s", *showing.seconds_to_settle)
                        : showing.objective ? fmt::format("ends at {}", *showing.objective)
                                            : "has no schedule");
  }
  return text;
}

}  // namespace

std::string_view to_string(Grade grade) {
  constexpr auto names =
      std::to_array<std::string_view>({"kept", "in-band", "too-easy", "too-hard", "no-schedule",
                                       "duplicate", "refused", "unconfirmed", "no-lead", "failed"});
  return names.at(static_cast<std::size_t>(grade));
}

std::string advice_on(const Grading& grading) {
  return advice_by_grade(grading.candidates,
                         {{Grade::TooEasy, "Lower --least, or choose harder settings"},
                          {Grade::TooHard, "Raise --most, or choose easier settings"}});
}

std::string advice_on(const BenchGrading& grading) {
  return advice_by_grade(
      grading.candidates,
      {{Grade::TooEasy,
        "Choose harder settings, or lower the time limit, --least-gap or --above-bound"},
       {Grade::NoLead, "Lower --least-lead, or try other settings"},
       {Grade::Unconfirmed, "They passed only by chance. Use more seeds, or more candidates"}});
}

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
  return text + grade_tally(grading.candidates);
}

std::string report_text(const BenchGrading& grading) {
  std::size_t width = 8;
  for (const BenchedCandidate& candidate : grading.candidates)
    width = std::max(width, candidate.request.name.size());
  std::string text =
      fmt::format("{:<12}{:>8}{:>11}  {:<{}}  medians of the last runs\n", "grade",
                  grading.scores_lead ? "lead" : "gap, %", "confirmed", "instance", width);
  for (const BenchedCandidate& candidate : grading.candidates) {
    const auto& last = candidate.confirmation ? candidate.confirmation : candidate.screening;
    text += fmt::format(
        "{:<12}{:>8}{:>11}  {:<{}}  {}\n", to_string(candidate.grade),
        score_text(candidate.screening), score_text(candidate.confirmation), candidate.request.name,
        width,
        last ? showings_text(*last) : candidate.refusal.substr(0, candidate.refusal.find('\n')));
  }
  return text + grade_tally(grading.candidates);
}

std::string report_json(const BenchGrading& grading) {
  Json rows = Json::array();
  for (const BenchedCandidate& candidate : grading.candidates) {
    rows.push_back({{"name", candidate.request.name},
                    {"grade", to_string(candidate.grade)},
                    {"family", candidate.request.family},
                    {"settings", candidate.request.settings},
                    {"lower_bound", candidate.lower_bound},
                    {"best_known", or_null(candidate.best_known)},
                    {"screening", stage_json(candidate.screening, grading)},
                    {"confirmation", stage_json(candidate.confirmation, grading)}});
    if (!candidate.refusal.empty()) rows.back()["refusal"] = candidate.refusal;
  }
  return json_file({{"complete", grading.is_complete}, {"candidates", rows}});
}

std::string report_csv(const BenchGrading& grading) {
  std::string text = csv_line({"instance", "grade", "lower_bound", "best_known", "stage",
                               std::string(score_name(grading)), "solver", "seconds_to_settle",
                               "objective", "refusal"});
  const auto cell = [](const auto& figure) { return figure ? fmt::format("{}", *figure) : ""; };
  for (const BenchedCandidate& candidate : grading.candidates) {
    const std::string& name = candidate.request.name;
    const std::string grade(to_string(candidate.grade));
    if (!candidate.screening)
      text += csv_line({name, grade, "", "", "", "", "", "", "", candidate.refusal});
    for (const auto* stage : {&candidate.screening, &candidate.confirmation}) {
      if (!*stage) continue;
      for (const auto& [solver, showing] : (*stage)->solvers) {
        text += csv_line(
            {name, grade, std::to_string(candidate.lower_bound), cell(candidate.best_known),
             stage == &candidate.screening ? "screening" : "confirmation", score_text(*stage),
             solver, cell(showing.seconds_to_settle), cell(showing.objective), ""});
      }
    }
  }
  return text;
}

}  // namespace trackbench
