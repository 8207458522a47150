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

/// The tables of a `seats` instance, which are the same in a workbook and in a folder of CSV files.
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

/// The column headings of all tables.
std::vector<std::string_view> headings();

}  // namespace layouts

/// Writes an id for a cell. It is put in double quotes if reading it back would otherwise split or
/// change it.
std::string id_in_cell(std::string_view id, bool is_in_list);
std::string quoted_id(std::string_view id);
/// Reads a cell's text as one id, removing any quotes.
std::string single_id(std::string_view text);
/// Splits a list of ids. Quoted ids stay whole, and keep their quotes.
std::vector<std::string_view> list_items(std::string_view text, std::string_view separators);

struct WrittenTable {
  using Cell = std::variant<std::string, std::int64_t>;
  std::string_view name;
  std::vector<std::vector<Cell>> rows;  ///< The first row has the headings.
};
std::vector<WrittenTable> instance_to_tables(const Instance& instance);

Worksheet table_from_csv(std::string_view text, const std::string& source,
                         const TableLayout& layout);

/// A function that returns the table with this layout. If the table is absent, it returns nothing
/// for an optional one, and throws otherwise.
using TableSource =
    std::function<std::optional<Worksheet>(const TableLayout& layout, bool is_optional)>;
InstanceData instance_from_tables(const TableSource& source, const WarningSink& warn);

}  // namespace trackbench::formats::seats
