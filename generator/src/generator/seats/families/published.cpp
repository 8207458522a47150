// The family `published` follows the procedure of Riquelme, Montero, Pérez-Cáceres and
// Rojas-Morales (2022). The last track has four talks, all of them nominees, and the other talks
// are divided evenly among the other tracks. Presenters, further nominees, absences, attendance,
// capacities and pools are then drawn uniformly. There is no hidden schedule, so an instance may be
// infeasible.
//
// With seed 777 this code must reproduce the paper's 45 instances. That fixes every draw, the order
// of the draws, and the random number generator, which is Python's.

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

#include <fmt/format.h>

#include "generator/family.hpp"
#include "generator/seats/families/families.hpp"

namespace trackbench::generator::seats {
namespace {

constexpr int last_track_talks = 4;
constexpr int tracks_without_drawn_nominees = 4;
constexpr int most_drawn_nominees = 4;
constexpr std::uint64_t papers_seed = 777;

/// Produces the same numbers as Python's `random` module.
class PythonRandom {
 public:
  explicit PythonRandom(const std::vector<std::uint32_t>& key) {
    const State state = state_for(key);
    auto first = state.begin();
    engine_.seed(first, state.end());
  }

  int below(int count) {
    const auto bits = std::bit_width(static_cast<std::uint32_t>(count));
    while (true) {
      const std::uint32_t value = engine_() >> (32 - bits);
      if (value < static_cast<std::uint32_t>(count)) return static_cast<int>(value);
    }
  }

  std::vector<int> permutation(int count) {
    std::vector<int> numbers(count);
    std::iota(numbers.begin(), numbers.end(), 0);
    for (int last = count - 1; last > 0; --last) std::swap(numbers[last], numbers[below(last + 1)]);
    return numbers;
  }

 private:
  using State = std::array<std::uint32_t, boost::random::mt19937::state_size>;

  /// Seeds the Mersenne Twister from an array, by Matsumoto and Nishimura's `init_by_array`. Python
  /// seeds it this way, and Boost does not offer it.
  static State state_for(const std::vector<std::uint32_t>& key) {
    State state{19650218U};
    const auto folded = [&](std::uint32_t at) { return state[at - 1] ^ (state[at - 1] >> 30); };
    for (std::uint32_t at = 1; at < state.size(); ++at) state[at] = 1812433253U * folded(at) + at;
    std::uint32_t at = 1;
    const auto advance = [&] {
      if (++at < state.size()) return;
      state[0] = state.back();
      at = 1;
    };
    for (std::uint32_t step = 0; step < state.size(); ++step, advance()) {
      const auto place = static_cast<std::uint32_t>(step % key.size());
      state[at] = (state[at] ^ (folded(at) * 1664525U)) + key[place] + place;
    }
    for (std::uint32_t step = 1; step < state.size(); ++step, advance()) {
      state[at] = (state[at] ^ (folded(at) * 1566083941U)) - at;
    }
    state[0] = 0x80000000U;
    return state;
  }

  boost::random::mt19937 engine_;
};

struct PublishedSizes {
  int talks;
  int tracks;
  int persons;
  int slots;
  int blocks = 0;
  int rooms = 0;
  int sessions = 0;
  int longest_track = 0;  ///< The most sessions that one track needs.
  Decimal unavailability;
};

/// Sizes that the settings leave open follow the proportions of the paper's instances.
PublishedSizes published_sizes(const SettingValues& values) {
  const int talks = values.count("talks").value_or(173);
  PublishedSizes sizes{talks, values.count("tracks").value_or(std::max(2, (talks + 2) / 13 + 1)),
                       values.count("persons").value_or(std::max(2, talks * 150 / 173)),
                       values.count("slots").value_or(5)};
  sizes.unavailability = values.decimal("unavailability").value_or(percent(10));
  const int other_talks = std::max(0, talks - last_track_talks);
  const int other_tracks = std::max(1, sizes.tracks - 1);
  const auto sessions_for = [&](int size) {
    return static_cast<int>(divide_up(size, sizes.slots));
  };
  const int larger = other_talks % other_tracks;
  sizes.sessions = sessions_for(last_track_talks) +
                   larger * sessions_for(other_talks / other_tracks + 1) +
                   (other_tracks - larger) * sessions_for(other_talks / other_tracks);
  sizes.longest_track = sessions_for(static_cast<int>(divide_up(other_talks, other_tracks)));
  const auto rooms = values.count("rooms");
  const int enough_blocks = rooms ? static_cast<int>(divide_up(sizes.sessions, *rooms)) : 8;
  sizes.blocks = values.count("blocks").value_or(std::max(enough_blocks, sizes.longest_track));
  sizes.rooms = rooms.value_or(static_cast<int>(divide_up(sizes.sessions, sizes.blocks)));
  return sizes;
}

/// Refuses sizes with which the procedure cannot make its draws.
void refuse_unusable_sizes(const PublishedSizes& sizes) {
  if (sizes.tracks < 2 || sizes.persons < 2) {
    throw Refusal("the procedure needs at least 2 tracks and 2 persons; raise tracks or persons");
  }
  if (sizes.slots < most_drawn_nominees) {
    throw Refusal(fmt::format(
        "a track's {} nominees do not fit into a session of {} slots; raise slots to {}",
        most_drawn_nominees, sizes.slots, most_drawn_nominees));
  }
  const int with_nominees = std::max(0, sizes.tracks - tracks_without_drawn_nominees);
  const int least_talks =
      last_track_talks + (with_nominees == 0
                              ? sizes.tracks - 1
                              : (most_drawn_nominees - 1) * (sizes.tracks - 1) + with_nominees);
  if (sizes.talks < least_talks) {
    throw Refusal(
        fmt::format("{} tracks with their nominees need {} talks, but there are {}; raise talks or "
                    "lower tracks",
                    sizes.tracks, least_talks, sizes.talks));
  }
  if (sizes.unavailability.millionths == Decimal::one) {
    throw Refusal("nobody would ever be available; lower unavailability");
  }
}

void refuse_unsuitable_grid(const PublishedSizes& sizes, std::optional<int> most_spare_cells) {
  if (sizes.longest_track > sizes.blocks) {
    throw Refusal(fmt::format(
        "a track needs {} sessions, but there are {} blocks; raise blocks, tracks or slots",
        sizes.longest_track, sizes.blocks));
  }
  const int spare = sizes.rooms * sizes.blocks - sizes.sessions;
  if (spare < 0) {
    throw Refusal(fmt::format(
        "{} sessions do not fit into {} rooms × {} blocks; raise rooms to {} or blocks to {}",
        sizes.sessions, sizes.rooms, sizes.blocks, divide_up(sizes.sessions, sizes.blocks),
        divide_up(sizes.sessions, sizes.rooms)));
  }
  if (most_spare_cells && spare > *most_spare_cells) {
    throw Refusal(fmt::format(
        "the grid has {} spare cells; lower rooms or blocks, or raise most_spare_cells", spare));
  }
}

template <typename Id, typename Row>
void add_numbered_rows(Table<Id, Row>& table, int count) {
  for (int number = 0; number < count; ++number) table.add({std::to_string(number)});
}

void draw_published_talks(InstanceData& data, PythonRandom& random) {
  const int talks = data.talks.size();
  const int persons = data.persons.size();
  const int tracks = data.tracks.size();
  std::vector<std::vector<TalkId>> talks_of(tracks);
  for (const TalkId id : data.talks.ids()) {
    const bool is_last = index_of(id) >= talks - last_track_talks;
    const int track = is_last ? tracks - 1 : index_of(id) % (tracks - 1);
    data.talks[id].track = TrackId(track);
    data.talks[id].best_paper = is_last;
    talks_of[track].push_back(id);
  }
  const std::vector<int> talk_order = random.permutation(talks);
  const std::vector<int> person_order = random.permutation(persons);
  for (int place = 0; place < talks; ++place) {
    const int person = person_order[place < persons ? place : random.below(persons - 1)];
    data.talks[TalkId(talk_order[place])].presenter = PersonId(person);
  }
  for (int track = 0; track < tracks - tracks_without_drawn_nominees; ++track) {
    std::vector<TalkId>& left = talks_of[track];
    for (int nominees = most_drawn_nominees - 1 + random.below(2); nominees > 0; --nominees) {
      TalkId& picked = left[random.below(static_cast<int>(left.size()))];
      data.talks[picked].best_paper = true;
      picked = left.back();
      left.pop_back();
    }
  }
}

void draw_published_absences(InstanceData& data, Decimal share, PythonRandom& random) {
  const int blocks = data.blocks.size();
  std::vector<bool> absent(static_cast<std::size_t>(data.persons.size()) * blocks);
  for (std::int64_t left = share.of(std::ssize(absent)); left > 0;) {
    const int person = random.below(data.persons.size());
    const int block = random.below(blocks);
    if (absent[person * blocks + block]) continue;
    absent[person * blocks + block] = true;
    data.persons[PersonId(person)].unavailable.push_back(BlockId(block));
    --left;
  }
}

/// The array from which Python seeds its generator: the seed, in words of 32 bits. With a secret
/// there is no seed, and a hash takes its place.
std::vector<std::uint32_t> python_key(const RandomStreams& streams) {
  const auto seed = streams.plain_seed();
  if (!seed) return streams.key("all");
  std::vector<std::uint32_t> key = {static_cast<std::uint32_t>(*seed)};
  if (*seed >> 32 != 0) key.push_back(static_cast<std::uint32_t>(*seed >> 32));
  return key;
}

BuiltInstance build_published(const SettingValues& values, const RandomStreams& streams) {
  const PublishedSizes sizes = published_sizes(values);
  refuse_unusable_sizes(sizes);
  refuse_if_too_large({sizes.talks, sizes.persons, sizes.tracks, sizes.rooms, sizes.blocks,
                       sizes.slots, sizes.sessions},
                      sizes.unavailability);
  refuse_unsuitable_grid(sizes, values.count("most_spare_cells"));

  InstanceData data;
  data.slots_per_session = sizes.slots;
  add_numbered_rows(data.talks, sizes.talks);
  add_numbered_rows(data.persons, sizes.persons);
  add_numbered_rows(data.tracks, sizes.tracks);
  add_numbered_rows(data.rooms, sizes.rooms);
  add_numbered_rows(data.blocks, sizes.blocks);
  for (const BlockId block : data.blocks.ids()) {
    data.blocks[block].day = fmt::format("Day {}", index_of(block) / 4 + 1);
  }

  PythonRandom random(python_key(streams));
  draw_published_talks(data, random);
  draw_published_absences(data, sizes.unavailability, random);
  for (Track& track : data.tracks) track.attendance = 10 + random.below(21);
  for (Room& room : data.rooms) room.capacity = 15 + random.below(11);
  const auto draw_pool = [&](std::vector<PersonId>& pool, int size) {
    for (; size > 0; --size) pool.push_back(PersonId(random.below(sizes.persons)));
  };
  for (Track& track : data.tracks) draw_pool(track.chairs, 2);
  for (Track& track : data.tracks) draw_pool(track.organizers, 3);
  return {std::move(data)};
}

/// Names an instance by its sizes, as the paper does.
std::string published_label(const SettingValues& values, const RandomStreams& streams) {
  const PublishedSizes sizes = published_sizes(values);
  const std::uint64_t seed = streams.plain_seed().value_or(papers_seed);
  return fmt::format("A{}-P{}-R{}-B{}-L{}-T{}-C{}{}", sizes.talks, sizes.persons, sizes.rooms,
                     sizes.blocks, sizes.slots, sizes.tracks, to_string(sizes.unavailability),
                     seed == papers_seed ? "" : fmt::format("-s{}", seed));
}

}  // namespace

Family published_family() {
  return {"published",
          1,
          "The procedure of Riquelme et al. (2022); an instance may be infeasible",
          {"talks", "tracks", "persons", "rooms", "blocks", "slots", "unavailability",
           "most_spare_cells"},
          build_published,
          published_label};
}

}  // namespace trackbench::generator::seats
