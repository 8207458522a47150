// Quick proofs of infeasibility. Each check compares a demand with a supply, such as a track's
// sessions with its eligible blocks, and describes any shortage for the user. Passing all checks
// does not show that a schedule exists.
#include <algorithm>
#include <functional>
#include <numeric>
#include <set>

#include <fmt/format.h>

#include "schema/wording.hpp"
#include "solver/seats/bounds/bounds.hpp"

namespace trackbench::solver::seats {
namespace {

std::optional<std::string> shortage_of_series(const ReducedProblem& problem, int number) {
  const schema::Wording say(problem.instance);
  const Series& series = problem.series_row(number);
  if (series.sessions > 0 && (series.chairs.empty() || series.organizers.empty())) {
    return fmt::format("{} has nobody in its pool of {}", say(series),
                       series.chairs.empty() ? "chairs" : "organizers");
  }
  const TrackId track = series.tracks[0];
  const auto talks = std::ssize(problem.instance.talks_of(track));
  const int of_track = problem.instance.session_count(track);
  if (!series.listed && talks > std::int64_t{of_track} * problem.instance.max_slots()) {
    return fmt::format("{} has {}, too many for its {}", say(track), counted(talks, "talk"),
                       counted(of_track, "session"));
  }
  int blocks = 0;
  for (int block = 0; block < problem.blocks; ++block)
    blocks += problem.eligible.has(number, block) ? 1 : 0;
  if (blocks >= series.sessions) return std::nullopt;
  const char* const room = problem.instance.has_closed_rooms() ? "an open room, " : "";
  if (series.listed) {
    const std::vector<TalkId>& named = problem.instance.listed_sessions()[*series.listed].talks;
    return fmt::format(
        "no block gives {}{} {}a chair, an organizer and {}",
        series.tracks.size() > 1 ? "the joint " : "", say(series), room,
        named.empty() ? "enough presenters" : "the slots and presenters for " + say.list(named));
  }
  return fmt::format(
      "{} needs {}, but has {}a chair, an organizer and enough presenters in {}", say(track),
      counted(series.sessions, series.sessions < of_track ? "plain session" : "session"), room,
      counted(blocks, "block"));
}

std::optional<std::string> shortage_of_track(const ReducedProblem& problem, int track) {
  const Instance& instance = problem.instance;
  const schema::Wording say(instance);
  const auto id = TrackId(track);
  const int sessions = instance.session_count(id);
  const auto talks = std::ssize(instance.talks_of(id));
  std::vector<int> slots;
  for (int block = 0; block < problem.blocks; ++block) {
    const auto is_eligible = [&](int series) { return problem.eligible.has(series, block); };
    if (std::ranges::any_of(problem.series_of_domain[track], is_eligible))
      slots.push_back(problem.slots[block]);
  }
  if (std::ssize(slots) < sessions) {
    return fmt::format("{} has {}, including listed ones, but they can be held in only {}", say(id),
                       counted(sessions, "session"), counted(std::ssize(slots), "block"));
  }
  std::sort(slots.begin(), slots.end(), std::greater<>());
  if (std::accumulate(slots.begin(), slots.begin() + sessions, 0) < talks) {
    return fmt::format("the blocks in which {} can be held are too short for its {}", say(id),
                       counted(talks, "talk"));
  }
  const ReducedProblem::TrackShape& shape = problem.tracks[track];
  for (int unit = shape.first_unit; unit < shape.first_unit + shape.units; ++unit) {
    const auto can_hold_unit = [&](int series) {
      return problem.unit_available.meets(unit, problem.eligible, series);
    };
    const int domain = problem.units[unit].domain;
    const auto own = problem.talks_of_unit[unit];
    if (std::ranges::any_of(problem.series_of_domain[domain], can_hold_unit)) continue;
    if (domain == problem.empty_domain()) {
      return fmt::format(
          "the nominees of {} must share a session, but two listed sessions name them: {}", say(id),
          say.list(own));
    }
    return fmt::format("no block in which {} can be held suits {}{}", say(id),
                       own.size() > 1                              ? "all of its nominees: "
                       : instance.presenters_of(own[0]).size() > 1 ? "all presenters of "
                                                                   : "the presenter of ",
                       say.list(own));
  }
  return std::nullopt;
}

}  // namespace

std::vector<TrackId> with_joint_tracks(const Instance& instance, std::span<const TrackId> tracks) {
  std::set<TrackId> all;
  for (const TrackId track : tracks) {
    for (const SeriesId series : instance.series_of(track))
      all.insert(instance.series()[series].tracks.begin(), instance.series()[series].tracks.end());
  }
  return {all.begin(), all.end()};
}

std::optional<Infeasibility> find_infeasibility_by_counting(const ReducedProblem& problem) {
  const Instance& instance = problem.instance;
  std::vector<TrackId> all;
  std::vector<TrackId> with_nominees;
  for (const TrackId track : instance.tracks().ids()) {
    all.push_back(track);
    if (!instance.nominees_of(track).empty() &&
        problem.is_first_track_of_its_sessions(index_of(track)))
      with_nominees.push_back(track);
  }
  const std::int64_t closed =
      std::int64_t{problem.blocks} * problem.rooms - problem.cells_reaching(0);
  const auto too_few_cells = [&] {
    return Infeasibility{
        all,
        fmt::format("{} cannot fit into {} and {}{}", counted(instance.session_count(), "session"),
                    counted(problem.rooms, "room"), counted(problem.blocks, "block"),
                    closed > 0 ? ", with " + counted(closed, "closure") : "")};
  };
  if (instance.session_count() > problem.cells_reaching(0)) return too_few_cells();
  const bool has_all_sessions = instance.session_count() == problem.session_count();
  for (const TrackId track : all) {
    // If the reduced problem has dropped sessions, the checks below could blame a track wrongly.
    if (!has_all_sessions && instance.session_count(track) <= problem.blocks) continue;
    std::optional<std::string> reason;
    for (const SeriesId series : instance.series_of(track)) {
      if (!reason) reason = shortage_of_series(problem, index_of(series));
    }
    if (!reason) reason = shortage_of_track(problem, index_of(track));
    if (reason) return Infeasibility{with_joint_tracks(instance, {&track, 1}), std::move(*reason)};
  }
  if (!has_all_sessions) return too_few_cells();
  if (problem.best_paper_cap != none &&
      std::ssize(with_nominees) > std::int64_t{problem.best_paper_cap} * problem.blocks) {
    return Infeasibility{with_nominees,
                         fmt::format("{} with nominees cannot fit under a cap of {} in {}",
                                     counted(std::ssize(with_nominees), "session"),
                                     problem.best_paper_cap, counted(problem.blocks, "block"))};
  }
  return std::nullopt;
}

}  // namespace trackbench::solver::seats
