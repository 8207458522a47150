// The SAT model of `preferences`: each track's own encoding, and what links the tracks. These links
// are the cells, which hold one session each, and the pairs of tracks or talks that pay for sharing
// a block or a slot.
#include "solver/preferences/sat/exact_problem.hpp"

#include <algorithm>
#include <cmath>

#include <trackbench/validator.hpp>

#include "solver/preferences/sat/track_encoding.hpp"

namespace trackbench::solver::preferences::sat {
namespace {

class PreferencesModel : public Model {
 public:
  PreferencesModel(const CostTables& tables, const Scope& scope, Formula& formula)
      : instance_(tables.instance),
        choices_(tables, scope),
        context_{tables, choices_, formula, costs, scope.neighbourhood == nullptr},
        positions_(instance_.talks().size()) {
    is_narrow = true;
    costs.constant = choices_.unavoidable;
    costs.limit = scope.limit.value_or(0);
    // The fixed tracks come first, since their costs make more choices of the others unaffordable.
    tracks_.resize(instance_.tracks().size());
    for (const bool is_free : {false, true}) {
      for (const TrackId track : instance_.tracks().ids()) {
        if (choices_.tracks[track].is_free == is_free)
          tracks_[index_of(track)].emplace(context_, track);
      }
    }
    for (const TrackId track : instance_.tracks().ids()) {
      selectors.add(-encoding(track).overflows());
      int position = 0;
      for (const TalkId talk : instance_.talks_of(track)) positions_[talk] = position++;
    }
    share_cells();
    for (const TrackPair& pair : tables.track_pairs) charge_pair(pair);
    for (const TalkPair& pair : tables.talk_pairs) charge_pair(pair);
    for (std::optional<TrackEncoding>& track : tracks_) {
      if (tables.changes) track->charge_changes(*tables.changes);
      track->charge_order();
    }
  }

  Schedule decode(const SatEngine& engine) const override {
    Schedule schedule;
    for (const auto& track : tracks_) track->decode(engine, schedule);
    std::ranges::sort(schedule.sessions, {},
                      [](const Session& one) { return std::pair(one.block, one.room); });
    return schedule;
  }

  void prefer(const Schedule& schedule, SatEngine& engine) const override {
    std::vector<std::vector<const Session*>> sessions(tracks_.size());
    for (const Session& session : schedule.sessions)
      sessions[index_of(session.track)].push_back(&session);
    for (std::size_t track = 0; track < tracks_.size(); ++track) {
      std::ranges::sort(sessions[track], {},
                        [](const Session* one) { return std::pair(one->block, one->room); });
      tracks_[track]->prefer(sessions[track], engine);
    }
  }

 private:
  TrackEncoding& encoding(TrackId track) { return *tracks_[index_of(track)]; }

  void share_cells() {
    std::map<std::pair<BlockId, RoomId>, std::vector<WeightedLiteral>> of_cell;
    Table<BlockId, std::vector<WeightedLiteral>> of_block(instance_.blocks().size());
    for (const auto& track : tracks_) {
      for (const TrackEncoding::SessionVariables& session : track->sessions()) {
        of_block[session.block].insert(of_block[session.block].end(),
                                       {{session.is_open}, {session.overflows}});
        if (session.is_fixed) continue;
        for (const auto& [room, literal] : session.rooms)
          of_cell[{session.block, room}].push_back({literal});
      }
    }
    for (const auto& [cell, sessions] : of_cell) context_.formula.require_at_most(sessions, 1);
    // This follows from the cells, but the SAT solver could hardly derive it.
    for (const auto& sessions : of_block)
      context_.formula.require_at_most(sessions, instance_.rooms().size());
  }

  void charge_pair(const TrackPair& pair) {
    for_each_parallel_pair(encoding(pair.first).sessions(), encoding(pair.second).sessions(),
                           [&](const auto& one, const auto& other) {
                             if (one.is_fixed || other.is_fixed) return;
                             for (const Literal first : {one.is_open, one.overflows}) {
                               for (const Literal second : {other.is_open, other.overflows})
                                 Charge(context_.formula, costs, pair.cost).when({first, second});
                             }
                           });
  }

  void charge_pair(const TalkPair& pair) {
    const Session* const first_fixed = choices_.talks[pair.first].fixed;
    const Session* const second_fixed = choices_.talks[pair.second].fixed;
    TrackEncoding& first = encoding(instance_.talks()[pair.first].track);
    TrackEncoding& second = encoding(instance_.talks()[pair.second].track);
    const int one = positions_[pair.first];
    const int other = positions_[pair.second];
    Literal in_parallel = Formula::no;  // Whether they are in different sessions of one block.
    if (first_fixed != nullptr || second_fixed != nullptr) {
      // Choices has charged the block cost.
      if (first_fixed != second_fixed) {
        in_parallel = first_fixed != nullptr ? second.in_block(other, first_fixed->block)
                                             : first.in_block(one, second_fixed->block);
      }
    } else {
      Charge charge(context_.formula, costs, pair.block_cost);
      if (&first != &second) {
        for (const BlockId block : instance_.blocks().ids())
          charge.when({first.in_block(one, block), second.in_block(other, block)});
      } else {
        for (const TrackEncoding::SessionVariables& session : first.sessions()) {
          const Literal in_block = first.in_block(other, session.block);
          if (in_block != session.talks[other])
            charge.when({session.talks[one], in_block, -session.talks[other]});
        }
      }
      in_parallel = charge.literal();
    }
    if (pair.slot_cost == 0 || in_parallel == Formula::no) return;
    for (int slot = 0; slot < instance_.max_slots(); ++slot) {
      const Literal first_fills = first.fills_slot(one, slot);
      const Literal second_fills = second.fills_slot(other, slot);
      Charge(context_.formula, costs, pair.slot_cost)
          .when({in_parallel, first_fills, second_fills});
    }
  }

  const Instance& instance_;
  const Choices choices_;
  const Context context_;
  Table<TalkId, int> positions_;  ///< Each talk's position in its track.
  std::vector<std::optional<TrackEncoding>> tracks_;
};

/// The fewest sessions that the track needs in some block.
double parallel_sessions(const Instance& instance, TrackId track) {
  double slots = 0;
  for (const TalkId talk : instance.talks_of(track))
    slots += instance.preferences().talks[talk].slots;
  return std::ceil(slots / std::max(1.0, 1.0 * instance.max_slots() * instance.blocks().size()));
}

double estimated_clauses(const Instance& instance) {
  const double rooms = instance.rooms().size();
  const double blocks = instance.blocks().size();
  double per_block = pairs_at_most(instance) / 2;
  for (const TrackId track : instance.tracks().ids()) {
    const double parallel = parallel_sessions(instance, track);
    double per_session =
        12 * rooms + 2 * blocks * parallel + (parallel > 1 ? rooms * rooms / 8 : 0);
    for (const TalkId talk : instance.talks_of(track)) {
      const TalkPreferences& wishes = instance.preferences().talks[talk];
      per_session += 6.0 * (instance.max_slots() + 2) * wishes.slots +
                     static_cast<double>(wishes.rooms.size());
      if (is_ordered(instance, talk))
        per_session += 2 * static_cast<double>(instance.talks_of(track).size());
    }
    per_block += parallel * per_session;
  }
  return per_block * blocks;
}

class PreferencesProblem : public ExactProblem {
 public:
  PreferencesProblem(const Instance& its_instance, std::optional<ChangeCosts> changes)
      : ExactProblem(its_instance),
        tables_(instance, std::move(changes)),
        unweighted_(without_weights(instance)) {}

  std::unique_ptr<Model> encode(const Scope& scope, SatEngine& engine,
                                const Stop& /*stop*/) const override {
    return std::make_unique<PreferencesModel>(scope.limit ? tables_ : unweighted_, scope,
                                              engine.formula());
  }

  KnownBound priced_bound(const Stop& /*stop*/) const override {
    return {plain_bound(instance), Evidence::CountingBound};
  }
  RatedSchedule rated(Schedule schedule) const override {
    RatedSchedule found = rate(instance, std::move(schedule));
    if (const auto& changes = tables_.changes)
      found.objective += changes->cost_of(changes->changes_to(instance, found.schedule));
    return found;
  }
  double clauses() const override { return estimated_clauses(instance); }

  Table<TrackId, std::vector<TrackId>> linked_tracks() const override {
    Table<TrackId, std::vector<TrackId>> links(instance.tracks().size());
    const auto link = [&](TrackId one, TrackId other) {
      links[one].push_back(other);
      links[other].push_back(one);
    };
    for (const TrackPair& pair : tables_.track_pairs) link(pair.first, pair.second);
    for (const TalkPair& pair : tables_.talk_pairs)
      link(instance.talks()[pair.first].track, instance.talks()[pair.second].track);
    return links;
  }

 private:
  CostTables tables_;
  CostTables unweighted_;
};

}  // namespace

bool is_too_large(const Instance& instance) {
  double per_block = pairs_at_most(instance) / 20;
  for (const TrackId track : instance.tracks().ids()) {
    const auto talks = static_cast<double>(instance.talks_of(track).size());
    per_block += parallel_sessions(instance, track) *
                 (talks * instance.max_slots() / 2 + instance.rooms().size());
  }
  return per_block * std::max(20, instance.blocks().size()) > max_table_entries;
}

std::unique_ptr<ExactProblem> exact_problem(const Instance& instance,
                                            std::optional<ChangeCosts> changes) {
  if (is_too_large(instance)) return nullptr;
  return std::make_unique<PreferencesProblem>(instance, std::move(changes));
}

}  // namespace trackbench::solver::preferences::sat
