#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "formats/xlsx/archive.hpp"

namespace trackbench::formats {

/// A start tag. Names are given without their namespace prefix, which differs between writers.
struct XmlTag {
  std::string_view name;
  const char** attributes = nullptr;
  int line = 0;

  /// Empty if there is no such attribute.
  std::string_view operator[](std::string_view attribute) const;
};

/// Each handler may be empty, and may throw.
struct XmlHandlers {
  std::function<void(const XmlTag&)> open;
  std::function<void(std::string_view name)> close;
  std::function<void(std::string_view piece)> text;
};

/// Parses a part of an archive, and calls the handlers as it goes. A DOCTYPE is refused, so that
/// the XML cannot declare entities. Throws InputError.
void read_xml(ZipArchive& archive, const std::string& part, const XmlHandlers& handlers);
/// The same for XML text that is not in an archive.
void read_xml(std::string_view text, const std::string& source, const XmlHandlers& handlers);

/// A workbook writes a character that XML cannot hold as an escape, such as _x0001_. Text that
/// looks like an escape must itself be escaped. These two functions add and remove the escapes.
std::string with_workbook_escapes(std::string_view text);
std::string without_workbook_escapes(std::string_view text);

}  // namespace trackbench::formats
