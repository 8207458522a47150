#pragma once

#include <string>
#include <string_view>

#include <trackbench/detail/document.hpp>
#include <trackbench/errors.hpp>
#include <trackbench/instance.hpp>

namespace trackbench::detail {

constexpr const char* schedule_in_place_of_instance =
    "this is a schedule, where an instance is expected. The instance comes first, and `convert` "
    "takes it as --instance";

InstanceData instance_from_json(const Field& root);
std::string instance_to_json(const Instance& instance);

InstanceData instance_from_cs(std::string_view text, const std::string& source,
                              const WarningSink& warn);
std::string instance_to_cs(const Instance& instance, const WarningSink& warn);

/// The provenance as one line of JSON, and back. A record of another shape is ignored.
std::string provenance_to_json_line(const Provenance& provenance);
std::optional<Provenance> provenance_from_json(const Field& field);

/// In a `.cs` file, the provenance follows this mark in the first heading.
constexpr std::string_view cs_provenance_mark = "\ttrackbench-generator=";

}  // namespace trackbench::detail
