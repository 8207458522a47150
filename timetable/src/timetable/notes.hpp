#pragma once

#include <string>
#include <utility>
#include <vector>

#include <trackbench/validator.hpp>

#include "markup/view.hpp"
#include "schema/problems.hpp"

namespace trackbench::timetable {

/// What a row is called in a timetable.
template <typename Row>
const std::string& label_of(const Row& row) {
  return row.name.empty() ? row.id : row.name;
}

/// A bare number says little as a heading, so it gets its kind in front.
template <typename Row>
std::string heading_of(const char* kind, const Row& row, ProblemKind problem) {
  const bool is_name = schema::uses_names_as_ids(problem) &&
                       row.id.find_first_not_of("0123456789") != std::string::npos;
  return !row.name.empty() || is_name ? label_of(row) : kind + row.id;
}

/// What a problem says about a session, beside its track and its talks.
struct SessionNotes {
  std::string audience;  ///< Such as "120 attend".
  /// A role and who has it, as in {"Chair", "p1"}.
  std::vector<std::pair<std::string, std::string>> staff;
  std::string cost;        ///< Such as "10 seats short"; empty if it costs nothing.
  std::string brief_cost;  ///< The same for a narrow box, such as "-10 seats".
  std::string title;       ///< Of a listed session.
};

/// All that a timetable says in one problem's own terms.
struct Notes {
  std::vector<SessionNotes> sessions;
  Table<TalkId, std::string> presenters;
  Table<RoomId, std::string> rooms;    ///< Such as "120 seats".
  Table<BlockId, std::string> blocks;  ///< Such as "09:30–11:00".
  markup::Views figures;               ///< Beside the objective, each with `heading` and `value`.
  std::string page_hint;
  std::string terminal_legend;
  /// By block, when each slot starts, such as "09:30". Empty where the block has no hours.
  Table<BlockId, std::vector<std::string>> slot_times;
  std::string objective_heading;  ///< It names the unit.
  std::string zone;               ///< Of those times, where talks come from other zones.
};

namespace seats {
Notes notes_on(const Instance& instance, const Schedule& schedule, const Report& report);
}
namespace preferences {
/// The wish behind a term, such as "Tracks avoid the blocks that they name".
std::string_view wish_of_term(std::string_view term);
Notes notes_on(const Instance& instance, const Schedule& schedule, const Report& report);
}

}  // namespace trackbench::timetable
