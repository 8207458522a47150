#pragma once

#include <functional>
#include <string>
#include <string_view>

#include <trackbench/instance.hpp>
#include <trackbench/schedule.hpp>

#include "leaderboard/figures/drawing.hpp"
#include "markup/sheet.hpp"
#include "markup/view.hpp"

namespace trackbench::leaderboard {

/// Receives a file's path, relative to the site's top folder, and its content.
using FileSink = std::function<void(const std::string& path, std::string_view content)>;

/// The facts about a site that all its pages and downloads show.
struct SiteInfo {
  std::string title;
  markup::Origin origin;
  bool holds_cosplib = false;
};

/// Writes pages, and the downloads of their tables and figures.
struct Publisher {
  const SiteInfo& info;
  const FileSink& emit;
  std::string root;  ///< The relative path from the pages being written to the site's top folder.

  /// Returns a publisher for the pages that lie one folder below the top.
  Publisher below() const { return {info, emit, "../"}; }
  markup::PageFrame frame(std::string title) const;
  void page(const std::string& path, std::string title, std::string_view template_name,
            const markup::View& view) const;

  /// Writes the timetable that belongs to instances/STEM.html. `remark` says where the schedule
  /// came from. An instance that may not be published gets no timetable.
  void timetable(const Instance& instance, const Schedule& schedule, const std::string& name,
                 const std::string& stem, const std::string& remark) const;

  /// Writes the style sheet, the script, and the licences that the site must carry.
  void assets() const;

  /// These write the downloads, and return the HTML for the page. A very large table gets a page of
  /// its own.
  std::string table(const markup::Sheet& sheet) const;
  std::string table_on_own_page(markup::Sheet sheet) const;
  /// `details` is HTML to go below the caption.
  std::string figure(const std::string& name, const Drawing& drawing, const std::string& caption,
                     const std::string& details = "") const;
};

}  // namespace trackbench::leaderboard
