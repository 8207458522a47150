#pragma once

#include <concepts>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace trackbench::board {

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

/// A file of the folder `web`, as it stands.
std::string_view web_file(std::string_view name);

/// Fills a template of the folder `web`. `{{name}}` is escaped for HTML and SVG alike.
std::string render(std::string_view template_name, const View& view);

struct PageFrame {
  std::string title;
  std::string root;  ///< From the page to the site's top: "" or "../".
  bool stands_alone = false;
  Views trail;  ///< Links to the pages above, each with `href` and `text`.
};

/// Puts rendered content into the frame that all pages share.
std::string framed(const PageFrame& frame, std::string content);

}  // namespace trackbench::board
