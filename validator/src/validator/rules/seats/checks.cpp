// Runs the hard rules of `seats`, computes the missing seats, and writes this problem's part of the
// reports.
#include <algorithm>

#include <fmt/format.h>

#include "validator/rules/seats/rules.hpp"

namespace trackbench::validator::seats {

void check_sessions(const Check& check, Report& report) {
  check_talk_rules(check);
  check_session_rules(check);
  check_person_rules(check);
  std::ranges::stable_sort(report.violations, {}, &Violation::rule);
  for (const Session& session : check.sessions) {
    // Equation 29 of Riquelme et al. (2022).
    const Seats missing = std::max<Seats>(0, series_of(check.instance, session).attendance -
                                                 check.instance.rooms()[session.room].capacity);
    report.missing_seats_by_session.push_back(missing);
    report.missing_seats += missing;
  }
  report.terms = {{"missing-seats", report.missing_seats}};
  for (const std::vector<int>& parallel : best_paper_sessions(check)) {
    report.parallel_best_paper_pairs += std::ssize(parallel) * (std::ssize(parallel) - 1) / 2;
  }
}

std::string costs_text(const Report& report, const Instance& instance, const Schedule& schedule) {
  const schema::Wording say(instance);
  std::string text;
  for (std::size_t position = 0; position < schedule.sessions.size(); ++position) {
    const Session& session = schedule.sessions[position];
    if (report.missing_seats_by_session[position] == 0) continue;
    text += fmt::format("{:>8}  {} in {}\n", report.missing_seats_by_session[position],
                        say.owner(session), say.place(session));
  }
  return text.empty() ? text : "Missing seats by session:\n" + text;
}

std::string verdict_ending(const Report& report) {
  return ", " + counted(report.parallel_best_paper_pairs, "parallel pair") +
         " of best-paper sessions";
}

void write_own_keys(JsonFileWriter& writer, const Report& report, const Instance& instance,
                    const Schedule& schedule) {
  writer.value("parallel_best_paper_pairs", report.parallel_best_paper_pairs);
  writer.begin_rows("sessions");
  for (std::size_t position = 0; position < schedule.sessions.size(); ++position) {
    const Session& session = schedule.sessions[position];
    Json row = {{"track", instance.tracks()[session.track].id},
                {"room", instance.rooms()[session.room].id},
                {"block", instance.blocks()[session.block].id},
                {"missing_seats", report.missing_seats_by_session[position]}};
    if (session.listed) row["session"] = instance.listed_sessions()[*session.listed].id;
    writer.row(row);
  }
  writer.end_rows();
}

Objective objective_ceiling(const Instance& instance) {
  Seats all_listeners = 0;
  for (const Series& series : instance.series())
    all_listeners += series.attendance * series.sessions;
  return all_listeners;
}

}  // namespace trackbench::validator::seats
