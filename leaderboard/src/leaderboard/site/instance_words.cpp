#include "leaderboard/site/instance_words.hpp"

#include <map>

#include <fmt/format.h>

#include "schema/wording.hpp"

namespace trackbench::leaderboard {

std::string unit_text(ProblemKind problem) {
  const std::string words = objective_in_words(problem, 0);
  return words.substr(words.find(' ') + 1);
}

std::string sizes_text(const Instance& instance) {
  const int sessions = instance.session_count();
  return fmt::format("{} in {}{}; {}, {}, {}", counted(instance.talks().size(), "talk"),
                     counted(instance.tracks().size(), "track"),
                     sessions > 0 ? " and " + counted(sessions, "session") : "",
                     counted(instance.rooms().size(), "room"),
                     counted(instance.blocks().size(), "block"),
                     counted(instance.persons().size(), "person"));
}

std::string cause_text(const Instance& instance, const Certificate& certificate) {
  if (!certificate.conflict) return "";
  const Conflict& conflict = *certificate.conflict;
  const schema::Wording say(instance, schema::Wording::By::Name);
  std::map<PersonId, std::vector<BlockId>> absences;
  for (const auto& [person, block] : conflict.absences) absences[person].push_back(block);
  std::map<RoomId, std::vector<BlockId>> closures;
  for (const auto& [room, block] : conflict.closures) closures[room].push_back(block);
  std::string obstacles;
  for (const auto& [person, blocks] : absences)
    obstacles += fmt::format("; {} is absent in {}", say(person), say.list(blocks));
  for (const auto& [room, blocks] : closures)
    obstacles += fmt::format("; {} is closed in {}", say(room), say.list(blocks));
  return fmt::format("Even alone, there is no schedule for {}{}{}.", say.list(conflict.tracks),
                     conflict.talks.empty() ? "" : ", with " + say.list(conflict.talks),
                     obstacles.empty() ? "" : ", since" + obstacles.substr(1));
}

}  // namespace trackbench::leaderboard
