#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

/// Converts the files of the conferences in the suite `real`. Those files hold people's names and
/// addresses, and none of these may reach an instance or a message. docs/reference/real.md says
/// which data is measured and which is a stand-in.
namespace trackbench::suites::real {

struct Conference {
  InstanceData data;
  std::optional<Schedule> held;  ///< The programme that was held, if the source has it.
};

struct Converter {
  std::string_view name;  ///< The instance's name in the suite.
  /// The path of one file within the source's repository, by which the repository is found.
  std::string_view landmark;
  Conference (*convert)(const std::filesystem::path& repository);
};

/// Returns null if no conference has this name.
const Converter* converter_named(std::string_view name);

Conference chi_2014(const std::filesystem::path& repository);
Conference cscw_2014(const std::filesystem::path& repository);
Conference cse_2019(const std::filesystem::path& repository);
Conference cse_2023(const std::filesystem::path& repository);

/// Gives persons the ids P1, P2, ... in the order in which they are first met.
class Pseudonyms {
 public:
  explicit Pseudonyms(InstanceData& data) : data_(data) {}

  /// Names that differ only in letter case or white space are one person.
  PersonId of(std::string_view name);
  PersonId new_person();

 private:
  InstanceData& data_;
  std::map<std::string, PersonId> by_name_;
};

}  // namespace trackbench::suites::real
