// Most moves are ejection chains. A session goes to another block, and displaces a session there.
// The displaced session takes the first session's old block if it can, and otherwise goes on to a
// third block. It is usually a session of similar attendance, so that the missing seats change
// little, or the session that occupies the staff whom the arriving session needs. While a unit of
// talks or a role (see ReducedProblem) is unassigned, some moves target it. They move a session
// that could take the unit or has the role, or they force an assignment and displace whatever is in
// the way.
#include "solver/seats/anneal/moves.hpp"

#include <algorithm>
#include <array>

namespace trackbench::solver::seats {

Moves::Moves(const ReducedProblem& problem, const AnnealSettings& settings, SearchState& state,
             Random& random)
    : problem_(problem),
      settings_(settings),
      state_(state),
      assignment_(state.assignment()),
      random_(random),
      window_(std::clamp(static_cast<int>(settings.window * problem.blocks), 1,
                         std::max(1, problem.session_count()))),
      // From 0.1 in a full grid to 0.6 in an empty grid.
      free_room_share_(0.6 - 0.5 * problem.session_count() /
                                 std::max(1, static_cast<int>(problem.cells_reaching(0)))) {
  for (int series = 0; series < problem.series_count; ++series) {
    for (int block = 0; block < problem.blocks; ++block) {
      if (problem.eligible.has(series, block)) proposals_.add(block);
    }
    proposals_.end_list();
  }
}

/// Draws a block in which the session's series has no session yet. Returns `none` after three
/// failures.
int Moves::other_block_for(int session) {
  const int series = problem_.series_of_session[session];
  const auto blocks = proposals_[series];
  for (int tries = 0; tries < 3 && !blocks.empty(); ++tries) {
    const int block = blocks[random_.below(static_cast<int>(blocks.size()))];
    if (!assignment_.series_blocks().has(series, block)) return block;
  }
  return none;
}

/// Draws a session of the block, usually with an attendance close to that of the session `like`.
/// `none` stands for a free room.
int Moves::session_to_displace(int like, int block, bool is_targeted) {
  if (state_.seating().has_free_room(block) && random_.fraction() < free_room_share_) {
    return none;
  }
  const int last = problem_.session_count() - 1;
  const bool is_far = random_.below(is_targeted ? 5 : 16) == 0;
  const int start = is_far ? random_.below(last + 1)
                           : std::clamp(like - window_ + random_.below(2 * window_ + 1), 0, last);
  // Sessions are numbered by attendance. Scan from `start` towards `like` and beyond, and then in
  // the other direction.
  const int towards = start < like ? 1 : -1;
  for (const int step : {towards, -towards}) {
    for (int session = start; session >= 0 && session <= last; session += step) {
      if (assignment_.block_of(session) == block) return session;
    }
  }
  return none;
}

/// If every available candidate for one of the session's roles is already on duty in the block,
/// returns the session of one such duty at random. Otherwise returns `none`.
int Moves::competitor_for_staff(int session, int block) {
  const int first = random_.below(2);
  for (const int role : {2 * session + first, 2 * session + 1 - first}) {
    int competitor = none;
    int competitors = 0;
    for (const int person : problem_.pool_of_role(role)) {
      if (!problem_.person_available.has(person, block)) continue;
      const int duty = assignment_.commitments(person, block).duty;
      if (duty == none) {
        competitor = none;
        break;
      }
      if (++competitors == 1 || random_.below(competitors) == 0) competitor = duty;
    }
    if (competitor != none) return competitor;
  }
  return none;
}

/// A session in the block that shares a track with the given session, or `none`.
int Moves::session_of_same_track(int session, int block) const {
  for (const int track : problem_.tracks_of_series[problem_.series_of_session[session]]) {
    if (state_.overlaps().sessions_in(track, block) == 0) continue;
    for (const int other : problem_.sessions_of_domain[track]) {
      if (assignment_.block_of(other) == block) return other;
    }
  }
  return none;
}

int Moves::any_session_for(int unit) {
  const auto sessions = problem_.sessions_for(unit);
  return sessions.empty() ? none : sessions[random_.below(static_cast<int>(sessions.size()))];
}

/// Builds an ejection chain that begins by moving the session `first` to `block`.
bool Moves::try_chain(int first, int block, bool is_targeted, double threshold) {
  std::array<Relocation, longest_chain> moves;
  std::array<Replacement, longest_chain> changes;
  const int origin = assignment_.block_of(first);
  changes[0] = {origin, problem_.series_of_session[first], none};
  const double competitor_share = settings_.competitor_share * (is_targeted ? 1 : 0.4);
  int mover = first;
  for (std::size_t length = 1; block != none; ++length) {
    int displaced = problem_.has_listed_sessions ? session_of_same_track(mover, block) : none;
    if (displaced != none && random_.below(2) == 0) displaced = none;
    if (displaced == none && random_.fraction() < competitor_share)
      displaced = competitor_for_staff(mover, block);
    if (displaced == none) displaced = session_to_displace(first, block, is_targeted);
    const int series = displaced == none ? none : problem_.series_of_session[displaced];
    // The evaluation requires that each block and each series occurs only once.
    for (std::size_t earlier = 0; earlier < length; ++earlier) {
      if (changes[earlier].block == block || changes[earlier].leaving == series) return false;
    }
    moves[length - 1] = {mover, block};
    changes[length] = {block, series, problem_.series_of_session[mover]};
    if (displaced == none) {
      return state_.try_relocations({moves.data(), length}, {changes.data(), length + 1},
                                    threshold);
    }
    if (problem_.eligible.has(series, origin) && !assignment_.series_blocks().has(series, origin)) {
      moves[length] = {displaced, origin};
      changes[0].arriving = series;
      return state_.try_relocations({moves.data(), length + 1}, {changes.data(), length + 1},
                                    threshold);
    }
    if (length + 1 == settings_.chain) return false;
    mover = displaced;
    block = other_block_for(mover);
  }
  return false;
}

/// Moves a session that has an unassigned role, or moves a session that could hold an unassigned
/// unit to a block in which the unit is available.
bool Moves::try_targeted(double threshold) {
  const int units = assignment_.unassigned_units().size(0);
  const int pick = random_.below(assignment_.unassigned_count());
  const int unit = pick < units ? assignment_.unassigned_units().member(0, pick) : none;
  const int session = unit != none ? any_session_for(unit)
                                   : assignment_.unassigned_roles().member(0, pick - units) / 2;
  const int block = session == none ? none : other_block_for(session);
  if (block == none) return false;
  // A block in which the unit is unavailable can still help, by taking other talks of the track.
  if (unit != none && !problem_.unit_available.has(unit, block) && random_.below(4) != 0)
    return false;
  return try_chain(session, block, true, threshold);
}

/// Moves one of two sessions of a track that are in the same block.
bool Moves::try_separating(double threshold) {
  const Groups& tracks = state_.overlaps().tracks();
  const int track = tracks.member(0, random_.below(tracks.size(0)));
  int chosen = none;
  int candidates = 0;
  for (const int session : problem_.sessions_of_domain[track]) {
    if (state_.overlaps().sessions_in(track, assignment_.block_of(session)) > 1 &&
        random_.below(++candidates) == 0)
      chosen = session;
  }
  return try_chain(chosen, other_block_for(chosen), true, threshold);
}

/// Forces an unassigned unit into a random session, or a random person into an unassigned role.
bool Moves::try_forcing(double threshold) {
  const int units = assignment_.unassigned_units().size(0);
  const int pick = random_.below(assignment_.unassigned_count());
  if (pick < units) {
    const int unit = assignment_.unassigned_units().member(0, pick);
    const int session = any_session_for(unit);
    return session != none && state_.try_forcing_unit(unit, session, threshold, random_);
  }
  const int role = assignment_.unassigned_roles().member(0, pick - units);
  const auto pool = problem_.pool_of_role(role);
  return !pool.empty() && state_.try_forcing_role(
                              role, pool[random_.below(static_cast<int>(pool.size()))], threshold);
}

bool Moves::try_one(double threshold) {
  if (state_.overlaps().total() > 0 && random_.fraction() < settings_.targeted_share / 4)
    return try_separating(threshold);
  if (assignment_.unassigned_count() > 0) {
    const double choice = random_.fraction();
    if (choice < settings_.targeted_share) return try_targeted(threshold);
    if (choice < settings_.targeted_share + settings_.forcing_share) return try_forcing(threshold);
  }
  // Taking the sessions in order, not at random, keeps the data of a large instance in the cache.
  if (++cursor_ == problem_.session_count()) cursor_ = 0;
  return try_chain(cursor_, other_block_for(cursor_), false, threshold);
}

}  // namespace trackbench::solver::seats
