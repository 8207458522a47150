#include <trackbench/formats.hpp>

#include "base/files.hpp"
#include "support/catch.hpp"
#include "support/environment.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {

TEST_CASE("every result names the objective, and only a report of seats the missing seats too") {
  const TemporaryFolder folder;
  write_instance(folder / "i.json", workshop());
  write_file(folder / "b.toml",
             "instances = 'i.json'\ntime_limit = 60\n[[solver]]\nname = 'ours'\ncommand = "
             "['{trackbench}', 'solve', '{instance}', '-o', '{output}']");
  const auto output_of = [&](const std::vector<std::string>& call) {
    return run_trackbench(call, folder.path()).out;
  };
  const auto check_objective_alone = [](const std::string& json) {
    CHECK_THAT(json, contains(R"("objective": 20)") || contains(R"("objective":20)"));
    CHECK_THAT(json, !contains("missing_seats"));
  };
  check_objective_alone(
      output_of({"solve", "i.json", "--json", "-o", "s.json", "--trace", "t.json"}));
  check_objective_alone(read_file(folder / "s.json"));
  check_objective_alone(read_file(folder / "t.json"));
  check_objective_alone(output_of({"prove", "i.json", "--json"}));
  const std::string report = output_of({"validate", "i.json", "s.json", "--json"});
  CHECK_THAT(report, contains("\"objective\": 20,\n \"missing_seats\": 20"));
  CHECK_THAT(report, contains(R"("problem": "seats")") && contains(R"({"missing-seats":20})"));
  check_objective_alone(output_of({"bench", "b.toml", "-o", "results", "--json"}));
  CHECK_THAT(output_of({"leaderboard", "results", "-o", "site", "--json"}),
             contains("\"objective\":"));
}

TEST_CASE("solve shows its tuning options only on request") {
  const TemporaryFolder folder;
  CHECK_THAT(run_trackbench({"solve", "--help"}, folder.path()).out,
             contains("--help-tuning") && !contains("--heat"));
  const Finished tuning = run_trackbench({"solve", "--help-tuning"}, folder.path());
  CHECK(tuning.exit_code == 0);
  CHECK_THAT(tuning.out, contains("--seed") && contains("--heat"));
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
