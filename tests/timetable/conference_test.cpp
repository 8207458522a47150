#include <trackbench/timetable.hpp>

#include "support/catch.hpp"
#include "support/symposium.hpp"

namespace trackbench::testing {

TEST_CASE("a conference's timetable shows times, long talks and the cause of each cost") {
  InstanceData data = symposium_data();
  data.persons[PersonId{0}].id = "<p0>";
  data.preferences->talks[TalkId{3}].presenters = {PersonId{0}};
  const Instance instance(data);
  const std::string text = timetable_text(instance, symposium_schedule());
  CHECK_THAT(text, contains("14:00") && contains("continued") &&
                       contains("valid: 20 penalty points") && !contains("seats") &&
                       !contains("chair"));
  CHECK_THAT(timetable_page(instance, symposium_schedule()),
             contains("presenter-slot") && contains("&lt;p0&gt; presents") && !contains("<p0>") &&
                 !contains("seats"));
}

TEST_CASE("a page has violations, then sums by term, then cards with day and hours, then wishes") {
  InstanceData data = symposium_data();
  for (const BlockId block : data.blocks.ids()) data.blocks[block].day = "Someday";
  data.preferences->weight(PreferenceTerm::TrackBlock) = 1;
  Schedule schedule = symposium_schedule();
  const Session& first = schedule.sessions[0];
  data.preferences->tracks[first.track].blocks = {{first.block, 7000}};
  schedule.sessions.back().talks.clear();
  const Instance instance(data);
  const std::string page = timetable_page(instance, schedule);
  std::size_t at = 0;
  for (const char* part :
       {"id=\"violation-1\"", "<b>7000</b> <span><a href=\"#term-track-block\">",
        "<p class=\"where\">mon-1, Someday, 09:", "track search asked to avoid block mon-1"}) {
    INFO(part);
    at = page.find(part, at);
    REQUIRE(at != std::string::npos);
  }
  CHECK_THAT(timetable_text(instance, schedule),
             contains("7000  track search asked to avoid block mon-1"));
}

}  // namespace trackbench::testing
