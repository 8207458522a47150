#include "markup/view.hpp"

#include <map>
#include <stdexcept>

#include <kainjow/mustache.hpp>

#include <trackbench/version.hpp>

#include "markup/escaping.hpp"

namespace trackbench::markup {

View::View(std::string text) : text_(std::move(text)) {}
View::View(std::string_view text) : text_(text) {}
View::View(const char* text) : text_(text) {}
View::View(bool flag) : text_(flag ? "true" : "") {}
View::View(std::vector<View> items) : items_(std::move(items)) {}
View::View(const std::vector<std::string>& texts) : items_(texts.begin(), texts.end()) {}
View::View(std::initializer_list<Entry> entries) : entries_(entries) {}

void View::set(std::string_view name, View value) {
  entries_.push_back({name, std::move(value)});
}

class Templates {
 public:
  std::string fill(std::string_view name, std::string_view source, const View& view) {
    auto found = parsed_.find(source.data());
    if (found == parsed_.end()) {
      found = parsed_.emplace(source.data(), std::string(source)).first;
      found->second.set_custom_escape(markup_text);
    }
    std::string text;
    found->second.render(converted(view), [&](const std::string& piece) { text += piece; });
    if (!found->second.is_valid()) {
      throw std::logic_error(std::string(name) + ": " + found->second.error_message());
    }
    return text;
  }

 private:
  using Data = kainjow::mustache::data;

  static Data converted(const View& view) {
    if (!view.text_.empty()) return {view.text_};
    if (view.items_.empty() && view.entries_.empty()) return {false};
    Data data(view.items_.empty() ? Data::type::object : Data::type::list);
    for (const View& item : view.items_) data.push_back(converted(item));
    for (const View::Entry& entry : view.entries_) {
      data.set(std::string(entry.name), converted(entry.value));
    }
    return data;
  }

  std::map<const char*, kainjow::mustache::mustache> parsed_;
};

std::string render(std::span<const Resource> templates, std::string_view name, const View& view) {
  thread_local Templates parsed;
  return parsed.fill(name, resource_named(templates, name), view);
}

std::string framed(const PageFrame& frame, std::string content) {
  return render(web_files(), "frame.html",
                {{"title", frame.title},
                 {"root", frame.root},
                 {"style", frame.stands_alone ? resource_named(web_files(), "assets/site.css")
                                              : std::string_view()},
                 {"has_trail", !frame.trail.empty()},
                 {"trail", frame.trail},
                 {"notice", frame.notice},
                 {"results", frame.results},
                 {"licences", frame.licences},
                 {"content", std::move(content)},
                 {"version", version()}});
}

}  // namespace trackbench::markup
