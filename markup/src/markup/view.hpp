#pragma once

#include <concepts>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/resource.hpp"

namespace trackbench::markup {

/// The data for a Mustache template: text, a list, or named values. Empty text counts as false.
class View {
 public:
  struct Entry;

  View(std::string text);
  View(std::string_view text);
  View(const char* text);
  View(bool flag);
  template <std::integral Number>
  View(Number number) : View(std::to_string(number)) {}
  View(std::vector<View> items);
  View(const std::vector<std::string>& texts);
  View(std::initializer_list<Entry> entries);

  void set(std::string_view name, View value);

 private:
  friend class Templates;

  std::string text_;
  std::vector<View> items_;
  std::vector<Entry> entries_;
};

struct View::Entry {
  std::string_view name;
  View value;
};

using Views = std::vector<View>;

/// The embedded files: the page frame, the templates of tables, and the assets.
std::span<const Resource> web_files();

/// Fills the named template. The value of `{{name}}` is escaped for HTML and SVG.
std::string render(std::span<const Resource> templates, std::string_view name, const View& view);

struct PageFrame {
  std::string title;
  std::string root;  ///< The relative path from the page to the site's top folder: "" or "../".
  /// Whether the page embeds its style sheet, because it is not part of a site.
  bool stands_alone = false;
  Views trail;          ///< Breadcrumb links, each with `href` and `text`.
  std::string notice;   ///< Text to show above the content.
  std::string results;  ///< The start of the digest of a site's evidence.
  Views licences;       ///< Links to the licences of third-party data, each with `href` and `text`.
};

/// Puts rendered content into the frame that all pages share.
std::string framed(const PageFrame& frame, std::string content);

}  // namespace trackbench::markup
