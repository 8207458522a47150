#pragma once

#include <string>
#include <vector>

#include <trackbench/ids.hpp>
#include <trackbench/instance.hpp>

#include "base/text.hpp"

namespace trackbench::schema {

/// Numbers a table's rows for the formats that identify rows by number, such as `.cs`. If the ids
/// are "0" to "n - 1" in some order, a row's number is its id. Otherwise it is the row's position.
template <typename Id>
class Numbering {
 public:
  template <typename Row>
  explicit Numbering(const Table<Id, Row>& table) : numbers_(table.size()), ids_(table.size()) {
    for (const Id id : table.ids()) {
      const std::int64_t number = parse_integer(table[id].id).value_or(-1);
      keeps_ids_ = keeps_ids_ && number >= 0 && number < table.size() &&
                   std::to_string(number) == table[id].id;
      numbers_[id] = static_cast<int>(number);
    }
    for (const Id id : table.ids()) {
      if (!keeps_ids_) numbers_[id] = index_of(id);
      ids_[numbers_[id]] = id;
    }
  }

  bool keeps_ids() const { return keeps_ids_; }
  int number_of(Id id) const { return numbers_[id]; }
  /// The rows in the order of their numbers.
  const std::vector<Id>& ids() const { return ids_; }

 private:
  Table<Id, int> numbers_;
  std::vector<Id> ids_;
  bool keeps_ids_ = true;
};

/// The numberings of an instance's tables. Listed sessions are always numbered by position.
struct Numberings {
  explicit Numberings(const Instance& instance)
      : blocks(instance.blocks()),
        rooms(instance.rooms()),
        persons(instance.persons()),
        tracks(instance.tracks()),
        talks(instance.talks()) {}

  bool keep_ids() const {
    return blocks.keeps_ids() && rooms.keeps_ids() && persons.keeps_ids() && tracks.keeps_ids() &&
           talks.keeps_ids();
  }

  Numbering<BlockId> blocks;
  Numbering<RoomId> rooms;
  Numbering<PersonId> persons;
  Numbering<TrackId> tracks;
  Numbering<TalkId> talks;
};

}  // namespace trackbench::schema
