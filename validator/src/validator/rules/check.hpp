#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include <trackbench/validator.hpp>

#include "schema/wording.hpp"

namespace trackbench::validator {

/// The input and output of checking one schedule. Each hard rule is a function that takes a Check,
/// and appends to `violations`. A *position* is an index into `sessions`, and `say` turns an id or
/// a session into text for a message.
struct Check {
  const Instance& instance;
  const std::vector<Session>& sessions;
  std::vector<Violation>& violations;
  schema::Wording say{instance};

  /// The sessions' positions, grouped by a key. `key_of` is a function or a member of Session.
  template <typename KeyOf>
  auto sessions_by(const KeyOf& key_of) const {
    std::map<std::decay_t<std::invoke_result_t<KeyOf, const Session&>>, std::vector<int>> groups;
    for (int position = 0; position < std::ssize(sessions); ++position) {
      groups[std::invoke(key_of, sessions[position])].push_back(position);
    }
    return groups;
  }

  /// A phrase for each of the sessions, as a list in words.
  template <typename Phrase>
  std::string list(const std::vector<int>& positions, const Phrase& phrase) const {
    std::vector<std::string> phrases;
    phrases.reserve(positions.size());
    for (const int position : positions) phrases.push_back(phrase(sessions[position]));
    return listed(phrases);
  }

  /// Appends a violation that concerns one session.
  Violation& add(Rule rule, int position, std::string message) const {
    const Session& session = sessions[position];
    return violations.emplace_back(Violation{.rule = rule,
                                             .message = std::move(message),
                                             .track = session.track,
                                             .room = session.room,
                                             .block = session.block,
                                             .sessions = {position},
                                             .listed = session.listed});
  }
};

}  // namespace trackbench::validator
