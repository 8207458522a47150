// The first step of building a `seats` instance: chooses the numbers of tracks and blocks that the
// settings leave open, and the number of talks in each track. The numbers are chosen so that the
// sessions are likely to fit: a track has at most one session per block, and all sessions together
// at most one per usable cell. Settings that cannot fit are refused, with advice on what to change.

#include <algorithm>
#include <array>
#include <numeric>

#include <fmt/format.h>

#include "generator/seats/steps/draft.hpp"

namespace trackbench::generator::seats {
namespace {

SettingValues::Map common_defaults() {
  return {
      {"slots", "4"},
      {"blocks_per_day", "4"},
      {"fill", "1"},
      {"track_sizes", "skewed"},
      {"slack", "0.5"},
      {"attendance", "skewed"},
      {"capacity", "matched"},
      {"talks_per_presenter", "1.3"},
      {"staff_per_room", "2.5"},
      {"pool_size", "2"},
      {"staff_sharing", "1"},
      {"staff_presenting", "0.3"},
      {"unavailability", "0.3"},
      {"absences", "uniform"},
      {"restricted", "1"},
      {"nominee_tracks", "0.3"},
      {"nominees", "3"},
      {"room_lists", "0"},
      {"own_sessions", "0"},
      {"joint_sessions", "0"},
      {"closed_rooms", "0"},
      {"co_presenters", "0"},
      {"loyal_presenters", "0"},
  };
}

/// The number of blocks is capped, so a large conference gets more rooms rather than more days.
/// That keeps the size of the instance linear in the number of talks.
int default_blocks(int talks) {
  constexpr std::array<std::pair<int, int>, 7> blocks_up_to = {
      {{50, 4}, {120, 6}, {300, 8}, {450, 10}, {1000, 12}, {3000, 14}, {8000, 20}}};
  for (const auto& [most_talks, blocks] : blocks_up_to) {
    if (talks <= most_talks) return blocks;
  }
  return 30;
}

class SizeChooser {
 public:
  SizeChooser(const SettingValues& values, int one_session_tracks)
      : values_(values),
        talks_(requested_talks(values)),
        slots_(*values.count("slots")),
        least_slots_(least_slots_of(values)),
        one_session_tracks_(one_session_tracks),
        rooms_(consistent_count(values, "rooms", {"capacity"})),
        fill_(*values.decimal("fill")),
        open_share_{Decimal::one - values.decimal("closed_rooms")->millionths} {
    // Blocks may differ in length. Assume the mean length, because further rooms can take any extra
    // sessions. Where that is not possible, assume the shortest length.
    const bool assume_shortest = one_session_tracks > 0 || (rooms_ && !values.is_given("blocks"));
    session_size_ = assume_shortest ? least_slots_ : (least_slots_ + slots_) / 2;
    refuse_if_too_large({.talks = talks_});
    tracks_ = consistent_count(values, "tracks", {"track_sizes", "attendance"})
                  .value_or(default_tracks());
    refuse_if_too_large({.talks = talks_, .tracks = tracks_, .rooms = rooms_.value_or(0)});
    if (one_session_tracks > tracks_) {
      throw Refusal(
          fmt::format("conflict_tracks is {}, but there are {} tracks; raise tracks or talks",
                      one_session_tracks, tracks_));
    }
    sizes_ = fixed_track_sizes(values, tracks_);
    blocks_ = values.count("blocks").value_or(enough_blocks());
    refuse_if_too_large(
        {.talks = talks_, .tracks = tracks_, .rooms = rooms_.value_or(0), .blocks = blocks_});
  }

  std::optional<int> rooms() const { return rooms_; }
  int blocks() const { return blocks_; }
  std::vector<int> track_sizes(const RandomStreams& streams) const {
    return sizes_.empty() ? skewed_sizes(streams.of("track sizes", {tracks_})) : sizes_;
  }

 private:
  int default_tracks() const {
    std::int64_t tracks = values_.count("tracks").value_or(
        std::max({1, std::min(8, talks_ / 4), talks_ / (talks_ < 5000 ? 14 : 20)}));
    if (const auto blocks = values_.count("blocks")) {
      // Take enough tracks that the average one needs at most two thirds of the blocks.
      tracks = std::max(tracks, divide_up(talks_ * 3, *blocks * session_size_ * 2));
      if (rooms_)
        tracks = std::min(tracks,
                          std::max<std::int64_t>(1, usable_cells(*blocks) - one_session_tracks_));
    }
    return static_cast<int>(std::min<std::int64_t>(talks_, tracks + one_session_tracks_));
  }

  /// The cells that sessions may take, allowing for closures and `fill`. Requires `rooms_`.
  std::int64_t usable_cells(int blocks) const {
    const std::int64_t cells = std::int64_t{*rooms_} * blocks;
    return open_share_.of(values_.is_given("fill") ? fill_.of(cells) : cells);
  }

  std::int64_t least_sessions() const {
    return std::max<std::int64_t>(tracks_, divide_up(talks_, session_size_));
  }

  /// The number of sessions that the given track sizes need, or that the setting `slack` asks for.
  std::int64_t wanted_sessions() const {
    if (sizes_.empty()) {
      const std::int64_t empty =
          values_.decimal("slack")->of(std::int64_t{tracks_} * (session_size_ - 1));
      return std::max(least_sessions(), (talks_ + empty) / session_size_);
    }
    std::int64_t sessions = 0;
    for (const int size : sizes_) sessions += divide_up(size, session_size_);
    return sessions;
  }

  /// Enough blocks for the longest track, and for all sessions in the given rooms.
  int enough_blocks() const {
    const std::int64_t for_longest_track =
        sizes_.empty() ? divide_up(wanted_sessions() - one_session_tracks_,
                                   std::max(1, tracks_ - one_session_tracks_))
                       : divide_up(std::ranges::max(sizes_), session_size_);
    const std::int64_t for_grid = rooms_ ? divide_up(wanted_sessions() * Decimal::one,
                                                     *rooms_ * open_share_.of(fill_.millionths))
                                         : default_blocks(talks_);
    return static_cast<int>(std::max(for_longest_track, for_grid));
  }

  /// The wanted number of sessions, reduced to what the blocks and rooms can hold.
  std::int64_t skewed_sessions() const {
    const std::int64_t most =
        one_session_tracks_ + std::int64_t{tracks_ - one_session_tracks_} * blocks_;
    if (least_sessions() > most) {
      throw Refusal(fmt::format(
          "{} tracks in {} blocks can hold only {} of the {} talks; raise {}, blocks or slots",
          tracks_, blocks_, most * session_size_, talks_,
          rooms_ && !values_.is_given("tracks") ? "rooms" : "tracks"));
    }
    const std::int64_t limit = rooms_ ? std::min(most, usable_cells(blocks_)) : most;
    return std::max(least_sessions(), std::min(wanted_sessions(), limit));
  }

  /// Splits the sessions among the tracks with heavy-tailed weights, and then splits the empty
  /// slots. Splitting sessions rather than talks makes their total exactly the intended one.
  std::vector<int> skewed_sizes(RandomStream stream) const {
    const std::int64_t sessions = skewed_sessions();
    std::vector<std::int64_t> session_weights(tracks_);
    std::vector<std::int64_t> empty_weights(tracks_);
    for (std::int64_t& weight : session_weights)
      weight = 1'000'000 / stream.between(40, 1000) - 999;
    for (std::int64_t& weight : empty_weights) weight = stream.between(1, 1000);
    std::vector<int> caps(tracks_, blocks_ - 1);
    std::fill_n(caps.begin(), one_session_tracks_, 0);
    const std::vector<int> extra_sessions = apportion(sessions - tracks_, session_weights, caps);
    const std::vector<int> empty = apportion(sessions * session_size_ - talks_, empty_weights,
                                             std::vector(tracks_, session_size_ - 1));
    std::vector<int> sizes(tracks_);
    for (int track = 0; track < tracks_; ++track) {
      sizes[track] = (1 + extra_sessions[track]) * session_size_ - empty[track];
    }
    stream.shuffle(sizes);
    return sizes;
  }

  const SettingValues& values_;
  int talks_;
  int slots_;
  int least_slots_;
  int one_session_tracks_;
  std::optional<int> rooms_;
  Decimal fill_;
  Decimal open_share_;    ///< The share of the cells that are not closed.
  int session_size_ = 0;  ///< The number of slots that a session is assumed to have.
  int tracks_ = 0;
  int blocks_ = 0;
  std::vector<int> sizes_;  ///< Equal or listed track sizes. Empty if they are to be drawn.
};

}  // namespace

DraftInstance start_draft(const SettingValues& values, const RandomStreams& streams,
                          Planting planting, int one_session_tracks) {
  const SettingValues complete = values.with_defaults(common_defaults());
  const SizeChooser sizes(complete, one_session_tracks);
  DraftInstance draft{complete, streams, planting,
                      block_slots_of(complete, sizes.blocks(), streams)};
  if (const auto rooms = sizes.rooms()) {
    draft.values = complete.with_defaults({{"rooms", std::to_string(*rooms)}});
  }
  const int all_slots = std::accumulate(draft.block_slots.begin(), draft.block_slots.end(), 0);
  for (const int size : sizes.track_sizes(streams)) {
    if (size > all_slots) {
      throw Refusal(
          fmt::format("a track has {} talks, but its {} blocks have only {} slots; raise blocks, "
                      "slots or tracks",
                      size, draft.block_count(), all_slots));
    }
    draft.tracks.push_back({size});
  }
  draw_attendance(draft);
  add_closure_placeholders(draft);
  return draft;
}

}  // namespace trackbench::generator::seats
