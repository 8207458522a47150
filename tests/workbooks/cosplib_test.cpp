// CoSPLib's own files.
#include <trackbench/formats.hpp>
#include <trackbench/validator.hpp>

#include "support/catch.hpp"
#include "support/environment.hpp"

namespace trackbench::testing {

TEST_CASE("each published schedule has CoSPLib's cost in every term, in every format", "[.data]") {
  const auto folder = data_folder() / "cosplib";
  const auto rows = read_table(folder / "expected.csv");
  REQUIRE(rows.size() >= 11);
  for (const auto& row : rows) {
    CAPTURE(row.at("schedule"));
    const Instance instance = read_instance(folder / row.at("instance"));
    const Schedule schedule = read_schedule(folder / row.at("schedule"), instance);
    std::vector<Schedule> copies = {schedule};
    for (const auto format : {ScheduleFormat::Json, ScheduleFormat::Csv, ScheduleFormat::Xlsx})
      copies.push_back(parse_schedule(format_schedule(schedule, instance, format), "a", instance));
    for (const Schedule& copy : copies) {
      const Report report = validate(instance, copy);
      CHECK(report.valid());
      CHECK(std::to_string(report.objective) == row.at("objective"));
      REQUIRE(report.terms.size() == preference_term_count);
      for (const TermCost& term : report.terms) {
        CAPTURE(term.id);
        CHECK(std::to_string(term.cost) == row.at(std::string(term.id)));
      }
    }
  }
}

TEST_CASE("the 16 conferences go through JSON and back without a change", "[.data]") {
  const auto files = instance_files(data_folder(), "cosplib/conferences");
  REQUIRE(files.size() == 16);
  const WarningSink warn = [](const std::string& text) {
    CHECK_THAT(text, contains("blocks overlap in time: \"Thu3\" with"));
  };
  for (const auto& file : files) {
    CAPTURE(file);
    const Instance original = read_instance(file, warn);
    Instance copy = original;
    for (const InstanceFormat format : {InstanceFormat::Json, InstanceFormat::Xlsx}) {
      copy = parse_instance(format_instance(copy, format, warn), "a", warn);
      CHECK(copy.digest() == original.digest());
      CHECK(copy.blocks() == original.blocks());
      CHECK(copy.rooms() == original.rooms());
      CHECK(copy.talks() == original.talks());
      for (const TrackId track : copy.tracks().ids())
        CHECK(copy.tracks()[track].name == original.tracks()[track].name);
    }
  }
}

}  // namespace trackbench::testing
