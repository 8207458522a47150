#pragma once

#include <cstddef>
#include <cstdint>

/// The limits on the size of input. Larger input is refused before memory is allocated for it.
/// docs/reference/formats.md lists the limits for users.
namespace trackbench::inline base::limits {

constexpr std::size_t file_bytes = std::size_t{256} << 20;
constexpr std::size_t toml_bytes = std::size_t{4} << 20;
constexpr std::size_t nesting = 32;
constexpr std::size_t values = 40'000'000;
constexpr std::size_t value_bytes = std::size_t{8} << 20;
constexpr std::size_t keys = 1'000'000;
constexpr std::size_t unknown_keys = 200;
constexpr std::size_t toml_tables = 50'000;

constexpr std::size_t unpacked_bytes = file_bytes;  ///< For all parts of a workbook together.
constexpr std::size_t workbook_parts = 10'000;
constexpr std::size_t part_name_bytes = 1024;
constexpr std::size_t tag_bytes = std::size_t{1} << 20;
constexpr std::int64_t written_cells = 8'000'000;
/// The .xlsx format itself sets these three limits.
constexpr std::int64_t sheet_rows = 1'048'576;
constexpr std::int64_t sheet_columns = 16'384;
constexpr std::int64_t cell_characters = 32'767;

constexpr std::int64_t talks = 2'000'000;
constexpr std::int64_t persons = 2'000'000;
constexpr std::int64_t sessions = 2'000'000;
constexpr std::int64_t tracks = 500'000;
constexpr std::int64_t rooms = 100'000;
constexpr std::int64_t blocks = 4096;
constexpr std::int64_t slots = 1000;
constexpr std::int64_t seats = 1'000'000'000;
/// This is below 2^53, so a double holds every objective exactly.
constexpr std::int64_t objective = seats * sessions;

constexpr std::int64_t penalty = 1'000'000'000;  ///< The largest penalty, and the largest weight.

/// Limits on the product of two sizes, such as persons × blocks.
constexpr std::int64_t person_blocks = 200'000'000;
constexpr std::int64_t room_blocks = 20'000'000;
constexpr std::int64_t track_blocks = 50'000'000;
constexpr std::int64_t session_slots = 50'000'000;
constexpr std::int64_t solution_values = 16'000'000;

/// A schedule file that puts one talk in slot 1000 makes its session 1000 slots long, so a short
/// file could take a lot of memory. A schedule may therefore have only this many slots more than
/// the instance's sessions can have.
constexpr std::int64_t spare_slots = 4'000'000;

struct Sizes {
  std::int64_t talks = 0;
  std::int64_t persons = 0;
  std::int64_t tracks = 0;
  std::int64_t rooms = 0;
  std::int64_t blocks = 0;
  std::int64_t slots = 0;
  std::int64_t sessions = 0;
};

/// Throws InputError, naming the size and its limit.
void check(const Sizes& sizes);

}  // namespace trackbench::inline base::limits
