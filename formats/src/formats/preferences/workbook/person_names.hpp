#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include <trackbench/instance.hpp>

namespace trackbench::formats::preferences {

/// Splits a cell into names at commas, semicolons and line breaks. Throws InputError for a list
/// such as "Lee, Ann; Roe, Bob", which could be two persons or four.
std::vector<std::string_view> person_names_in(std::string_view text);

/// Collects the persons named in a workbook. A workbook has no table of persons, so a typing slip
/// in a name would create a second person and hide a conflict. Names that look the same therefore
/// get one id, and doubtful names throw an InputError, to which the caller adds the cell.
class PersonNames {
 public:
  explicit PersonNames(Table<PersonId, Person>& persons) : persons_(persons) {}

  PersonId id_of(std::string_view name);

 private:
  void refuse_joined(const std::string& name, const std::string& key);

  Table<PersonId, Person>& persons_;
  std::unordered_map<std::string, PersonId> by_folded_name_;
  /// Maps each part of a name such as "Ann and Bob" to the whole name.
  std::unordered_map<std::string, std::string> halves_;
};

}  // namespace trackbench::formats::preferences
