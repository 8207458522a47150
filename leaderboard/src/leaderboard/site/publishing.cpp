#include "leaderboard/site/publishing.hpp"

#include "base/text.hpp"
#include "leaderboard/site/licence.hpp"
#include "leaderboard/templates.hpp"
#include "suites/collection.hpp"
#include "timetable/grid.hpp"

namespace trackbench::leaderboard {
namespace {

std::string table_with_downloads(const Publisher& publisher, const markup::Sheet& sheet) {
  const markup::Origin& origin = publisher.info.origin;
  const std::string path = "tables/" + sheet.name;
  publisher.emit(path + ".csv", markup::sheet_csv(sheet, origin));
  publisher.emit(path + ".md", markup::sheet_markdown(sheet, origin));
  publisher.emit(path + ".tex", markup::sheet_latex(sheet, origin));
  publisher.emit(path + ".floats.tex", markup::sheet_latex_floats(sheet, origin));
  if (sheet.rows.empty()) return "";
  return markup::sheet_html(sheet) +
         markup::render(web_files(), "downloads.html", {{"path", publisher.root + path}});
}

}  // namespace

markup::PageFrame Publisher::frame(std::string title) const {
  markup::PageFrame frame{.title = std::move(title),
                          .root = root,
                          .notice = info.origin.subset,
                          .results = info.origin.results};
  if (!root.empty()) frame.trail.push_back({{"href", root + "index.html"}, {"text", info.title}});
  if (info.holds_cosplib)
    frame.licences.push_back({{"href", root + cosplib_licence_path}, {"text", cosplib_credit}});
  return frame;
}

void Publisher::page(const std::string& path, std::string title, std::string_view template_name,
                     const markup::View& view) const {
  emit(path,
       markup::framed(frame(std::move(title)), markup::render(web_files(), template_name, view)));
}

void Publisher::timetable(const Instance& instance, const Schedule& schedule,
                          const std::string& name, const std::string& stem,
                          const std::string& remark) const {
  if (suites::is_withheld(instance.digest())) return;
  markup::PageFrame own = frame("Timetable of " + name);
  own.trail.push_back({{"href", root + "instances/" + stem + ".html"}, {"text", name}});
  emit("timetables/" + stem + ".html",
       timetable::grid_page(timetable::Grid(instance, schedule), own, remark));
}

void Publisher::assets() const {
  for (const char* asset : {"assets/site.css", "assets/site.js"})
    emit(asset, resource_named(markup::web_files(), asset));
  if (info.holds_cosplib) emit(cosplib_licence_path, cosplib_licence());
}

std::string Publisher::table(const markup::Sheet& sheet) const {
  // A large table moves to its own page as a whole. If it were split, the page's filter would miss
  // rows.
  constexpr std::size_t most_cells = 8000;
  return sheet.rows.size() * sheet.columns.size() > most_cells ? table_on_own_page(sheet)
                                                               : table_with_downloads(*this, sheet);
}

std::string Publisher::table_on_own_page(markup::Sheet sheet) const {
  for (std::vector<markup::Cell>& row : sheet.rows) {
    for (markup::Cell& cell : row)
      cell.link.insert(0, cell.link.empty() || !root.empty() ? "" : "../");
  }
  const std::string table = table_with_downloads(below(), sheet);
  if (table.empty()) return "";
  const std::string path = "tables/" + sheet.name + ".html";
  below().page(path, sheet.caption, "table.html", {{"caption", sheet.caption}, {"table", table}});
  return markup::render(web_files(), "table-link.html",
                        {{"page", root + path},
                         {"caption", sheet.caption},
                         {"rows", counted(std::ssize(sheet.rows), "row")}});
}

std::string Publisher::figure(const std::string& name, const Drawing& drawing,
                              const std::string& caption, const std::string& details) const {
  const std::string path = "figures/" + name;
  const std::string description = caption + " " + info.origin.sentence();
  const std::string svg = svg_of(drawing, description);
  emit(path + ".svg", svg);
  emit(path + ".tex", tikz_of(drawing, description));
  return markup::render(
      web_files(), "figure.html",
      {{"path", root + path}, {"svg", svg}, {"caption", caption}, {"details", details}});
}

}  // namespace trackbench::leaderboard
