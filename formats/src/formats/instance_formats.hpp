#pragma once

#include <string>

#include <trackbench/errors.hpp>
#include <trackbench/instance.hpp>

#include "base/document/document.hpp"

namespace trackbench::formats {

constexpr const char* schedule_in_place_of_instance =
    "this is a schedule, where an instance is expected. The instance comes first, and `convert` "
    "takes it as --instance";

/// Parses an instance whose digest a suite or a results folder has recorded. Person ids that
/// look the same but differ in their bytes are not merged, since that would change the digest.
Instance parse_stored_instance(std::string bytes, const std::string& source);

/// Reads an instance that is part of a larger JSON document.
Instance instance_from_json(const Field& root, const std::string& source, const WarningSink& warn);

/// Convert the provenance to one line of JSON, and back. JSON of another shape is ignored with a
/// warning.
std::string provenance_to_json_line(const Provenance& provenance);
std::optional<Provenance> provenance_from_json(const Field& field);

}  // namespace trackbench::formats
