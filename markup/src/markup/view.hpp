#pragma once

#include <concepts>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/resource.hpp"

namespace trackbench::markup {

/// What a template is filled with: text, a list, or named values. Empty text counts as false.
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

/// The frame of all pages, the templates of tables, and the assets.
std::span<const Resource> web_files();

/// Fills the named template. `{{name}}` is escaped for HTML and SVG alike.
std::string render(std::span<const Resource> templates, std::string_view name, const View& view);

struct PageFrame {
  std::string title;
  std::string root;  ///< From the page to the site's top: "" or "../".
  bool stands_alone = false;
  Views trail;          ///< Links to the pages above, each with `href` and `text`.
  std::string notice;   ///< Above the content.
  std::string results;  ///< The start of the digest of a site's evidence.
  Views licences;       ///< Of other people's data on the site, each with `href` and `text`.
};

/// Puts rendered content into the frame that all pages share.
std::string framed(const PageFrame& frame, std::string content);

}  // namespace trackbench::markup
