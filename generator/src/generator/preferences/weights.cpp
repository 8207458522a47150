// Sets the weights of the terms of a `conference` instance. They are listed in the settings, or
// drawn as powers of ten: either uniformly, or from the exponents that are typical of each term in
// real conferences, rescaled to the setting `weight_spread`.

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "generator/preferences/conference.hpp"

namespace trackbench::generator::preferences {
namespace {

/// The largest exponent in `typical_powers`.
constexpr int typical_spread = 5;

/// For each term, four exponents of ten that represent its weights in the conferences of CoSPLib.
constexpr std::array<std::array<int, 4>, preference_term_count> typical_powers = {{
    {0, 2, 2, 2},  // track-block
    {0, 0, 0, 2},  // track-room
    {0, 0, 1, 1},  // block-room
    {0, 0, 0, 0},  // similar-tracks
    {0, 0, 1, 4},  // rooms-per-track
    {0, 0, 0, 0},  // parallel-track
    {0, 1, 1, 4},  // consecutive-track
    {0, 0, 0, 2},  // time-zone
    {0, 2, 4, 5},  // talk-order
    {0, 2, 2, 2},  // talk-block
    {0, 0, 0, 0},  // talk-room
    {4, 5, 5, 5},  // presenter-block
    {0, 0, 0, 0},  // attendee-block
    {0, 0, 5, 5},  // chair-block
    {0, 0, 1, 1},  // presenter-slot
    {0, 0, 1, 1},  // attendee-slot
}};

}  // namespace

void draw_weights(DraftConference& conference) {
  const SettingValues& values = conference.values;
  Preferences& wishes = conference.wishes();
  if (values.word("weights") == "listed") {
    const std::vector<int> listed = values.list("weights");
    if (listed.size() != wishes.weights.size()) {
      throw Refusal(fmt::format("weights lists {} numbers for {} terms; change the list",
                                listed.size(), preference_term_count));
    }
    if (values.is_given("weight_spread"))
      throw Refusal(
          "weight_spread applies only to drawn weights, but weights is a list; leave weight_spread "
          "out");
    std::copy(listed.begin(), listed.end(), wishes.weights.begin());
    return;
  }
  RandomStream stream = conference.streams.of("weights");
  const int spread = *values.count("weight_spread");
  const bool is_typical = values.word("weights") == "typical";
  for (int term = 0; term < preference_term_count; ++term) {
    const int power =
        is_typical
            ? (typical_powers[term][stream.below(4)] * spread + typical_spread / 2) / typical_spread
            : stream.below(spread + 1);
    wishes.weights[term] = 1;
    for (int step = 0; step < power; ++step) wishes.weights[term] *= 10;
  }
  if (!is_typical || conference.is_planted()) return;
  // Real conferences count a person's conflicts by block rather than by slot.
  wishes.weight(PreferenceTerm::PresenterSlot) = wishes.weight(PreferenceTerm::AttendeeSlot) = 0;
}

}  // namespace trackbench::generator::preferences
