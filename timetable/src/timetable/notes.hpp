#pragma once

#include <string>
#include <utility>
#include <vector>

#include <trackbench/validator.hpp>

#include "markup/view.hpp"
#include "schema/problems.hpp"

namespace trackbench::timetable {

/// The label of a talk, room or other row of an instance: its name, or else its id.
template <typename Row>
const std::string& label_of(const Row& row) {
  return row.name.empty() ? row.id : row.name;
}

/// Like `label_of`, but puts `kind` before an id that does not serve as a name, as in "Room 3".
template <typename Row>
std::string heading_of(const char* kind, const Row& row, ProblemKind problem) {
  const bool is_name = schema::uses_names_as_ids(problem) &&
                       row.id.find_first_not_of("0123456789") != std::string::npos;
  return !row.name.empty() || is_name ? label_of(row) : kind + row.id;
}

/// The problem-specific texts that a timetable shows for a session.
struct SessionNotes {
  std::string audience;  ///< Such as "120 attend".
  /// Pairs of a role and a person, such as {"Chair", "p1"}.
  std::vector<std::pair<std::string, std::string>> staff;
  std::string cost;        ///< Such as "10 seats short"; empty if it costs nothing.
  std::string brief_cost;  ///< A shorter form of `cost`, such as "-10 seats".
  std::string title;       ///< The title of a listed session.
};

/// All problem-specific texts of a timetable.
struct Notes {
  std::vector<SessionNotes> sessions;
  Table<TalkId, std::string> presenters;
  Table<RoomId, std::string> rooms;    ///< Such as "120 seats".
  Table<BlockId, std::string> blocks;  ///< Such as "09:30–11:00".
  /// Numbers to show beside the objective, each with `heading` and `value`.
  markup::Views figures;
  std::string page_hint;
  std::string terminal_legend;
  /// For each block, the start of each slot, such as "09:30". Empty if the block has no hours.
  Table<BlockId, std::vector<std::string>> slot_times;
  std::string objective_heading;  ///< Names the objective's unit.
  std::string zone;  ///< The time zone of the slot times. Set only if some talk has another zone.
};

namespace seats {
Notes notes_on(const Instance& instance, const Schedule& schedule, const Report& report);
}
namespace preferences {
/// Explains a term in a sentence, such as "A track stays in one room".
std::string_view wish_of_term(std::string_view term);
Notes notes_on(const Instance& instance, const Schedule& schedule, const Report& report);
}

}  // namespace trackbench::timetable
