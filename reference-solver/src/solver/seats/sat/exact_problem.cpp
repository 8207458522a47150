// Connects the SAT encoding of `seats` to the exact searches. A neighbourhood is a copy of the
// reduced problem with fewer eligible blocks, so it gets a flow bound and prices of its own. The
// talks of a track may change their session if the track has a free session. Rooms, chairs and
// organizers are free everywhere.
#include "solver/seats/sat/exact_problem.hpp"

#include "solver/seats/bounds/bounds.hpp"
#include "solver/seats/sat/encoding.hpp"

namespace trackbench::solver::seats {
namespace {

/// Takes away the choices outside the neighbourhood, and returns the sessions that cannot move.
BitRows restrict_to(const Neighbourhood& part, ReducedProblem& problem) {
  const Instance& instance = problem.instance;
  BitRows fixed(problem.series_count, problem.blocks);
  std::vector<bool> has_free_session(problem.series_count);
  Table<TrackId, bool> has_free_talks(problem.track_count);
  for (const Session& session : part.base.sessions) {
    const int series = index_of(instance.series_id(session.track, session.listed));
    if (part.is_free_track[session.track] && part.is_free_block[session.block]) {
      has_free_session[series] = true;
      for (const TrackId track : problem.series_row(series).tracks) has_free_talks[track] = true;
    } else {
      fixed.flip(series, index_of(session.block));
    }
  }
  for (int series = 0; series < problem.series_count; ++series) {
    for (int block = 0; block < problem.blocks; ++block) {
      if (!fixed.has(series, block) &&
          !(has_free_session[series] && part.is_free_block[BlockId(block)]))
        problem.eligible.clear(series, block);
    }
  }
  for (const Session& session : part.base.sessions) {
    for (const std::optional<TalkId> talk : session.talks) {
      if (!talk || has_free_talks[instance.talks()[*talk].track]) continue;
      for (int block = 0; block < problem.blocks; ++block) {
        if (block != index_of(session.block))
          problem.unit_available.clear(problem.unit_of_talk[*talk], block);
      }
    }
  }
  return fixed;
}

class SeatsModel : public Model {
 public:
  SeatsModel(ReducedProblem whole, const Scope& scope, Formula& formula, const Stop& stop)
      : problem_(std::move(whole)),
        fixed_(scope.neighbourhood != nullptr ? restrict_to(*scope.neighbourhood, problem_)
                                              : BitRows(problem_.series_count, problem_.blocks)),
        encoding_(problem_, formula, scope.limit ? &fixed_ : nullptr) {
    for (int track = 0; track < problem_.track_count; ++track)
      selectors.add(encoding_.track_selector(track));
    if (!scope.limit) return;
    const auto flow = flow_bound_of(problem_, stop, Bounds::standard_flow_visits, true);
    const bool uses_prices =
        flow && flow->crowded_tracks.empty() &&
        (problem_.instance.has_room_lists() || flow->value > seating_bound_of(problem_));
    costs = encoding_.missing_seats(*scope.limit,
                                    uses_prices ? flow->prices : std::vector<CellPrice>());
  }

  Schedule decode(const SatEngine& engine) const override {
    return to_schedule(problem_,
                       encoding_.decode([&](Literal one) { return engine.is_true(one); }));
  }

  void prefer(const Schedule& schedule, SatEngine& engine) const override {
    BitRows is_held(problem_.series_count, problem_.blocks);
    for (const Session& session : schedule.sessions)
      is_held.flip(index_of(problem_.instance.series_id(session.track, session.listed)),
                   index_of(session.block));
    for (int series = 0; series < problem_.series_count; ++series) {
      for (int block = 0; block < problem_.blocks; ++block)
        engine.prefer((is_held.has(series, block) ? 1 : -1) * encoding_.held(series, block));
    }
  }

 private:
  ReducedProblem problem_;
  BitRows fixed_;
  Encoding encoding_;
};

class SeatsProblem : public ExactProblem {
 public:
  explicit SeatsProblem(const ReducedProblem& problem)
      : ExactProblem(problem.instance), problem_(problem) {}

  std::unique_ptr<Model> encode(const Scope& scope, SatEngine& engine,
                                const Stop& stop) const override {
    return std::make_unique<SeatsModel>(problem_, scope, engine.formula(), stop);
  }

  KnownBound priced_bound(const Stop& stop) const override {
    const auto flow = flow_bound_of(problem_, stop, Bounds::standard_flow_visits, true);
    const Seats seating = seating_bound_of(problem_);
    if (flow && flow->crowded_tracks.empty() && flow->value > seating)
      return {flow->value, Evidence::FlowBound};
    return {seating, Evidence::SeatingBound};
  }
  double clauses() const override { return estimated_clauses(problem_); }

  Table<TrackId, std::vector<TrackId>> linked_tracks() const override {
    std::vector<std::vector<TrackId>> tracks_of_person(problem_.person_count());
    for (int pool = 0; pool < 2 * problem_.series_count; ++pool) {
      for (const int person : problem_.pools[pool])
        tracks_of_person[person].push_back(problem_.series_row(pool / 2).tracks[0]);
    }
    Table<TrackId, std::vector<TrackId>> links(problem_.track_count);
    for (const std::vector<TrackId>& tracks : tracks_of_person) {
      // A few links for each track are enough, and all pairs could be very many.
      for (std::size_t one = 0; one < tracks.size(); ++one) {
        for (std::size_t step = 1; step < std::min<std::size_t>(tracks.size(), 10); ++step)
          links[tracks[one]].push_back(tracks[(one + step) % tracks.size()]);
      }
    }
    return links;
  }

 private:
  const ReducedProblem& problem_;
};

}  // namespace

std::unique_ptr<ExactProblem> exact_problem(const ReducedProblem& problem) {
  double options = 0;
  for (const ReducedProblem::Unit& unit : problem.units)
    options += static_cast<double>(problem.series_of_domain[unit.domain].size());
  const double rooms = problem.rooms;
  const double per_series = problem.instance.has_room_lists() ? 4 * rooms : 4;
  const double per_block = options + problem.person_count() + per_series * problem.series_count +
                           problem.level_count() * rooms / 10;
  if (per_block * problem.blocks > max_table_entries) return nullptr;
  return std::make_unique<SeatsProblem>(problem);
}

}  // namespace trackbench::solver::seats
