#pragma once

#include <filesystem>
#include <string>

#include <trackbench/suite.hpp>

namespace trackbench::suites {

/// Third-party instance files, such as CoSPLib's, that a suite lists but does not contain.
struct Collection {
  std::string name;
  std::string description;
  std::string origin;  ///< Where to get a copy.
  /// Whether the files are those of the conferences in real/converters.hpp, and not instance files.
  bool is_converted = false;
  /// False if the source gives no licence. Sites and archives then leave the instances out.
  bool may_be_published = true;
};

Collection parse_collection(std::string bytes, const std::string& source);

/// Returns the folder of the user's copy. If none is set, it throws InputError with instructions.
std::filesystem::path folder_of(const Collection& collection);
void remember_folder(const Collection& collection, const std::filesystem::path& folder);

/// Reads or converts the entry's instance from the files under `folder`, and checks its digest. The
/// result's schedule, if it has one, is the programme that was held. Throws InputError.
Generated find_instance(const Collection& collection, const std::filesystem::path& folder,
                        const SuiteEntry& entry);

/// Thrown if a site leaves an instance out, and the user has no copy of its source.
class SourceNeeded : public InputError {
 public:
  using InputError::InputError;
};

/// Whether a bundled suite has an instance with this digest whose source gives no licence. Sites
/// and archives leave such an instance out.
bool is_withheld(const std::string& digest);
/// Reads an instance's file in a site or a results folder. If the file was left out, this takes the
/// instance from the user's own copy of the source, under the given name. Throws InputError or
/// SourceNeeded.
Instance read_published_instance(const std::filesystem::path& file, const std::string& digest,
                                 const std::string& name);

}  // namespace trackbench::suites
