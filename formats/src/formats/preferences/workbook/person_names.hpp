#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include <trackbench/instance.hpp>

namespace trackbench::formats::preferences {

/// The names in a cell, which commas, semicolons or line breaks part. Throws InputError for a list
/// like "Lee, Ann; Roe, Bob", which may hold two persons or four.
std::vector<std::string_view> person_names_in(std::string_view text);

/// A workbook has no table of persons, so a slip in a name would make a second person and hide a
/// conflict. This gives names that look alike one id, and refuses what is doubtful. It throws
/// InputError with the cause alone.
class PersonNames {
 public:
  explicit PersonNames(Table<PersonId, Person>& persons) : persons_(persons) {}

  PersonId id_of(std::string_view name);

 private:
  void refuse_joined(const std::string& name, const std::string& key);

  Table<PersonId, Person>& persons_;
  std::unordered_map<std::string, PersonId> by_folded_name_;
  /// For each half of a name like "Ann and Bob", that name.
  std::unordered_map<std::string, std::string> halves_;
};

}  // namespace trackbench::formats::preferences
