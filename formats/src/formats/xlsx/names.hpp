#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "formats/xlsx/worksheet.hpp"

/// Looks up the names in spreadsheet cells. Errors throw InputError.
namespace trackbench::formats {

/// The names of one kind of thing, such as rooms, numbered from 0.
class NameList {
 public:
  /// `owner` and `noun` are for messages, such as "the instance has no room".
  NameList(std::string owner, std::string noun)
      : owner_(std::move(owner)), noun_(std::move(noun)) {}

  /// Returns false if the name is already in the list.
  bool add(const std::string& name);
  /// Whether the list has a name that looks the same as this one (see `normalised_text`).
  bool has_look_alike(const std::string& name) const;
  const std::string& noun() const { return noun_; }
  int size() const { return static_cast<int>(names_.size()); }
  const std::string& operator[](int number) const { return names_[number]; }
  std::vector<std::string_view> all() const { return {names_.begin(), names_.end()}; }

  std::optional<int> find_exactly(const std::string& name) const;
  /// Like `find_exactly`, but also accepts a name that looks the same or differs in letter case, if
  /// the match is unique.
  std::optional<int> find(const std::string& name) const;
  /// Like `find`, for the name in a cell. Throws if there is no match.
  int reference(const WorksheetCell& cell) const;
  [[noreturn]] void fail_unknown(const std::string& name, const WorksheetCell& cell) const;

 private:
  std::string owner_;
  std::string noun_;
  std::vector<std::string> names_;
  std::unordered_map<std::string, int> numbers_;
  std::unordered_map<std::string, std::optional<int>> by_folded_;
};

/// The end of a message about an unknown name. It suggests the name that was probably meant, or
/// else lists the known ones.
std::string name_suggestion(const std::string& name, const std::vector<std::string_view>& known);
/// Like `nearest_word`, but gives up on very long names, which would be slow to compare.
std::optional<std::string_view> nearest_name(const std::string& name,
                                             const std::vector<std::string_view>& known);

}  // namespace trackbench::formats
