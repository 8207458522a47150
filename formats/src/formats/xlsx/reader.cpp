#include "formats/xlsx/reader.hpp"

#include <algorithm>
#include <filesystem>
#include <map>

#include <fmt/format.h>

#include "base/encoding.hpp"
#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/xlsx/xml.hpp"

namespace trackbench::formats {
namespace {

/// A link from one part of the archive to another.
struct Relationship {
  /// The last segment of the type's URL. Unlike the whole URL, it is the same in both variants of
  /// the .xlsx standard, strict and transitional.
  std::string type;
  std::string part;
};

using Relationships = std::map<std::string, Relationship, std::less<>>;

void check_part_count(const ZipArchive& archive, std::size_t count) {
  if (count > limits::workbook_parts) {
    fail_at(archive.source(), 0,
            fmt::format("the workbook is past the limit of {} parts", limits::workbook_parts));
  }
}

/// The links from a part, by their ids. Links to files outside the archive are left out.
Relationships relationships_of(ZipArchive& archive, const std::filesystem::path& part) {
  const std::filesystem::path folder = part.parent_path();
  const std::string list = folder / "_rels" / (part.filename().string() + ".rels");
  Relationships found;
  const auto open = [&](const XmlTag& tag) {
    if (tag.name != "Relationship" || tag["TargetMode"] == "External") return;
    const std::string_view type = tag["Type"];
    const std::string_view target = tag["Target"];
    if (target.size() > limits::part_name_bytes) return;
    found[std::string(tag["Id"])] = {std::string(type.substr(type.rfind('/') + 1)),
                                     ("/" / folder / target).lexically_normal().relative_path()};
    check_part_count(archive, found.size());
  };
  if (archive.has(list)) read_xml(archive, list, {open});
  return found;
}

std::optional<std::string> part_of_type(const Relationships& relationships, std::string_view type) {
  for (const auto& [id, relationship] : relationships) {
    if (relationship.type == type) return relationship.part;
  }
  return std::nullopt;
}

}  // namespace

bool looks_like_workbook(std::string_view bytes) {
  return bytes.starts_with("PK\x03\x04");
}

WorkbookReader::WorkbookReader(std::string bytes, std::string source)
    : archive_(std::move(bytes), std::move(source)) {
  const auto main_part = part_of_type(relationships_of(archive_, ""), "officeDocument");
  if (!main_part || main_part->ends_with(".bin")) {
    fail_at(archive_.source(), 0,
            "this is a zip archive, but not an .xlsx workbook; unpack it, or save it as .xlsx");
  }
  const Relationships relationships = relationships_of(archive_, *main_part);
  const auto open = [&](const XmlTag& tag) {
    if (tag.name == "workbookPr" && (tag["date1904"] == "1" || tag["date1904"] == "true"))
      dates_ = DateSystem::From1904;
    if (tag.name == "calcPr")
      tables_.is_uncalculated = tag["fullCalcOnLoad"] == "1" || tag["fullCalcOnLoad"] == "true";
    if (tag.name != "sheet") return;
    const auto link = relationships.find(tag["id"]);
    names_.push_back(without_workbook_escapes(tag["name"]));
    parts_.push_back(link == relationships.end() ? "" : link->second.part);
    check_part_count(archive_, names_.size());
  };
  read_xml(archive_, *main_part, {open});
  if (names_.empty()) fail_at(archive_.source(), 0, "not an .xlsx workbook: it has no sheets");
  if (const auto part = part_of_type(relationships, "sharedStrings"); part && archive_.has(*part))
    read_shared_strings(archive_, *part, tables_);
  if (const auto part = part_of_type(relationships, "styles"); part && archive_.has(*part))
    read_styles(archive_, *part, tables_);
}

std::optional<std::size_t> WorkbookReader::find_sheet(std::string_view name) const {
  auto found = std::find(names_.begin(), names_.end(), name);
  if (found == names_.end()) {
    found = std::find_if(names_.begin(), names_.end(), [&](const std::string& own) {
      return case_folded(own) == case_folded(name);
    });
  }
  if (found == names_.end()) return std::nullopt;
  return found - names_.begin();
}

Worksheet WorkbookReader::read_sheet(std::string_view name) {
  const auto index = find_sheet(name);
  if (!index) {
    const auto nearest = nearest_word(name, {names_.begin(), names_.end()});
    fail_at(source(), 0,
            fmt::format("the workbook has no sheet {}. {}", in_quotes(name),
                        nearest ? fmt::format("Did you mean {} to be it?", in_quotes(*nearest))
                                : fmt::format("It has {}.", printable(listed(names_)))));
  }
  return read_sheet_at(*index);
}

Worksheet WorkbookReader::read_sheet_at(std::size_t position) {
  Worksheet sheet(source(), names_[position], dates_);
  if (parts_[position].empty()) sheet.fail("its cells lie outside the workbook, and are not read");
  read_cells(archive_, parts_[position], tables_, sheet);
  return sheet;
}

}  // namespace trackbench::formats
