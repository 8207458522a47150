#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "formats/xlsx/worksheet.hpp"

/// Looking up the names that cells hold. Faults are InputErrors.
namespace trackbench::formats {

/// The names of one kind of thing, such as rooms, numbered from 0.
class NameList {
 public:
  /// `owner` says where the names come from, as in "the instance has no room".
  NameList(std::string owner, std::string noun)
      : owner_(std::move(owner)), noun_(std::move(noun)) {}

  /// False if it is there already.
  bool add(const std::string& name);
  /// Whether a name of the list looks just like this one.
  bool has_twin(const std::string& name) const;
  const std::string& noun() const { return noun_; }
  int size() const { return static_cast<int>(names_.size()); }
  const std::string& operator[](int number) const { return names_[number]; }
  std::vector<std::string_view> all() const { return {names_.begin(), names_.end()}; }

  std::optional<int> find_exactly(const std::string& name) const;
  /// Also a name that only looks alike or has other letter case, if that leaves one.
  std::optional<int> find(const std::string& name) const;
  /// The same for a cell, which must hold a name of the list.
  int reference(const WorksheetCell& cell) const;
  [[noreturn]] void fail_unknown(const std::string& name, const WorksheetCell& cell) const;

 private:
  std::string owner_;
  std::string noun_;
  std::vector<std::string> names_;
  std::unordered_map<std::string, int> numbers_;
  std::unordered_map<std::string, std::optional<int>> by_folded_;
};

/// For the end of a complaint about `name`: the likely meant one, or else the known ones.
std::string name_suggestion(const std::string& name, const std::vector<std::string_view>& known);
/// Like nearest_word, but quick for a name of any length.
std::optional<std::string_view> nearest_name(const std::string& name,
                                             const std::vector<std::string_view>& known);

}  // namespace trackbench::formats
