#include "harness/contest.hpp"

namespace trackbench::testing {

TEST_CASE("irace itself runs a written scenario to its end", "[.outside]") {
  const Contest folder;
  REQUIRE(run_trackbench({"tune", "irace", "workshop.json", "-o", "tuning", "--algorithm", "paper",
                          "--iterations", "500", "--runs", "100", "--parameter", "cooling",
                          "--parameter", "reheat-after"},
                         folder.path())
              .exit_code == 0);
  const Finished race =
      run_program({"Rscript", "-e", "irace::irace.cmdline(c('--seed', '1'))"}, folder / "tuning");
  INFO(race.out << race.err);
  CHECK(race.exit_code == 0);
  CHECK_THAT(race.out,
             contains("Best configurations as commandlines") && contains("--reheat-after"));
}

}  // namespace trackbench::testing
