#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>

#include <trackbench/errors.hpp>
#include <trackbench/ids.hpp>
#include <trackbench/text.hpp>

namespace trackbench::schema {

/// The row that is being checked. A failed check throws an InputError that names the row.
struct Subject {
  std::string_view kind;
  std::string_view id;

  [[noreturn]] void refuse(const std::string& cause) const {
    throw InputError(fmt::format("{} {}: {}", kind, in_quotes(id), cause));
  }

  void check_range(std::string_view what, std::int64_t value, std::int64_t least,
                   std::int64_t most) const {
    if (value < least || value > most) {
      refuse(fmt::format("{} must be from {} to {}, not {}", what, least, most, value));
    }
  }

  template <typename Id, typename Row>
  void check_reference(std::string_view what, Id member, const Table<Id, Row>& table) const {
    if (!table.contains(member)) {
      refuse(fmt::format("{} number {} does not exist", what, index_of(member)));
    }
  }
  template <typename Id, typename Row>
  void check_references(std::string_view what, const std::vector<Id>& members,
                        const Table<Id, Row>& table) const {
    for (const Id member : members) check_reference(what, member, table);
  }
};

template <typename Id>
std::vector<Id> sorted_set(std::vector<Id> members) {
  std::sort(members.begin(), members.end());
  members.erase(std::unique(members.begin(), members.end()), members.end());
  return members;
}

}  // namespace trackbench::schema
