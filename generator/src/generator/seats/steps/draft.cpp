#include "generator/seats/steps/draft.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace trackbench::generator::seats {

bool DraftInstance::is_absent(int person, int block) const {
  return person < std::ssize(absences) && std::ranges::binary_search(absences[person], block);
}

std::vector<std::vector<int>> DraftInstance::sessions_by_block() const {
  std::vector<std::vector<int>> by_block(block_slots.size());
  for (int session = 0; session < std::ssize(sessions); ++session) {
    by_block[sessions[session].block].push_back(session);
  }
  return by_block;
}

int DraftInstance::track_of(int talk) const {
  const DraftSession& session = sessions[talks[talk].session];
  const int from_end = session.first_talk + session.talks - talk;
  const bool is_partners = session.is_joint() && from_end <= session.listed->partner_talks;
  return is_partners ? session.listed->partner : session.track;
}

std::vector<std::string_view> common_keys(const std::vector<std::string_view>& extra) {
  std::vector<std::string_view> keys = split_words(
      "talks tracks persons rooms blocks slots unavailability least_slots blocks_per_day fill "
      "track_sizes slack attendance least_attendance most_attendance capacity least_capacity "
      "most_capacity talks_per_presenter staff staff_per_room pool_size staff_sharing "
      "staff_presenting absences restricted staff_unavailability nominee_tracks nominees "
      "best_paper_cap room_lists listed_rooms own_sessions joint_sessions closed_rooms "
      "co_presenters loyal_presenters block_slots scale");
  keys.insert(keys.end(), extra.begin(), extra.end());
  return keys;
}

void draw_people_and_rules(DraftInstance& draft) {
  draw_staff(draft);
  if (draft.planting != Planting::None) assign_staff(draft);
  draw_presenters(draft);
  draw_absences(draft);
  draw_nominees(draft);
  draw_room_lists(draft);
  complete_listed_sessions(draft);
}

BuiltInstance finish_draft(DraftInstance& draft, const BlockAssignment& assignment) {
  const int rooms = count_rooms(draft, assignment);
  create_sessions(draft, assignment);
  assign_rooms(draft, rooms);
  draw_people_and_rules(draft);
  return to_instance(draft).built;
}

}  // namespace trackbench::generator::seats
