#include "leaderboard/records/record_site.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <trackbench/formats.hpp>

#include "base/text.hpp"
#include "leaderboard/templates.hpp"
#include "markup/escaping.hpp"
#include "timetable/grid.hpp"

namespace trackbench::leaderboard {
namespace {

/// A tiny example of one problem, with two blocks and two rooms. Its costs are computed by the
/// validator.
struct Example {
  explicit Example(ProblemKind problem)
      : instance_path(fmt::format("guide/{}.json", to_string(problem))),
        schedule_path(fmt::format("guide/{}-schedule.json", to_string(problem))),
        instance_text(resource_named(web_files(), instance_path)),
        schedule_text(resource_named(web_files(), schedule_path)),
        instance(parse_instance(instance_text, instance_path)),
        schedule(parse_schedule(schedule_text, schedule_path, instance)) {}

  std::string instance_path, schedule_path;
  std::string instance_text, schedule_text;
  Instance instance;
  Schedule schedule;
};

Drawing picture_of(const timetable::Grid& grid) {
  constexpr double left = 60, top = 46, row_height = 72, right = Drawing::width - 2;
  const Instance& instance = grid.instance;
  const double column_width = (right - left) / instance.rooms().size();
  Drawing drawing{"A timetable with a row for each block and a column for each room",
                  top + row_height * instance.blocks().size() + 2};
  for (const RoomId room : instance.rooms().ids()) {
    const double x = left + column_width * index_of(room);
    const std::string& seats = grid.notes.rooms[room];
    drawing.texts.push_back(
        {{x + 10, top - 12},
         "Room " + instance.rooms()[room].id + (seats.empty() ? "" : ", " + seats)});
    for (const BlockId block : instance.blocks().ids()) {
      const double y = top + row_height * index_of(block);
      if (index_of(room) == 0) drawing.texts.push_back({{4, y + 41}, instance.blocks()[block].id});
      drawing.lines.push_back({Drawing::thin,
                               {{x, y},
                                {x + column_width, y},
                                {x + column_width, y + row_height},
                                {x, y + row_height},
                                {x, y}}});
      for (const int position : grid.sessions_in(room, block)) {
        const Session& session = grid.schedule.sessions[position];
        const timetable::SessionNotes& notes = grid.notes.sessions[position];
        std::vector<std::string> talks;
        for (const auto& talk : session.talks) {
          if (talk) talks.push_back(instance.talks()[*talk].id);
        }
        std::vector<std::string> lines = {"Track " + instance.tracks()[session.track].id +
                                              (notes.audience.empty() ? "" : ", " + notes.audience),
                                          (talks.size() > 1 ? "Talks " : "Talk ") + listed(talks)};
        if (!notes.cost.empty())
          lines.push_back((grid.report.causes.empty() ? "" : "Unmet: ") + notes.cost);
        drawing.write(lines, {{x + 10, y + 22}});
      }
    }
  }
  return drawing;
}

std::string lines_html(std::string_view text) {
  std::string html;
  for (const std::string_view line : split(trim(text), '\n'))
    html += markup::markup_text(line) + "\n";
  return html;
}

markup::View example_view(ProblemKind problem) {
  const Example example(problem);
  const timetable::Grid grid(example.instance, example.schedule);
  markup::Views causes;
  for (const Cause& cause : grid.report.causes)
    causes.push_back({{"cost", cause.cost}, {"message", cause.message}});
  return {{"picture", svg_of(picture_of(grid), verdict_in_words(grid.report))},
          {"objective", objective_in_words(problem, grid.report.objective)},
          {"verdict", verdict_in_words(grid.report)},
          {"causes", causes},
          {"instance", lines_html(example.instance_text)},
          {"schedule", lines_html(example.schedule_text)}};
}

std::vector<std::string> paragraphs_of(std::string_view text) {
  std::vector<std::string> paragraphs = {""};
  for (const std::string_view line : split(text, '\n')) {
    if (trim(line).empty()) paragraphs.emplace_back();
    paragraphs.back().append(paragraphs.back().empty() ? "" : " ").append(trim(line));
  }
  std::erase(paragraphs, "");
  return paragraphs;
}

std::string link_to(const std::string& address) {
  if (is_web_address(address)) return address;
  const bool is_mail = std::ranges::count(address, '@') == 1 &&
                       address.find_first_of(" \t\n:/?&<>") == std::string::npos;
  return is_mail ? "mailto:" + address : "";
}

markup::View guide_view(const RecordSite& content) {
  return {{"introduction", paragraphs_of(content.options.introduction)},
          {"address", content.options.address},
          {"address_link", link_to(content.options.address)},
          {"program_url",
           is_web_address(content.options.program_url) ? content.options.program_url : ""},
          {"release", content.maker},
          {"seats", example_view(ProblemKind::Seats)},
          {"preferences", example_view(ProblemKind::Preferences)}};
}

}  // namespace

bool is_web_address(std::string_view text) {
  return (text.starts_with("https://") || text.starts_with("http://")) &&
         text.find_first_of(" \t\r\n") == std::string_view::npos;
}

std::string introduction_html(const RecordSite& content) {
  markup::View view = guide_view(content);
  view.set("reported", content.reported_suite());
  return markup::render(web_files(), "introduction.html", view);
}

void emit_guide(const RecordSite& content, const Publisher& publisher) {
  publisher.below().page("guide/index.html", "Rules, formats and the validator", "guide.html",
                         guide_view(content));
  for (const Resource& file : web_files()) {
    if (file.name.starts_with("guide/")) publisher.emit(std::string(file.name), file.content);
  }
  for (const std::string& name : json_schema_names())
    publisher.emit("guide/" + name + ".schema.json", json_schema(name));
}

}  // namespace trackbench::leaderboard
