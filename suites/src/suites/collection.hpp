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
};

Collection parse_collection(std::string bytes, const std::string& source);

/// Returns the folder of the user's copy. If none is set, it throws InputError with instructions.
std::filesystem::path folder_of(const Collection& collection);
void remember_folder(const Collection& collection, const std::filesystem::path& folder);

/// Reads the file under `folder` that has the entry's name and digest. Throws InputError.
Instance find_instance(const Collection& collection, const std::filesystem::path& folder,
                       const SuiteEntry& entry);

}  // namespace trackbench::suites
