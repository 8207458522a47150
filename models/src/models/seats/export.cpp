#include <algorithm>

#include <fmt/format.h>

#include <trackbench/errors.hpp>

#include "models/exporting.hpp"
#include "models/seats/models.hpp"
#include "schema/numbering.hpp"
#include "schema/row_checks.hpp"
#include "solver/seats/sat/encoding.hpp"

namespace trackbench::models::seats {
namespace {

template <typename Id, typename TableRow>
void sort_by_number(Table<Id, TableRow>& table, const schema::Numbering<Id>& numbering) {
  Table<Id, TableRow> sorted;
  for (const Id id : numbering.ids()) sorted.add(std::move(table[id]));
  table = std::move(sorted);
}

template <typename Id>
void renumber(std::vector<Id>& ids, const schema::Numbering<Id>& numbering) {
  for (Id& id : ids) id = Id(numbering.number_of(id));
}

}  // namespace

Instance in_number_order(const Instance& instance) {
  const schema::Numberings numbers(instance);
  InstanceData data = instance.data();
  for (Person& person : data.persons) renumber(person.unavailable, numbers.blocks);
  for (Room& room : data.rooms) renumber(room.unavailable, numbers.blocks);
  for (ListedSession& session : data.sessions) {
    renumber(session.tracks, numbers.tracks);
    renumber(session.rooms, numbers.rooms);
    renumber(session.chairs, numbers.persons);
    renumber(session.organizers, numbers.persons);
    renumber(session.talks, numbers.talks);
  }
  for (Track& track : data.tracks) {
    renumber(track.chairs, numbers.persons);
    renumber(track.organizers, numbers.persons);
    renumber(track.rooms, numbers.rooms);
  }
  for (Talk& talk : data.talks) {
    talk.track = TrackId(numbers.tracks.number_of(talk.track));
    talk.presenter = PersonId(numbers.persons.number_of(talk.presenter));
    renumber(talk.co_presenters, numbers.persons);
  }
  sort_by_number(data.blocks, numbers.blocks);
  sort_by_number(data.rooms, numbers.rooms);
  sort_by_number(data.persons, numbers.persons);
  sort_by_number(data.tracks, numbers.tracks);
  sort_by_number(data.talks, numbers.talks);
  return Instance(std::move(data));
}

std::vector<PoolMember> pool_members(const Instance& instance) {
  std::vector<PoolMember> members;
  for (const SeriesId id : instance.series().ids()) {
    for (const PersonId person : instance.series()[id].chairs) members.push_back({person, id});
    for (const PersonId person : instance.series()[id].organizers) members.push_back({person, id});
  }
  return schema::sorted_set(std::move(members));
}

std::vector<Seats> seat_levels(const Instance& instance) {
  std::vector<Seats> levels;
  Seats largest = 0;
  for (const Series& series : instance.series()) {
    levels.push_back(series.attendance);
    largest = std::max(largest, series.attendance);
  }
  for (const Room& room : instance.rooms()) levels.push_back(std::min(room.capacity, largest));
  std::erase(levels, 0);
  std::sort(levels.rbegin(), levels.rend());
  levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
  return levels;
}

ExportedModel exported_model(const Instance& instance, Model model, ModelFormat format) {
  const bool is_paper = model == Model::Paper;
  const char* const title = is_paper ? "the paper's model" : "the compact model";
  // A MiniZinc file is small, but MiniZinc flattens it to a model as large as the linear one, so
  // the same limit applies.
  check_model_size(title, nonzeros_at_most(instance, model),
                   is_paper ? "; try --model compact" : "");
  const Instance ordered = in_number_order(instance);
  if (format != ModelFormat::MiniZinc)
    return {title, is_paper ? paper_model(ordered) : compact_model(ordered)};
  return {title, nullptr, [=](const std::string& heading, AtomicFile& file) {
            write_minizinc(ordered, model, heading, file);
          }};
}

DecisionProblem decision_problem(const Instance& instance, std::optional<Objective> max_objective) {
  constexpr double max_clauses = 1e8;
  const auto problem = std::make_shared<const solver::seats::ReducedProblem>(instance);
  if (const double clauses = solver::seats::estimated_clauses(*problem); clauses > max_clauses) {
    throw InputError(fmt::format("the formula may have {:.0f} clauses, past the limit of {:.0f}",
                                 clauses, max_clauses));
  }
  return {"missing seats", [=](solver::Formula& formula) {
            const solver::BitRows none_certain(problem->series_count, problem->blocks);
            solver::seats::Encoding encoding(*problem, formula,
                                             max_objective ? &none_certain : nullptr);
            for (int track = 0; track < problem->track_count; ++track)
              formula.add_clause({encoding.track_selector(track)});
            if (max_objective) encoding.require_missing_seats_at_most(*max_objective);
          }};
}

}  // namespace trackbench::models::seats
