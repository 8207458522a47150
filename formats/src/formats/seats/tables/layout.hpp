#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include <trackbench/errors.hpp>
#include <trackbench/instance.hpp>

#include "formats/xlsx/worksheet.hpp"

/// What the tables hold, whichever kind of file they are in.
namespace trackbench::formats::seats {

struct TableLayout {
  std::string_view name;
  std::vector<std::string_view> required;
  std::vector<std::string_view> optional;
};

namespace layouts {
inline const TableLayout talks = {"talks", {"id", "track", "presenters"}, {"best_paper", "name"}};
inline const TableLayout tracks = {
    "tracks", {"id", "attendance", "chairs", "organizers"}, {"rooms", "sessions", "name"}};
inline const TableLayout rooms = {"rooms", {"id", "capacity"}, {"unavailable", "name"}};
inline const TableLayout blocks = {"blocks", {"id"}, {"slots", "day", "name"}};
inline const TableLayout persons = {"persons", {"id"}, {"unavailable", "name"}};
inline const TableLayout sessions = {
    "sessions", {"id", "tracks"}, {"attendance", "rooms", "chairs", "organizers", "talks", "name"}};
inline const TableLayout conference = {
    "conference",
    {},
    {"name", "slots_per_session", "max_parallel_best_paper_sessions", "generator"}};
inline const std::array all = {&talks, &tracks, &rooms, &blocks, &persons, &sessions, &conference};

/// Of all tables.
std::vector<std::string_view> headings();

}  // namespace layouts

/// An id as a cell holds it: in double quotes if it would otherwise be split, trimmed or respelled.
std::string id_in_cell(std::string_view id, bool is_in_list);
std::string quoted_id(std::string_view id);
/// The id that a cell's text stands for.
std::string single_id(std::string_view text);
/// The pieces of a list, with their quotes.
std::vector<std::string_view> list_items(std::string_view text, std::string_view separators);

struct WrittenTable {
  using Cell = std::variant<std::string, std::int64_t>;
  std::string_view name;
  std::vector<std::vector<Cell>> rows;  ///< The first has the headings.
};
std::vector<WrittenTable> instance_to_tables(const Instance& instance);

Worksheet table_from_csv(std::string_view text, const std::string& source,
                         const TableLayout& layout);

/// Gives a table by its name. One that is absent is a fault, unless it is optional.
using TableSource =
    std::function<std::optional<Worksheet>(const TableLayout& layout, bool is_optional)>;
InstanceData instance_from_tables(const TableSource& source, const WarningSink& warn);

}  // namespace trackbench::formats::seats
