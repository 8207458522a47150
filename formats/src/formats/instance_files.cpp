#include <algorithm>
#include <array>

#include <fmt/format.h>

#include <trackbench/formats.hpp>

#include "base/encoding.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "formats/instance_formats.hpp"
#include "formats/preferences/workbook/workbook.hpp"
#include "formats/problem_formats.hpp"
#include "formats/schedule_formats.hpp"
#include "formats/seats/formats.hpp"
#include "formats/seats/tables/tables.hpp"
#include "formats/xlsx/reader.hpp"
#include "schema/problems.hpp"
#include "schema/support.hpp"

namespace trackbench::formats {
namespace {

constexpr std::array<std::string_view, 3> instance_format_names = {"json", "cs", "xlsx"};

InstanceData parse_instance_data(std::string bytes, const std::string& source,
                                 const WarningSink& warn, bool is_stored = false) {
  if (looks_like_workbook(bytes)) {
    WorkbookReader workbook(std::move(bytes), source);
    return seats::holds_tables(workbook) ? seats::instance_from_workbook(workbook, warn)
                                         : preferences::instance_from_workbook(workbook, warn);
  }
  std::string text = decode_text(std::move(bytes), source);
  const std::string_view content = trim(text);
  if (content.empty()) fail_at(source, 0, "the file is empty");
  if (looks_like_json(content)) {
    const auto document = Document::from_json(std::move(text), source, warn);
    const Field root = document.root();
    return formats_of(schema::problem_from_json(root)).instance_from_json(root, is_stored);
  }
  if (!content.starts_with('#') && looks_like_schedule_csv(content.substr(0, 1024))) {
    fail_at(source, 0, schedule_in_place_of_instance);
  }
  InstanceData data = seats::instance_from_cs(text, source);
  // The last row of a .cs file has no fixed length, so only a line end shows that it is complete.
  if (warn && text.find('\n', text.find_last_not_of(" \t\n")) == std::string::npos) {
    warn(source + ": the last row has no line end; check that the file is not cut off");
  }
  return data;
}

Instance checked_instance(InstanceData data, const std::string& source, const WarningSink& warn) {
  try {
    Instance instance(std::move(data));
    if (warn) {
      for (const std::string& remark : formats_of(instance.problem()).remarks_on(instance))
        warn(fmt::format("{}: {}", source, remark));
    }
    return instance;
  } catch (const InputError& error) {
    fail_at(source, 0, error.what());
  }
}

}  // namespace

Instance parse_stored_instance(std::string bytes, const std::string& source) {
  return checked_instance(parse_instance_data(std::move(bytes), source, {}, true), source, {});
}

Instance instance_from_json(const Field& root, const std::string& source, const WarningSink& warn) {
  return checked_instance(
      formats_of(schema::problem_from_json(root)).instance_from_json(root, false), source, warn);
}

}  // namespace trackbench::formats

namespace trackbench {

Instance parse_instance(std::string bytes, const std::string& source, const WarningSink& warn) {
  return formats::checked_instance(formats::parse_instance_data(std::move(bytes), source, warn),
                                   source, warn);
}

Instance read_instance(const std::filesystem::path& file, const WarningSink& warn) {
  const std::string source = source_name(file);
  std::error_code error;
  const bool is_folder = file != "-" && std::filesystem::is_directory(file, error);
  InstanceData data = is_folder ? formats::seats::instance_from_folder(file, warn)
                                : formats::parse_instance_data(read_file(file), source, warn);
  if (data.name.empty() && file != "-") {
    data.name = to_valid_utf8(
        (is_folder ? std::filesystem::canonical(file, error).filename() : file.stem()).string());
  }
  return formats::checked_instance(std::move(data), source, warn);
}

std::string format_instance(const Instance& instance, InstanceFormat format,
                            const WarningSink& warn) {
  const formats::ProblemFormats& writers = formats::formats_of(instance.problem());
  if (format == InstanceFormat::Json) return writers.instance_to_json(instance);
  if (format == InstanceFormat::Xlsx) {
    schema::require_support(instance, schema::Component::Workbook);
    return writers.instance_to_workbook(instance, warn);
  }
  schema::require_support(instance, schema::Component::CsFormat);
  return formats::seats::instance_to_cs(instance, warn);
}

std::string_view to_string(InstanceFormat format) {
  return formats::instance_format_names.at(static_cast<std::size_t>(format));
}

InstanceFormat instance_format_named(std::string_view name) {
  const auto& names = formats::instance_format_names;
  const auto* found = std::find(names.begin(), names.end(), name);
  if (found != names.end()) return static_cast<InstanceFormat>(found - names.begin());
  throw InputError(in_quotes(name) + " is not an instance format. " +
                   suggestion(name, {names.begin(), names.end()}));
}

InstanceFormat instance_format_of(const std::filesystem::path& file) {
  const std::string extension = extension_of(file);
  if (extension == ".cs") return InstanceFormat::Cs;
  if (extension == ".xlsx") return InstanceFormat::Xlsx;
  if (extension == ".json" || extension.empty()) return InstanceFormat::Json;
  fail_at(file.string(), 0,
          "an instance is written as .json, .cs or .xlsx, or as CSV tables to a folder's name with "
          "a slash at its end");
}

void write_instance(const std::filesystem::path& file, const Instance& instance,
                    const WarningSink& warn) {
  std::error_code ignored;
  const bool is_folder =
      !file.empty() && (!file.has_filename() || std::filesystem::is_directory(file, ignored));
  const InstanceFormat format = is_folder ? InstanceFormat::Json : instance_format_of(file);
  std::string bytes;
  try {
    if (is_folder) schema::require_support(instance, schema::Component::CsvTables);
    if (!is_folder) bytes = format_instance(instance, format, warn);
  } catch (const InputError& error) {
    fail_at(file.string(), 0, error.what());
  }
  is_folder ? formats::seats::write_folder(file, instance) : write_file(file, bytes);
}

void refuse_to_replace(const std::filesystem::path& file, const Instance& instance,
                       bool is_companion) {
  std::error_code error;
  if (!std::filesystem::is_regular_file(file, error)) return;
  const std::string bytes = read_unguarded(file);
  try {
    const std::string digest = parse_instance(bytes, "").digest();
    if (digest == instance.digest()) return;
    // Writing a .cs file may renumber the ids, which changes the digest, so compare the bytes too.
    if (bytes == format_instance(instance, instance_format_of(file))) return;
  } catch (const InputError&) {
    if (is_companion && bytes.find('"' + instance.digest() + '"') != std::string::npos) return;
  }
  fail_at(file.string(), 0,
          "another file of this name is there. Choose another folder, or add --replace");
}

}  // namespace trackbench
