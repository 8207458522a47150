#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>
#include <vector>

// This include must precede the type Seats, or g++ warns that ProblemKind::Seats shadows it.
#include <trackbench/objective.hpp>

namespace trackbench {

/// Each of these is a row's position in one of an instance's tables. The id that appears in files
/// is a string, and is the row's member `id`.
enum class BlockId : std::uint32_t {};
enum class RoomId : std::uint32_t {};
enum class PersonId : std::uint32_t {};
enum class TrackId : std::uint32_t {};
enum class TalkId : std::uint32_t {};
enum class SessionId : std::uint32_t {};  ///< The position of a listed session.
enum class SeriesId : std::uint32_t {};

/// A number of seats: an attendance, a capacity or a shortfall.
using Seats = std::int64_t;

template <typename Id>
constexpr int index_of(Id id) requires std::is_enum_v<Id> {
  return static_cast<int>(id);
}

/// The ids from 0 up to a count, for a range-based loop.
template <typename Id>
class IdRange {
 public:
  class Iterator {
   public:
    explicit Iterator(int position) : position_(position) {}
    Id operator*() const { return static_cast<Id>(position_); }
    Iterator& operator++() {
      ++position_;
      return *this;
    }
    bool operator==(const Iterator&) const = default;

   private:
    int position_;
  };

  explicit IdRange(int count) : count_(count) {}
  Iterator begin() const { return Iterator(0); }
  Iterator end() const { return Iterator(count_); }

 private:
  int count_;
};

/// A vector that can only be indexed by its own kind of id, so that ids cannot be mixed up.
template <typename Id, typename Row>
class Table {
 public:
  Table() = default;
  explicit Table(int size, const Row& row = Row()) : rows_(static_cast<std::size_t>(size), row) {}

  Id add(Row row) {
    rows_.push_back(std::move(row));
    return static_cast<Id>(rows_.size() - 1);
  }
  decltype(auto) operator[](Id id) { return rows_[static_cast<std::size_t>(id)]; }
  decltype(auto) operator[](Id id) const { return rows_[static_cast<std::size_t>(id)]; }
  bool contains(Id id) const { return static_cast<std::size_t>(id) < rows_.size(); }
  int size() const { return static_cast<int>(rows_.size()); }
  bool empty() const { return rows_.empty(); }
  IdRange<Id> ids() const { return IdRange<Id>(size()); }
  auto begin() { return rows_.begin(); }
  auto end() { return rows_.end(); }
  auto begin() const { return rows_.begin(); }
  auto end() const { return rows_.end(); }
  bool operator==(const Table&) const = default;

 private:
  std::vector<Row> rows_;
};

}  // namespace trackbench
