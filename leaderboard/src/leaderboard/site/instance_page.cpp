#include <algorithm>

#include <fmt/format.h>

#include "base/text.hpp"
#include "leaderboard/figures/plot.hpp"
#include "leaderboard/site/content.hpp"
#include "leaderboard/site/tables.hpp"
#include "leaderboard/templates.hpp"
#include "timetable/grid.hpp"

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

std::string sizes_text(const Instance& instance) {
  const int sessions = instance.session_count();
  return fmt::format("{} in {}{}; {}, {}, {}", counted(instance.talks().size(), "talk"),
                     counted(instance.tracks().size(), "track"),
                     sessions > 0 ? " and " + counted(sessions, "session") : "",
                     counted(instance.rooms().size(), "room"),
                     counted(instance.blocks().size(), "block"),
                     counted(instance.persons().size(), "person"));
}

/// Empty where no timed solver has a schedule in half of its runs.
std::string convergence_svg(const Board& board, std::size_t position) {
  const InstanceAttempts& on_instance = board.attempts_by_instance[position];
  TimePlot plot{"Convergence on " + board.instances[position].name, "Gap to the best known value",
                TimePlot::Values::Gap, on_instance.time_limit};
  for (const int solver : board.ranking().order) {
    Curve curve = median_gap(on_instance, solver);
    if (curve.empty() || !board.solvers[solver].is_timed) continue;
    plot.series.push_back({board.solvers[solver].name, solver, std::move(curve)});
  }
  return plot.series.empty() ? "" : time_plot_svg(plot);
}

void emit_timetable(const Board& board, const InstanceEntry& instance, markup::PageFrame frame,
                    const FileSink& emit) {
  const StoredRun& run = board.results.runs[*instance.standing.best_run];
  const Schedule schedule = read_kept_schedule(board.results, run);
  frame.title = "Timetable of " + instance.name;
  frame.trail.push_back(
      {{"href", "../instances/" + instance.file_name + ".html"}, {"text", instance.name}});
  emit("timetables/" + instance.file_name + ".html",
       timetable::grid_page(timetable::Grid(instance.stored->instance, schedule), frame,
                            "The best schedule of this comparison: " + run_text(run) + "."));
}

}  // namespace

void emit_instance_pages(const Board& board, std::size_t position, const FileSink& emit) {
  const InstanceEntry& instance = board.instances[position];
  const Standing& standing = instance.standing;
  markup::PageFrame frame{instance.name, "../"};
  frame.trail.push_back({{"href", "../index.html"}, {"text", board.options.title}});
  RunList runs;
  for (const int solver : board.ranking().order) {
    runs.insert(runs.end(), instance.runs[solver].begin(), instance.runs[solver].end());
  }
  const std::string svg = convergence_svg(board, position);
  if (!svg.empty()) emit("figures/instances/" + instance.file_name + ".svg", svg);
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
      {"sizes", sizes_text(instance.stored->instance)},
      {"suite", instance.stored->record.suite},
      {"digest", instance.stored->instance.digest()},
      {"svg", svg},
      {"runs", markup::sheet_html(runs_sheet(board, runs, true))},
      {"rejections", markup::sheet_html(rejections_sheet(board, runs, true))}};
  if (!runs.empty()) {
    // A results folder names an instance's file like its folders of runs.
    view.set("instance_file", runs[0]->file.parent_path().filename().string());
  }
  if (standing.best_run) {
    const StoredRun& best = board.results.runs[*standing.best_run];
    view.set("best", {{"objective", *best.objective},
                      {"run", run_text(best)},
                      {"is_rejected", !best.valid()},
                      {"schedule", board.site_path(best.schedule_file())}});
    emit_timetable(board, instance, frame, emit);
  }
  emit("instances/" + instance.file_name + ".html",
       markup::framed(frame, markup::render(web_files(), "instance.html", view)));
}

}  // namespace trackbench::leaderboard
