#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/document/document.hpp"

namespace trackbench::inline base {

/// Builds a Document from a parser's events. Throws InputError if the document passes the limits on
/// nesting or size.
class DocumentBuilder {
 public:
  using Kind = Document::Kind;

  DocumentBuilder(const std::string& source, WarningSink warn);

  /// Adds a single value. To add an entry of a table, add its key as text and then its value.
  void add(Kind kind, std::string_view spelling, int line);
  /// Starts a list or a table, which holds all values that are added until the matching `close`.
  void open(Kind kind, int line);
  void close();
  Document finish() { return std::move(document_); }

 private:
  void refuse_repeated_keys(std::uint32_t table);

  Document document_;
  /// The indices of the lists and tables that are not yet closed.
  std::vector<std::uint32_t> open_;
  /// Scratch space for `refuse_repeated_keys`: each key with its line.
  std::vector<std::pair<std::string_view, std::uint32_t>> keys_;
};

}  // namespace trackbench::inline base
