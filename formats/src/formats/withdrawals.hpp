#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>

#include <trackbench/formats.hpp>

namespace trackbench::formats {

/// Collects the ids in an earlier schedule that the instance no longer has, for example of a
/// withdrawn talk. A reader that is given a Withdrawals records such an id and carries on, instead
/// of refusing the file.
class Withdrawals {
 public:
  /// Records a withdrawn id. `kind` is the word for it in messages, such as "talk".
  void note(std::string_view kind, const std::string& id) { ids_[kind].insert(id); }

  /// Records a withdrawn room, and returns a temporary id beyond the instance's rooms. `finish`
  /// replaces that id by a real room.
  RoomId number_for(const std::string& room, const Instance& instance);

  /// Turns the schedule into a start for the solver. Throws InputError if none of its talks is
  /// left.
  Start finish(Schedule schedule, const Instance& instance) const;

 private:
  std::map<std::string_view, std::set<std::string>> ids_;
  std::vector<std::string> rooms_;
};

}  // namespace trackbench::formats
