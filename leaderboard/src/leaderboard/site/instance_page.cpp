#include <algorithm>

#include <fmt/format.h>

#include <trackbench/formats.hpp>

#include "leaderboard/figures/plot.hpp"
#include "leaderboard/site/cells.hpp"
#include "leaderboard/site/content.hpp"
#include "leaderboard/site/evidence.hpp"
#include "leaderboard/site/instance_words.hpp"
#include "leaderboard/site/tables.hpp"
#include "suites/collection.hpp"

namespace trackbench::leaderboard {
namespace {

std::string run_text(const StoredRun& run) {
  return run.solver + (run.seed ? fmt::format(", seed {}", *run.seed) : ", submitted");
}

std::string status_basis(const InstanceEntry& instance) {
  const Standing& standing = instance.standing;
  const bool has_best = standing.best_run && standing.best_known;
  if (standing.status == Status::Unknown) return "It is open whether a schedule exists.";
  if (standing.status == Status::Feasible) {
    return has_best || standing.certified ? "A schedule exists. Its optimum is open."
                                          : "The record claims a schedule, and no run found one.";
  }
  if (!standing.certified)
    return "The record says so, without a proof that the validator can check.";
  if (standing.best_known == plain_bound(instance.stored->instance)) {
    std::string bound(to_string(plain_evidence(instance.stored->instance.problem())));
    std::replace(bound.begin(), bound.end(), '-', ' ');
    return "The best known schedule meets the " + bound + ".";
  }
  return instance.stored->record.suite.empty()
             ? "The command prove writes a certificate for it."
             : "The suite's catalogue holds a certificate for it.";
}

std::string record_text(const InstanceEntry& instance) {
  if (!instance.standing.new_record) return "";
  const auto& before = instance.stored->record.best_known;
  return fmt::format(
      "New record: {}. {}.",
      objective_in_words(instance.stored->instance.problem(), *instance.standing.best_known),
      before ? fmt::format("The record was {}", *before) : "No schedule was on record");
}

/// Returns "" if no timed solver has a schedule in at least half of its runs.
std::string convergence_figure(const Board& board, std::size_t position,
                               const Publisher& publisher) {
  const InstanceAttempts& on_instance = board.attempts_by_instance[position];
  Plot plot{"Convergence on " + board.instances[position].name, "Seconds", "Gap (%)"};
  for (const int solver : board.ranking().order) {
    const Curve curve = median_gap(on_instance, solver);
    if (curve.empty() || !board.solvers[solver].is_timed) continue;
    plot.series.push_back({board.solvers[solver].name, solver, points_of(curve),
                           static_cast<int>(place_of(board, solver)) + 1});
  }
  if (plot.series.empty()) return "";
  return publisher.figure(
      "instances/" + board.instances[position].file_name,
      plot.drawn(Axis::logarithmic(0.9 * plot.least(&Point::x), on_instance.time_limit),
                 Axis::gap(plot.most(&Point::y))),
      "The gap over time: the median over the seeds, or the better of the two middle ones. A line "
      "starts once half of a solver's runs have a schedule.");
}

/// Returns the certificate's schedule if it beats every run, and otherwise null.
const Schedule* recorded_schedule(const Board& board, const InstanceEntry& instance) {
  if (!instance.certificate || !instance.certificate->schedule) return nullptr;
  const Schedule& schedule = *instance.certificate->schedule;
  const auto& best_run = instance.standing.best_run;
  const Objective objective = validate(instance.stored->instance, schedule).objective;
  return best_run && board.results.runs[*best_run].objective <= objective ? nullptr : &schedule;
}

}  // namespace

void emit_instance_pages(const Board& board, std::size_t position, const Publisher& publisher) {
  const InstanceEntry& instance = board.instances[position];
  const Standing& standing = instance.standing;
  const auto emit_timetable = [&](const Schedule& schedule, const std::string& origin) {
    publisher.timetable(instance.stored->instance, schedule, instance.name, instance.file_name,
                        origin);
  };
  RunList runs;
  for (const int solver : board.ranking().order) {
    runs.insert(runs.end(), instance.runs[solver].begin(), instance.runs[solver].end());
  }
  const Schedule* const recorded = recorded_schedule(board, instance);
  markup::View view = {
      {"name", instance.name},
      {"file_name", instance.file_name},
      {"status", status_text(standing)},
      {"basis", status_basis(instance)},
      {"bound", standing.status == Status::Infeasible ? "–" : std::to_string(standing.lower_bound)},
      {"evidence", standing.evidence ? to_string(*standing.evidence) : ""},
      {"best_known", standing.best_known ? std::to_string(*standing.best_known) : "–"},
      {"record", record_text(instance)},
      {"contradiction", standing.contradiction},
      {"problem", to_string(instance.stored->instance.problem())},
      {"unit", unit_text(instance.stored->instance.problem())},
      {"family", instance.attributes.at("family")},
      {"sizes", sizes_text(instance.stored->instance)},
      {"suite", instance.stored->record.suite},
      {"digest", instance.stored->instance.digest()},
      {"figure", convergence_figure(board, position, publisher)},
      {"is_published", !suites::is_withheld(instance.stored->instance.digest())},
      {"has_recorded_schedule", recorded != nullptr},
      {"cause",
       instance.certificate ? cause_text(instance.stored->instance, *instance.certificate) : ""},
      {"certificate", instance.certificate
                          ? certificate_file("../evidence", instance.stored->instance).string()
                          : ""},
      {"statistics", markup::sheet_html(statistics_sheet(board, position))},
      {"runs", markup::sheet_html(runs_sheet(board, runs, true))},
      {"rejections", markup::sheet_html(rejections_sheet(board, runs, true))}};
  if (!runs.empty()) {
    // In a results folder, an instance's file has the same stem as its folders of runs.
    view.set("instance_file", runs[0]->file.parent_path().filename().string());
  }
  if (standing.best_run) {
    const StoredRun& best = board.results.runs[*standing.best_run];
    view.set("best", {{"objective", *best.objective},
                      {"run", run_text(best)},
                      {"is_rejected", !best.valid()},
                      {"schedule", board.site_path(best.schedule_file())}});
    if (recorded == nullptr) {
      emit_timetable(read_kept_schedule(board.results, best),
                     "The best schedule of this comparison: " + run_text(best) + ".");
    }
  }
  if (recorded != nullptr) {
    emit_timetable(*recorded, "The best known schedule, which no run here has reached.");
    publisher.emit("instances/" + instance.file_name + ".best.json",
                   format_schedule(*recorded, instance.stored->instance, ScheduleFormat::Json));
  }
  publisher.page("instances/" + instance.file_name + ".html", instance.name, "instance.html", view);
}

}  // namespace trackbench::leaderboard
