// Draws the blocks in which each person is absent. Every block first gets an independent random
// draw, and the setting `absences` then reshapes the result into whole days, a late arrival and an
// early departure, or blocks that a whole track misses. Absences in blocks where the hidden
// schedule needs the person are left out, so that schedule stays valid.
//
// Each person uses the same random numbers whatever the settings are. A higher `unavailability`
// therefore only adds absences, so instances that differ in this setting can be compared.

#include <algorithm>

#include "generator/seats/steps/draft.hpp"

namespace trackbench::generator::seats {
namespace {

using BlockFlags = std::vector<char>;

/// In the order of the words of the setting `absences`.
enum class AbsencePattern { Uniform, Days, Travel, Track, Mixed };

AbsencePattern absence_pattern(const std::string& word) {
  const std::vector<std::string_view>& words = find_setting("absences")->words;
  return static_cast<AbsencePattern>(std::find(words.begin(), words.end(), word) - words.begin());
}

class AbsenceDrawer {
 public:
  AbsenceDrawer(const DraftInstance& draft, int persons, bool keeps_schedule_valid)
      : draft_(draft),
        blocks_(draft.block_count()),
        per_day_(draft.blocks_per_day()),
        pattern_(absence_pattern(draft.values.word("absences"))),
        restricted_(*draft.values.decimal("restricted")),
        share_(*draft.values.decimal("unavailability")),
        staff_share_(draft.values.decimal("staff_unavailability").value_or(share_)),
        stream_(draft.streams.of("absences", {blocks_})),
        keeps_schedule_valid_(keeps_schedule_valid),
        needed_(static_cast<std::size_t>(persons) * blocks_),
        track_of_(persons, none) {
    refuse_if_too_large({.persons = persons, .blocks = blocks_},
                        {restricted_.of(std::max(share_.millionths, staff_share_.millionths))});
    for (const DraftSession& session : draft.sessions) {
      mark_needed(session.chair, session);
      mark_needed(session.organizer, session);
    }
    for (const DraftTalk& talk : draft.talks) {
      mark_needed(talk.presenter, draft.sessions[talk.session]);
      for (const int person : talk.co_presenters) mark_needed(person, draft.sessions[talk.session]);
    }
    if (draft.planting != Planting::ScheduleFirst)
      std::ranges::copy(draft.track_of_staff, track_of_.begin());
    if (pattern_ == AbsencePattern::Track || pattern_ == AbsencePattern::Mixed)
      draw_track_absences();
  }

  /// The blocks that the person misses, in ascending order. Call this for each person in turn.
  std::vector<int> draw(int person) {
    if (share_.millionths == 0 && staff_share_.millionths == 0) return {};
    const bool is_restricted = stream_.chance(restricted_);
    const auto drawn_pattern = static_cast<AbsencePattern>(stream_.below(4));
    const Decimal lateness{stream_.below(Decimal::one)};
    BlockFlags absent(blocks_);
    for (char& flag : absent)
      flag = stream_.chance(person < draft_.staff ? staff_share_ : share_) ? 1 : 0;
    if (!is_restricted) return {};

    const AbsencePattern pattern = pattern_ == AbsencePattern::Mixed ? drawn_pattern : pattern_;
    if (pattern == AbsencePattern::Days) make_whole_days(person, absent);
    if (pattern == AbsencePattern::Travel) make_late_and_early(person, lateness, absent);
    if (pattern == AbsencePattern::Track) copy_from_track(person, absent);
    std::vector<int> blocks;
    for (int block = 0; block < blocks_; ++block) {
      if (absent[block] != 0 && !is_needed(person, block)) blocks.push_back(block);
    }
    return blocks;
  }

 private:
  /// The index into a table that has a row for each person or track, and a column for each block.
  std::size_t index_for(int row, int block) const {
    return static_cast<std::size_t>(row) * blocks_ + block;
  }
  bool is_needed(int person, int block) const { return needed_[index_for(person, block)]; }

  void mark_needed(int person, const DraftSession& session) {
    if (person == none) return;
    needed_[index_for(person, session.block)] = keeps_schedule_valid_;
    track_of_[person] = session.track;
  }

  /// Draws the blocks that all people of a track miss, other than those of its hidden sessions.
  void draw_track_absences() {
    RandomStream stream = draft_.streams.of("track absences", {blocks_});
    for (std::size_t left = index_for(draft_.track_count(), 0); left > 0; --left) {
      const int draw = stream.below(Decimal::one);
      track_absences_.push_back(draw < share_.millionths);
      track_staff_absences_.push_back(draw < staff_share_.millionths);
    }
    if (draft_.planting == Planting::None) return;
    for (const DraftSession& session : draft_.sessions) {
      track_absences_[index_for(session.track, session.block)] = false;
      track_staff_absences_[index_for(session.track, session.block)] = false;
    }
  }

  /// The person misses a whole day if they miss its first block and are not needed on that day.
  void make_whole_days(int person, BlockFlags& absent) const {
    for (int first = 0; first < blocks_; first += per_day_) {
      const int end = std::min(blocks_, first + per_day_);
      bool is_away = absent[first] != 0;
      for (int block = first; block < end; ++block) is_away = is_away && !is_needed(person, block);
      std::fill(absent.begin() + first, absent.begin() + end, is_away ? 1 : 0);
    }
  }

  /// Moves the absences to the two ends of the conference, the share `lateness` of them to its
  /// start. The person is present in all blocks between.
  void make_late_and_early(int person, Decimal lateness, BlockFlags& absent) const {
    const auto away = static_cast<int>(std::count(absent.begin(), absent.end(), 1));
    const auto late = static_cast<int>(lateness.of(away + 1));
    std::fill(absent.begin(), absent.end(), 0);
    for (int block = 0; block < late && !is_needed(person, block); ++block) absent[block] = 1;
    for (int block = blocks_ - 1; block >= blocks_ - (away - late) && !is_needed(person, block);
         --block) {
      absent[block] = 1;
    }
  }

  void copy_from_track(int person, BlockFlags& absent) const {
    if (track_of_[person] == none) return;
    const std::vector<bool>& of_tracks =
        person < draft_.staff ? track_staff_absences_ : track_absences_;
    for (int block = 0; block < blocks_; ++block) {
      absent[block] = of_tracks[index_for(track_of_[person], block)] ? 1 : 0;
    }
  }

  const DraftInstance& draft_;
  int blocks_;
  int per_day_;
  AbsencePattern pattern_;
  Decimal restricted_;
  Decimal share_;
  Decimal staff_share_;
  RandomStream stream_;
  bool keeps_schedule_valid_;
  std::vector<bool> needed_;   ///< By person and block: whether an absence must be left out.
  std::vector<int> track_of_;  ///< For each person, the track whose absences they may share.
  std::vector<bool> track_absences_;
  std::vector<bool> track_staff_absences_;
};

void set_absences(DraftInstance& draft, int persons, bool keeps_schedule_valid) {
  AbsenceDrawer drawer(draft, persons, keeps_schedule_valid);
  draft.absences.clear();
  for (int person = 0; person < persons; ++person) draft.absences.push_back(drawer.draw(person));
}

}  // namespace

void draw_tentative_absences(DraftInstance& draft, int persons) {
  set_absences(draft, persons, false);
}

void draw_absences(DraftInstance& draft) {
  set_absences(draft, draft.persons, draft.planting != Planting::None);
}

}  // namespace trackbench::generator::seats
