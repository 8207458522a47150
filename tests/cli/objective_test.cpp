#include <trackbench/formats.hpp>

#include "base/files.hpp"
#include "support/catch.hpp"
#include "support/environment.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {

TEST_CASE("every result names the objective, beside the missing seats") {
  const TemporaryFolder folder;
  write_instance(folder / "i.json", workshop());
  write_file(folder / "b.toml",
             "instances = 'i.json'\ntime_limit = 60\n[[solver]]\nname = 'ours'\ncommand = "
             "['{trackbench}', 'solve', '{instance}', '-o', '{output}']");
  const auto output_of = [&](const std::vector<std::string>& call) {
    return run_trackbench(call, folder.path()).out;
  };
  const auto both_keys = contains("\"missing_seats\": 20,\n \"objective\": 20");
  const auto both_in_a_row = contains(R"("missing_seats":20,"objective":20)");
  CHECK_THAT(output_of({"solve", "i.json", "--json", "-o", "s.json", "--trace", "t.json"}),
             both_keys);
  CHECK_THAT(read_file(folder / "t.json"), both_in_a_row);
  CHECK_THAT(output_of({"prove", "i.json", "--json"}), both_keys);
  const std::string report = output_of({"validate", "i.json", "s.json", "--json"});
  CHECK_THAT(report, both_keys);
  CHECK_THAT(report, contains(R"("problem": "seats")") && contains(R"({"missing-seats":20})"));
  CHECK_THAT(output_of({"bench", "b.toml", "-o", "results", "--json"}), both_in_a_row);
  CHECK_THAT(output_of({"leaderboard", "results", "-o", "site", "--json"}),
             contains("\"objective\":"));
}

TEST_CASE("a schedule's objective is a claim") {
  const TemporaryFolder folder;
  write_instance(folder / "i.json", workshop());
  const auto verdict_with = [&](const std::string& keys) {
    const std::string text = format_schedule(workshop_schedule(), workshop(), ScheduleFormat::Json);
    return run_trackbench({"validate", "i.json", "-"}, folder.path(),
                          "{" + keys + "," + text.substr(1));
  };
  CHECK(verdict_with(R"("objective": 30)").exit_code == 0);
  CHECK(verdict_with(R"("objective": null, "missing_seats": 30)").exit_code == 0);
  CHECK_THAT(verdict_with(R"("objective": 29)").out,
             contains("claims 29 missing seats, but has 30"));
  CHECK(verdict_with(R"("objective": 30, "missing_seats": 29)").exit_code == 1);
  CHECK(verdict_with(R"("objective": 29, "missing_seats": 30)").exit_code == 1);
  CHECK_THAT(verdict_with(R"("objective": "least")").err, contains("is ignored"));
}

}  // namespace trackbench::testing
