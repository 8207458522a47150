#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>

#include <trackbench/formats.hpp>

namespace trackbench::formats {

/// Collects the ids of an older schedule that its instance no longer has. A reader that is given
/// one goes on past such an id, where it would otherwise refuse the file.
class Withdrawals {
 public:
  void note(std::string_view kind, const std::string& id) { ids_[kind].insert(id); }

  /// Notes a room, and gives it a number past the instance's rooms, which `finish` replaces.
  RoomId number_for(const std::string& room, const Instance& instance);

  /// Throws InputError if none of the schedule's talks is left.
  Start finish(Schedule schedule, const Instance& instance) const;

 private:
  std::map<std::string_view, std::set<std::string>> ids_;
  std::vector<std::string> rooms_;
};

}  // namespace trackbench::formats
