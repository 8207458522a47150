#include <trackbench/generator.hpp>

#include "harness/bench_folder.hpp"

namespace trackbench::testing {

TEST_CASE("the C++ starter improves, reports, and saves its schedule on SIGTERM") {
  const BenchFolder folder;
  const Instance instance =
      generate({GENERATE("realistic", "conference"), {{"talks", "80"}}}).instance;
  write_instance(folder / "it.json", instance);
  Background starter(
      {STARTER, folder / "it.json", "1", "600", folder / "steps", folder / "out.json"});
  REQUIRE(wait_until([&] { return folder.has("steps/2.json"); }));
  REQUIRE(starter.end(SIGTERM) == 0);
  const auto objective_of = [&](const std::string& file) {
    const Report report = validate(instance, read_schedule(folder / file, instance));
    CHECK(report.valid());
    return report.objective;
  };
  CHECK(objective_of("steps/2.json") < objective_of("steps/1.json"));
  CHECK(objective_of("out.json") <= objective_of("steps/2.json"));
}

TEST_CASE("the C++ starter says that it has no schedule for an infeasible instance") {
  const BenchFolder folder;
  const Instance instance = generate({"infeasible", {{"talks", "40"}}}).instance;
  write_instance(folder / "it.json", instance);
  CHECK(
      run_program({STARTER, "it.json", "1", "600", "steps", "out.json"}, folder.path()).exit_code ==
      0);
  CHECK(read_schedule(folder / "out.json", instance).holds_no_schedule());
}

}  // namespace trackbench::testing
