#pragma once

#include <map>
#include <vector>

#include <trackbench/detail/wording.hpp>
#include <trackbench/validator.hpp>

/// One function for each hard rule of docs/rules.md. Each adds its violations to the list.
namespace trackbench::rules {

struct Check {
  const Instance& instance;
  const std::vector<Session>& sessions;
  std::vector<Violation>& violations;
  detail::Wording say{instance};

  /// The sessions' positions, grouped by a key.
  template <typename KeyOf>
  auto sessions_by(const KeyOf& key_of) const {
    std::map<decltype(key_of(Session())), std::vector<int>> groups;
    for (int position = 0; position < std::ssize(sessions); ++position) {
      groups[key_of(sessions[position])].push_back(position);
    }
    return groups;
  }

  /// A phrase for each of the sessions, as a list in words.
  template <typename Phrase>
  std::string list(const std::vector<int>& positions, const Phrase& phrase) const {
    std::vector<std::string> phrases;
    phrases.reserve(positions.size());
    for (const int position : positions) phrases.push_back(phrase(sessions[position]));
    return detail::listed(phrases);
  }

  /// A violation of one session.
  Violation& add(Rule rule, int position, std::string message) const {
    const Session& session = sessions[position];
    return violations.emplace_back(Violation{.rule = rule,
                                             .message = std::move(message),
                                             .track = session.track,
                                             .room = session.room,
                                             .block = session.block,
                                             .sessions = {position}});
  }
};

void talk_once(const Check& check);
void session_size(const Check& check);
void session_count(const Check& check);
void room_clash(const Check& check);
void talk_track(const Check& check);
void best_papers_together(const Check& check);
void track_parallel(const Check& check);
void unavailable(const Check& check);
void person_clash(const Check& check);
void chair_eligible(const Check& check);
void organizer_eligible(const Check& check);
void room_eligible(const Check& check);
void best_papers_parallel(const Check& check);

/// For each block, the positions of the sessions that hold a nominee.
Table<BlockId, std::vector<int>> best_paper_sessions(const Check& check);

}  // namespace trackbench::rules
