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

/// Each may be empty, and may throw.
struct XmlHandlers {
  std::function<void(const XmlTag&)> open;
  std::function<void(std::string_view name)> close;
  std::function<void(std::string_view piece)> text;
};

/// Streams a part through the handlers. A document type is refused, so no entity can be declared,
/// let alone resolved. Throws InputError.
void read_xml(ZipArchive& archive, const std::string& part, const XmlHandlers& handlers);
/// The same for a file of its own.
void read_xml(std::string_view text, const std::string& source, const XmlHandlers& handlers);

/// A workbook writes a character that XML cannot hold as _x0001_, and so has to escape such text.
std::string with_workbook_escapes(std::string_view text);
std::string without_workbook_escapes(std::string_view text);

}  // namespace trackbench::formats
