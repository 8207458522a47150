#pragma once

#include <bit>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include <trackbench/ids.hpp>

namespace trackbench::schema {

/// A hash table from id strings to the rows of a table. It uses linear probing in one flat array of
/// positions, which causes fewer cache misses on large instances than a node-based map.
template <typename Id, typename Row>
class IdIndex {
 public:
  /// The table must not move while the index exists. `capacity` is the most rows that will be
  /// inserted.
  IdIndex(const Table<Id, Row>& table, std::size_t capacity)
      : table_(&table), places_(std::bit_ceil(2 * capacity + 1), vacant) {}

  /// Returns false if an earlier row has the same id string.
  bool insert(Id id) {
    Id& place = places_[place_of((*table_)[id].id)];
    if (place != vacant) return false;
    place = id;
    return true;
  }

  std::optional<Id> find(std::string_view text) const {
    const Id id = places_[place_of(text)];
    return id == vacant ? std::nullopt : std::optional(id);
  }

 private:
  static constexpr Id vacant = static_cast<Id>(UINT32_MAX);

  std::size_t place_of(std::string_view text) const {
    const std::size_t mask = places_.size() - 1;
    std::size_t place = std::hash<std::string_view>()(text) & mask;
    while (places_[place] != vacant && (*table_)[places_[place]].id != text) {
      place = (place + 1) & mask;
    }
    return place;
  }

  const Table<Id, Row>* table_;
  std::vector<Id> places_;
};

}  // namespace trackbench::schema
