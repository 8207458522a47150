#include <fmt/core.h>

#include <trackbench/detail/encoding.hpp>
#include <trackbench/detail/files.hpp>
#include <trackbench/detail/text.hpp>
#include <trackbench/formats.hpp>

#include "src/formats/instance_formats.hpp"
#include "src/formats/schedule_formats.hpp"

namespace trackbench {
namespace {

InstanceData parse_instance_data(std::string bytes, const std::string& source,
                                 const WarningSink& warn) {
  std::string text = detail::decode_text(std::move(bytes), source);
  const std::string_view content = detail::trim(text);
  if (content.empty()) detail::fail_at(source, 0, "the file is empty");
  if (detail::looks_like_json(content)) {
    const auto document = detail::Document::from_json(std::move(text), source, warn);
    return detail::instance_from_json(document.root());
  }
  if (!content.starts_with('#') && detail::looks_like_schedule_csv(content.substr(0, 1024))) {
    detail::fail_at(source, 0, detail::schedule_in_place_of_instance);
  }
  InstanceData data = detail::instance_from_cs(text, source, warn);
  // The last row has no fixed length, so only its line end shows that it is whole.
  if (warn && text.find('\n', text.find_last_not_of(" \t\n")) == std::string::npos) {
    warn(source + ": the last row has no line end; check that the file is not cut off");
  }
  return data;
}

Instance checked_instance(InstanceData data, const std::string& source) {
  try {
    return Instance(std::move(data));
  } catch (const InputError& error) {
    detail::fail_at(source, 0, error.what());
  }
}

}  // namespace

Instance parse_instance(std::string bytes, const std::string& source, const WarningSink& warn) {
  return checked_instance(parse_instance_data(std::move(bytes), source, warn), source);
}

Instance read_instance(const std::filesystem::path& file, const WarningSink& warn) {
  const std::string source = detail::source_name(file);
  InstanceData data = parse_instance_data(detail::read_file(file), source, warn);
  if (data.name.empty() && file != "-") data.name = detail::to_valid_utf8(file.stem().string());
  return checked_instance(std::move(data), source);
}

std::string format_instance(const Instance& instance, InstanceFormat format,
                            const WarningSink& warn) {
  return format == InstanceFormat::Json ? detail::instance_to_json(instance)
                                        : detail::instance_to_cs(instance, warn);
}

InstanceFormat instance_format_of(const std::filesystem::path& file) {
  const std::string extension = detail::extension_of(file);
  if (extension == ".cs") return InstanceFormat::Cs;
  if (extension == ".json" || extension.empty()) return InstanceFormat::Json;
  detail::fail_at(file.string(), 0, "an instance is written as .json or .cs");
}

void write_instance(const std::filesystem::path& file, const Instance& instance,
                    const WarningSink& warn) {
  const InstanceFormat format = instance_format_of(file);
  try {
    detail::write_file(file, format_instance(instance, format, warn));
  } catch (const InputError& error) {
    detail::fail_at(file.string(), 0, error.what());
  }
}

}  // namespace trackbench
