#include "base/json.hpp"
#include "base/text.hpp"
#include "formats/instance_formats.hpp"

namespace trackbench::formats {
namespace {

/// Writes a setting as a JSON number or boolean if it would be read back with the same spelling,
/// and otherwise as a string.
Json typed_parameter(const std::string& spelling) {
  if (spelling == "true" || spelling == "false") return spelling == "true";
  if (const auto whole = parse_integer(spelling); whole && std::to_string(*whole) == spelling) {
    return *whole;
  }
  const auto real = parse_number(spelling);
  return real && json_line(*real) == spelling ? Json(*real) : Json(spelling);
}

Provenance read_provenance(const Field& field) {
  field.expect_keys({"family", "family_version", "seed", "seed_digest", "parameters"});
  Provenance provenance;
  provenance.family = field.at("family").text();
  if (const auto version = field.find("family_version")) {
    provenance.family_version = static_cast<int>(version->integer(1, INT32_MAX));
  }
  if (const auto seed = field.find("seed")) provenance.seed = seed->unsigned_integer();
  provenance.seed_digest = field.text_at("seed_digest");
  if (const auto parameters = field.find("parameters")) {
    for (const auto& [key, value] : parameters->entries()) {
      provenance.parameters.emplace(key, value.spelling());
    }
  }
  return provenance;
}

}  // namespace

std::string provenance_to_json_line(const Provenance& provenance) {
  Json record = {{"family", provenance.family}, {"family_version", provenance.family_version}};
  if (provenance.seed) record["seed"] = *provenance.seed;
  if (!provenance.seed_digest.empty()) record["seed_digest"] = provenance.seed_digest;
  nlohmann::json parameters = nlohmann::json::object();
  for (const auto& [key, value] : provenance.parameters) parameters[key] = typed_parameter(value);
  std::string line = json_line(record);
  line.pop_back();
  return line + ",\"parameters\":" +
         parameters.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + "}";
}

std::optional<Provenance> provenance_from_json(const Field& field) {
  if (field.is_table() && field.find("family")) {
    if (field.find("family_version")) return read_provenance(field);
    try {
      if (field.find("seed") || field.find("seed_digest")) return read_provenance(field);
    } catch (const InputError&) {
      // Without "family_version", a record that cannot be read may come from another tool.
    }
  }
  field.warn("not a record of trackbench's generator, ignored");
  return std::nullopt;
}

}  // namespace trackbench::formats
