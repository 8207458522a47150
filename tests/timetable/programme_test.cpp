#include <trackbench/formats.hpp>
#include <trackbench/timetable.hpp>

#include "base/files.hpp"
#include "support/catch.hpp"
#include "support/environment.hpp"
#include "support/samples.hpp"
#include "support/symposium.hpp"

namespace trackbench::testing {

TEST_CASE("a programme has titles, speakers, times and an index, and nothing for organizers") {
  InstanceData data = symposium_data();
  const std::string title = "<On> " + std::string(130, 'x') + " and more";
  data.talks[TalkId{0}].name = title;
  const Instance instance(data);
  Schedule schedule = symposium_schedule();
  const std::string text = programme_text(instance, schedule);
  const std::string page = programme_page(instance, schedule);
  CHECK_THAT(text, contains(title + "\n") && contains("\nSpeakers\n"));
  CHECK_THAT(page, contains("&lt;On&gt; xxx") && contains("href=\"#talk-0\""));
  for (const std::string& shown : {text, page.substr(page.find("<body>"))}) {
    CHECK_THAT(shown, contains("14:00") && !contains("penalty") && !contains("presenter-slot") &&
                          !contains("free") && !contains("continued") && !contains("valid"));
  }
  for (Session& session : schedule.sessions) session.talks.clear();
  CHECK_THAT(programme_page(instance, schedule), !contains("<section"));
}

TEST_CASE("the slots of a block share its hours, and a long talk is listed once") {
  const Instance instance = parse_instance(R"({"format": "trackbench-instance", "version": 2,
    "problem": "preferences", "name": "Day", "weights": {},
    "blocks": [{"id": "am", "slots": 4, "day": "Monday", "start": "09:00", "end": "10:20"}],
    "rooms": [{"id": "Aula"}, {"id": "Lab"}], "tracks": [{"id": "Search"}],
    "talks": [{"id": "Long", "track": "Search", "slots": 2, "presenters": ["P10"]},
              {"id": "Short", "track": "Search", "presenters": ["P10", "p9"]}]})",
                                           "day");
  const Schedule schedule = parse_schedule(R"({"sessions": [
    {"track": "Search", "room": "Aula", "block": "am", "talks": ["Long", "Long", null, "Short"]},
    {"track": "Search", "room": "Lab", "block": "am", "talks": []}]})",
                                           "schedule", instance);
  CHECK(programme_text(instance, schedule) == R"(Programme of Day

am, Monday, 09:00–10:20

  Aula: Search
    09:00  Long
           P10
    10:00  Short
           P10, p9

Speakers

  p9
    am, Monday, 10:00, Aula
  P10
    am, Monday, 09:00, Aula
    am, Monday, 10:00, Aula
)");
}

TEST_CASE("show --programme writes one, and warns of an invalid schedule") {
  const TemporaryFolder folder;
  Schedule schedule = workshop_schedule();
  write_instance(folder / "in.json", workshop());
  const auto show = [&] {
    write_schedule(folder / "out.json", schedule, workshop());
    return run_trackbench({"show", "in.json", "out.json", "--programme"}, folder.path());
  };
  CHECK(show().out == programme_text(workshop(), schedule));
  CHECK_THAT(show().out, contains("Monday") && contains("Chair: p1") && !contains("seat") &&
                             !contains("attend"));
  CHECK(show().err.empty());
  schedule.sessions.pop_back();
  CHECK_THAT(show().err, contains("violation"));
  schedule = {.claimed_status = Status::Unknown};
  CHECK(show().exit_code == 2);
}

}  // namespace trackbench::testing
