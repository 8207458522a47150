#include "solver/seats/anneal/moves.hpp"

#include <algorithm>
#include <array>

namespace trackbench::solver::seats {

Moves::Moves(const ReducedProblem& problem, const AnnealSettings& settings, State& state,
             Random& random)
    : problem_(problem),
      settings_(settings),
      state_(state),
      now_(state.assignment()),
      random_(random),
      window_(std::clamp(static_cast<int>(settings.window * problem.blocks), 1,
                         std::max(1, problem.session_count()))),
      // From a tenth in a full grid to 0.6 in an empty one.
      free_room_share_(0.6 - 0.5 * problem.session_count() /
                                 std::max(1, static_cast<int>(problem.cells_reaching(0)))) {
  for (int series = 0; series < problem.series_count; ++series) {
    for (int block = 0; block < problem.blocks; ++block) {
      if (problem.eligible.has(series, block)) proposals_.add(block);
    }
    proposals_.end_list();
  }
}

/// A proposed block that the session's series does not have yet, or `none`.
int Moves::other_block_for(int session) {
  const int series = problem_.series_of_session[session];
  const auto blocks = proposals_[series];
  for (int tries = 0; tries < 3 && !blocks.empty(); ++tries) {
    const int block = blocks[random_.below(static_cast<int>(blocks.size()))];
    if (!now_.held().has(series, block)) return block;
  }
  return none;
}

/// A session in the block, mostly of an attendance near that of `like`; or `none` for a free room.
int Moves::session_to_displace(int like, int block, bool is_aimed) {
  if (state_.seating().has_free_room(block) && random_.fraction() < free_room_share_) {
    return none;
  }
  const int last = problem_.session_count() - 1;
  const bool is_far = random_.below(is_aimed ? 5 : 16) == 0;
  const int start = is_far ? random_.below(last + 1)
                           : std::clamp(like - window_ + random_.below(2 * window_ + 1), 0, last);
  // Sessions are numbered by attendance, so the search runs from `start` past `like`, or else back.
  const int towards = start < like ? 1 : -1;
  for (const int step : {towards, -towards}) {
    for (int session = start; session >= 0 && session <= last; session += step) {
      if (now_.block_of(session) == block) return session;
    }
  }
  return none;
}

/// Where everybody who could fill one of the session's roles in the block has a duty there already,
/// the session of one of those duties; otherwise `none`.
int Moves::rival_for_staff(int session, int block) {
  const int first = random_.below(2);
  for (const int role : {2 * session + first, 2 * session + 1 - first}) {
    int rival = none;
    int rivals = 0;
    for (const int person : problem_.pool_of_role(role)) {
      if (!problem_.person_available.has(person, block)) continue;
      const int duty = now_.diary(person, block).duty;
      if (duty == none) {
        rival = none;
        break;
      }
      if (++rivals == 1 || random_.below(rivals) == 0) rival = duty;
    }
    if (rival != none) return rival;
  }
  return none;
}

/// One that would overlap with the session in the block, or `none`.
int Moves::session_of_same_track(int session, int block) const {
  for (const int track : problem_.tracks_of_series[problem_.series_of_session[session]]) {
    if (state_.overlaps().sessions_in(track, block) == 0) continue;
    for (const int other : problem_.sessions_of_domain[track]) {
      if (now_.block_of(other) == block) return other;
    }
  }
  return none;
}

int Moves::any_session_for(int unit) {
  const auto sessions = problem_.sessions_for(unit);
  return sessions.empty() ? none : sessions[random_.below(static_cast<int>(sessions.size()))];
}

bool Moves::try_chain(int first, int block, bool is_aimed, double allowance) {
  std::array<Relocation, longest_chain> moves;
  std::array<Replacement, longest_chain> changes;
  const int origin = now_.block_of(first);
  changes[0] = {origin, problem_.series_of_session[first], none};
  const double rival_share = settings_.rivals * (is_aimed ? 1 : 0.4);
  int mover = first;
  for (std::size_t length = 1; block != none; ++length) {
    int displaced = problem_.has_listed_sessions ? session_of_same_track(mover, block) : none;
    if (displaced != none && random_.below(2) == 0) displaced = none;
    if (displaced == none && random_.fraction() < rival_share)
      displaced = rival_for_staff(mover, block);
    if (displaced == none) displaced = session_to_displace(first, block, is_aimed);
    const int series = displaced == none ? none : problem_.series_of_session[displaced];
    for (std::size_t earlier = 0; earlier < length; ++earlier) {
      if (changes[earlier].block == block || changes[earlier].leaving == series) return false;
    }
    moves[length - 1] = {mover, block};
    changes[length] = {block, series, problem_.series_of_session[mover]};
    if (displaced == none) {
      return state_.try_relocations({moves.data(), length}, {changes.data(), length + 1},
                                    allowance);
    }
    if (problem_.eligible.has(series, origin) && !now_.held().has(series, origin)) {
      moves[length] = {displaced, origin};
      changes[0].arriving = series;
      return state_.try_relocations({moves.data(), length + 1}, {changes.data(), length + 1},
                                    allowance);
    }
    if (length + 1 == settings_.chain) return false;
    mover = displaced;
    block = other_block_for(mover);
  }
  return false;
}

/// Moves a session that lacks staff, or takes one of a track to a block that suits its open unit.
bool Moves::try_aimed(double allowance) {
  const int units = now_.open_units().size(0);
  const int pick = random_.below(now_.open_count());
  const int unit = pick < units ? now_.open_units().member(0, pick) : none;
  const int session =
      unit != none ? any_session_for(unit) : now_.open_roles().member(0, pick - units) / 2;
  const int block = session == none ? none : other_block_for(session);
  if (block == none) return false;
  // Another block may still help, by taking talks that are in the unit's way.
  if (unit != none && !problem_.unit_available.has(unit, block) && random_.below(4) != 0)
    return false;
  return try_chain(session, block, true, allowance);
}

/// Moves one of the sessions that a track has in one block.
bool Moves::try_parting(double allowance) {
  const Groups& tracks = state_.overlaps().tracks();
  const int track = tracks.member(0, random_.below(tracks.size(0)));
  int chosen = none;
  int candidates = 0;
  for (const int session : problem_.sessions_of_domain[track]) {
    if (state_.overlaps().sessions_in(track, now_.block_of(session)) > 1 &&
        random_.below(++candidates) == 0)
      chosen = session;
  }
  return try_chain(chosen, other_block_for(chosen), true, allowance);
}

bool Moves::try_forcing(double allowance) {
  const int units = now_.open_units().size(0);
  const int pick = random_.below(now_.open_count());
  if (pick < units) {
    const int unit = now_.open_units().member(0, pick);
    const int session = any_session_for(unit);
    return session != none && state_.try_forcing_unit(unit, session, allowance, random_);
  }
  const int role = now_.open_roles().member(0, pick - units);
  const auto pool = problem_.pool_of_role(role);
  return !pool.empty() && state_.try_forcing_role(
                              role, pool[random_.below(static_cast<int>(pool.size()))], allowance);
}

bool Moves::try_one(double allowance) {
  if (state_.overlaps().total() > 0 && random_.fraction() < settings_.aimed / 4)
    return try_parting(allowance);
  if (now_.open_count() > 0) {
    const double choice = random_.fraction();
    if (choice < settings_.aimed) return try_aimed(allowance);
    if (choice < settings_.aimed + settings_.forcing) return try_forcing(allowance);
  }
  // Sessions take turns in order, which keeps the data of a large instance in cache.
  if (++cursor_ == problem_.session_count()) cursor_ = 0;
  return try_chain(cursor_, other_block_for(cursor_), false, allowance);
}

}  // namespace trackbench::solver::seats
