#pragma once

#include <string>
#include <string_view>

#include <trackbench/errors.hpp>
#include <trackbench/instance.hpp>

#include "base/document/document.hpp"

namespace trackbench::formats {

constexpr const char* schedule_in_place_of_instance =
    "this is a schedule, where an instance is expected. The instance comes first, and `convert` "
    "takes it as --instance";

/// An instance that a suite or a results folder keeps under its digest, read to the letter.
Instance parse_stored_instance(std::string bytes, const std::string& source);

/// The provenance as one line of JSON, and back. A record of another shape is ignored.
std::string provenance_to_json_line(const Provenance& provenance);
std::optional<Provenance> provenance_from_json(const Field& field);

}  // namespace trackbench::formats
