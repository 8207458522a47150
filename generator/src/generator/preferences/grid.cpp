// Chooses the sizes of a `conference` instance that the settings leave open. Track sizes and talk
// lengths are drawn first. The grid of rooms × blocks starts from an estimate, and grows until the
// tracks can be packed into it. It gains rooms, or blocks if the number of rooms is given. If both
// are given and the tracks do not fit, the settings are refused.

#include "generator/preferences/grid.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include <fmt/format.h>

#include "generator/family.hpp"
#include "generator/sizes.hpp"

namespace trackbench::generator::preferences {
namespace {

/// The number of blocks is capped, so a large conference gets more rooms rather than more days.
/// That keeps the size of the instance linear in the number of talks.
int default_blocks(int talks) {
  constexpr std::array<std::pair<int, int>, 6> blocks_up_to = {
      {{50, 4}, {120, 6}, {350, 8}, {700, 12}, {2000, 16}, {6000, 24}}};
  for (const auto& [most_talks, blocks] : blocks_up_to) {
    if (talks <= most_talks) return blocks;
  }
  return 32;
}

TalkLengths counted_lengths(const std::vector<int>& talk_slots) {
  TalkLengths lengths;
  for (const int slots : talk_slots) ++lengths[slots];
  return lengths;
}

class GridSizer {
 public:
  GridSizer(const SettingValues& values, const RandomStreams& streams)
      : values_(values),
        streams_(streams),
        talks_(requested_talks(values)),
        slots_(*values.count("slots")),
        least_slots_(least_slots_of(values)),
        lengths_(values.list("talk_lengths")),
        fill_(*values.decimal("fill")),
        is_planted_(values.word("optimum") == "planted"),
        is_grid_given_(values.is_given("rooms") && values.is_given("blocks")) {
    refuse_if_too_large({.talks = talks_});
    if (!lengths_.empty() && (std::ranges::max(lengths_) > slots_ || values.is_given("long_talks")))
      throw Refusal(
          "a list of talk_lengths may not exceed slots, and cannot be combined with long_talks; "
          "raise slots, or leave long_talks out");
    const int tracks =
        consistent_count(values, "tracks", {"track_sizes"}).value_or(default_tracks());
    std::vector<int> sizes = fixed_track_sizes(values, tracks);
    const std::int64_t largest =
        sizes.empty() ? std::min<std::int64_t>(talks_, divide_up(talks_ * 3, tracks * 2))
                      : std::ranges::max(sizes);
    blocks_ = values.count("blocks").value_or(enough_blocks(largest, tracks));
    refuse_if_too_large({.talks = talks_, .tracks = tracks, .blocks = blocks_});
    if (sizes.empty()) sizes = skewed_sizes(tracks);
    draw_talk_slots(sizes);
    rooms_ = values.count("rooms").value_or(estimated_rooms());
  }

  PackedGrid pack() {
    while (true) {
      refuse_if_too_large(
          {.talks = talks_, .tracks = std::ssize(talk_slots_), .rooms = rooms_, .blocks = blocks_});
      if (std::optional<PackedGrid> grid = try_to_pack()) return std::move(*grid);
      if (is_grid_given_) refuse_grid();
      int& count = values_.is_given("rooms") ? blocks_ : rooms_;
      count += 1 + count / 64;
    }
  }

 private:
  /// The expected length of a talk from `draw_talk_slots`, in millionths of a slot.
  std::int64_t mean_talk_slots() const {
    if (!lengths_.empty())
      return std::accumulate(lengths_.begin(), lengths_.end(), std::int64_t{0}) * Decimal::one /
             std::ssize(lengths_);
    return Decimal::one +
           (slots_ == 1 ? 0 : values_.decimal("long_talks")->millionths * (slots_ + 2) / 4);
  }
  /// About how many talks fit into this many sessions of mean length.
  std::int64_t talks_in(std::int64_t sessions) const {
    return std::max<std::int64_t>(
        1, sessions * (least_slots_ + slots_) * Decimal::one / 2 / mean_talk_slots());
  }
  /// About how many sessions of mean length this many talks need.
  std::int64_t sessions_for(std::int64_t talks) const {
    return divide_up(2 * talks * mean_talk_slots(), (least_slots_ + slots_) * Decimal::one);
  }

  /// In CoSPLib, the mean track has 4 talks in the smallest conference, about 7 in most, and 15 in
  /// the largest.
  int default_tracks() const {
    std::int64_t tracks =
        std::max({1, std::min(8, talks_ / 4), talks_ / std::min(16, 7 + talks_ / 250)});
    if (const auto blocks = values_.count("blocks")) {
      // Take enough tracks that the average one needs at most two thirds of the blocks.
      tracks = std::max(tracks, divide_up(talks_ * 3, talks_in(*blocks) * 2));
      if (const auto rooms = values_.count("rooms")) {
        // Each track may leave its last session almost empty, so the number of spare cells limits
        // the number of tracks.
        const std::int64_t spare = std::int64_t{*rooms} * *blocks - sessions_for(talks_);
        tracks = std::min(tracks, std::max<std::int64_t>(*rooms, spare * 3 / 2));
      }
    }
    return static_cast<int>(std::min<std::int64_t>(tracks, talks_));
  }

  int enough_blocks(std::int64_t largest_track, int tracks) const {
    const auto rooms = values_.count("rooms");
    const std::int64_t for_grid =
        rooms ? divide_up(sessions_for(talks_) + tracks / 3, *rooms) : default_blocks(talks_);
    return static_cast<int>(std::max(for_grid, sessions_for(largest_track)));
  }

  /// Draws heavy-tailed track sizes, capped so that a track is likely to fit into one room.
  std::vector<int> skewed_sizes(int tracks) const {
    RandomStream stream = streams_.of("track sizes", {tracks});
    std::vector<std::int64_t> weights(tracks);
    for (std::int64_t& weight : weights) weight = 1'000'000 / stream.between(150, 1000) - 900;
    const std::int64_t most =
        std::clamp<std::int64_t>(talks_in(blocks_) * 9 / 10, divide_up(talks_, tracks), talks_);
    std::vector<int> sizes =
        apportion(talks_ - tracks, weights, std::vector(tracks, static_cast<int>(most) - 1));
    for (int& size : sizes) ++size;
    return sizes;
  }

  /// Draws each talk's length. Half of the long talks take two slots, and the others between two
  /// and `slots`. Listed `talk_lengths` replace this distribution.
  void draw_talk_slots(const std::vector<int>& sizes) {
    RandomStream stream = streams_.of("talk lengths", {talks_});
    const std::vector<int> ranks = stream.permutation(talks_);
    const std::int64_t long_talks =
        slots_ == 1 ? 0 : values_.decimal("long_talks")->rounded_of(talks_);
    const std::vector<int> listed = resampled(lengths_, lengths_.empty() ? 0 : talks_);
    auto rank = ranks.begin();
    for (const int size : sizes) {
      for (int& slots : talk_slots_.emplace_back(size)) {
        const bool is_double = stream.chance(percent(50));
        const int more = stream.below(std::max(1, slots_ - 1));
        slots = !listed.empty()       ? listed[*rank]
                : *rank >= long_talks ? 1
                                      : 2 + (is_double ? 0 : more);
        ++rank;
      }
    }
  }

  int estimated_rooms() const {
    std::int64_t sessions = 0;
    for (const std::vector<int>& track : talk_slots_)
      sessions += divide_up(std::accumulate(track.begin(), track.end(), std::int64_t{0}), slots_);
    return static_cast<int>(divide_up(sessions * Decimal::one, blocks_ * fill_.millionths));
  }

  /// Shortens the track's longest talks until it fits into one room, and returns false if it never
  /// does. A planted optimum needs this, because a second room has a penalty.
  static bool shorten_for_one_room(std::vector<int>& track, const std::vector<int>& block_slots) {
    while (!fits_one_room(counted_lengths(track), block_slots)) {
      const int longest = std::ranges::max(track);
      if (longest == 1) return false;
      std::replace(track.begin(), track.end(), longest, longest - 1);
    }
    return true;
  }

  /// Returns nothing if the tracks do not fit into the current grid, or fill it more than allowed.
  std::optional<PackedGrid> try_to_pack() const {
    PackedGrid grid{block_slots_of(values_, blocks_, streams_), talk_slots_};
    std::vector<TalkLengths> tracks;
    for (std::vector<int>& track : grid.talk_slots) {
      if (is_planted_ && !shorten_for_one_room(track, grid.block_slots)) {
        throw Refusal(fmt::format(
            "a planted optimum keeps each track in one room, but {} talks do not fit in {} blocks; "
            "raise blocks, slots or tracks",
            track.size(), blocks_));
      }
      tracks.push_back(counted_lengths(track));
    }
    std::optional<RoomRuns> rooms = pack_tracks(tracks, grid.block_slots, rooms_, false);
    if (!rooms && is_grid_given_ && !is_planted_)
      rooms = pack_tracks(tracks, grid.block_slots, rooms_, true);
    if (!rooms) return std::nullopt;
    grid.rooms = std::move(*rooms);
    shuffle_runs(grid.rooms, grid.block_slots, streams_.of("layout", {rooms_, blocks_}));
    std::int64_t sessions = 0;
    for (const std::vector<TrackRun>& runs : grid.rooms) {
      for (const TrackRun& run : runs) sessions += std::ssize(run.sessions);
    }
    refuse_if_too_large({.slots = slots_, .sessions = sessions});
    const bool must_keep_fill = !is_grid_given_ || values_.is_given("fill");
    if (must_keep_fill && sessions > fill_.of(std::int64_t{rooms_} * blocks_)) return std::nullopt;
    return grid;
  }

  [[noreturn]] void refuse_grid() const {
    throw Refusal(fmt::format(
        "{} talks in {} tracks do not fit in {} rooms and {} blocks; raise rooms, blocks{} or "
        "slots, or lower tracks or long_talks",
        talks_, talk_slots_.size(), rooms_, blocks_, values_.is_given("fill") ? ", fill" : ""));
  }

  const SettingValues& values_;
  const RandomStreams& streams_;
  int talks_;
  int slots_;
  int least_slots_;
  std::vector<int> lengths_;  ///< The setting `talk_lengths`, if it is a list.
  Decimal fill_;
  bool is_planted_;
  bool is_grid_given_;  ///< Whether the settings give both `rooms` and `blocks`.
  int blocks_ = 0;
  int rooms_ = 0;
  std::vector<std::vector<int>> talk_slots_;
};

}  // namespace

PackedGrid packed_grid(const SettingValues& values, const RandomStreams& streams) {
  return GridSizer(values, streams).pack();
}

}  // namespace trackbench::generator::preferences
