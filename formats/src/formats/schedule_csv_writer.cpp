#include <algorithm>
#include <set>
#include <tuple>

#include <fmt/format.h>

#include "base/csv.hpp"
#include "base/text.hpp"
#include "formats/id_lookup.hpp"
#include "formats/schedule_formats.hpp"

namespace trackbench::formats {

std::string schedule_to_csv(const Schedule& schedule, const Instance& instance,
                            const WarningSink& warn) {
  if (schedule.holds_no_schedule()) {
    throw InputError("a table cannot say that there is no schedule; write it as .json");
  }
  if (warn && (schedule.claimed_objective || schedule.claimed_instance_digest)) {
    warn("a table has no place for the claimed objective and digest; they are left out");
  }
  const auto name = [&](auto id) { return id ? id_text(instance, *id) : std::string(); };
  const auto title_of = [](const Talk& talk) {
    return trim(talk.name) == talk.id ? "" : talk.name;
  };
  const bool has_titles = std::ranges::any_of(
      instance.talks(), [&](const Talk& talk) { return !title_of(talk).empty(); });
  const bool has_listed = !instance.listed_sessions().empty();
  std::string text = fmt::format("talk,track,room,block,slot{}{}{}\n",
                                 formats_of(instance.problem()).has_staff ? ",chair,organizer" : "",
                                 has_listed ? ",session" : "", has_titles ? ",title" : "");
  std::set<std::tuple<SeriesId, RoomId, BlockId>> written;
  for (const Session& session : schedule.sessions) {
    const std::string& track = id_text(instance, session.track);
    const std::string& room = id_text(instance, session.room);
    const std::string& block = id_text(instance, session.block);
    if (!written
             .emplace(instance.series_id(session.track, session.listed), session.room,
                      session.block)
             .second) {
      throw InputError(fmt::format(
          "a table cannot tell apart two sessions of track {} in room {} and block {}; write "
          "it as .json",
          in_quotes(track), in_quotes(room), in_quotes(block)));
    }
    const auto add_row = [&](std::optional<TalkId> talk, const std::string& slot) {
      std::vector<std::string> cells = {name(talk), track, room, block, slot};
      if (formats_of(instance.problem()).has_staff)
        cells.insert(cells.end(), {name(session.chair), name(session.organizer)});
      if (has_listed) cells.push_back(name(session.listed));
      if (has_titles) cells.push_back(talk ? title_of(instance.talks()[*talk]) : "");
      text += csv_line(cells);
    };
    const std::size_t length_before = text.size();
    for (std::size_t slot = 0; slot < session.talks.size(); ++slot) {
      if (session.talks[slot]) add_row(session.talks[slot], std::to_string(slot));
    }
    if (text.size() == length_before) add_row(std::nullopt, "");
  }
  return text;
}

}  // namespace trackbench::formats
