#pragma once

#include <string>
#include <vector>

#include <trackbench/instance.hpp>

#include "base/document/document.hpp"

namespace trackbench::formats::preferences {

/// What the instance's author may not have meant: blocks that overlap, and persons whose ids
/// differ only in letter case.
std::vector<std::string> remarks_on(const Instance& instance);

/// Ids of persons that look alike are one person, unless the file `is_stored` under its digest.
InstanceData instance_from_json(const Field& root, bool is_stored = false);
std::string instance_to_json(const Instance& instance);

}  // namespace trackbench::formats::preferences
