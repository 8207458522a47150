#include "harness/bench_folder.hpp"
#include "harness/tuning/parameters.hpp"

namespace trackbench::testing {
namespace {

class TuningFolder : public BenchFolder {
 public:
  TuningFolder() {
    add("mine", "test {depth} -gt 0 && cp $here/{which}.json $out");
    add("other", "exit {unused}");
  }

  Finished tune(const std::string& tuner, const std::string& ranges,
                const std::string& solver = "mine") const {
    write("bench.toml", settings + "[values]\nwhich = 'worse'\ndepth = 4\nunused = 1\n[tune]\n" +
                            ranges + "\n" + solvers);
    return run_trackbench({"tune", tuner, "--bench", "bench.toml", "--solver", solver, "-o", tuner},
                          path());
  }
  Finished call(const std::string& tuner, std::vector<std::string> words) const {
    words.insert(words.begin(), "./target-runner");
    return run_program(words, path() / tuner);
  }
};

constexpr const char* usual_ranges =
    "which = ['good', 'worse', 'broken']\ndepth = { from = 1, to = 1000 }\nunused = [1, 2]";

}  // namespace

TEST_CASE_METHOD(TuningFolder,
                 "tune writes a scenario for a bench's solver, whose runner gives its costs") {
  REQUIRE(tune("irace", usual_ranges).exit_code == 0);
  CHECK_THAT(read("irace/parameters.txt"),
             contains(R"(which "--which " c ("good", "worse", "broken"))") &&
                 contains(R"(depth "--depth " i,log (1, 1000))") && !contains("unused"));
  CHECK(read("irace/defaults.txt") == "which depth\nworse 4\n");
  const auto answer = [&](const std::string& which) {
    return call("irace",
                {"1", "1", "7", "instances/workshop.json", "--which", which, "--depth", "1e+02"});
  };
  CHECK(std::stod(answer("good").out) == Approx(good_cost).margin(0.5));
  CHECK(std::stod(answer("worse").out) == Approx(worse_cost).margin(0.5));
  CHECK(std::stod(answer("broken").out) > static_cast<double>(objective_ceiling(workshop())));
  CHECK_THAT(answer("$(true)").err, contains("does not suit the table [tune]"));

  REQUIRE(tune("paramils", usual_ranges).exit_code == 0);
  CHECK_THAT(read("paramils/parameters.txt"),
             contains("depth {1, 3, 4, 10, 32, 100, 316, 1000} [4]"));
  CHECK_THAT(
      call("paramils", {"instances/workshop.json", "0", "60", "-1", "5", "-which", "'good'"}).out,
      contains("Result for ParamILS: SAT, ") && contains(", 30."));
}

TEST_CASE("small values reach the tuner and the solver unchanged") {
  const harness::TunerParameter tolerance =
      harness::tuner_parameter(TunedValue{"tolerance", "1.5e-10", {}, 1e-12, 1000});
  CHECK(tolerance.default_value == "0.00000000015");
  CHECK(tolerance.irace_domain == "r,log (0.000000000001, 1000)");
  CHECK(tolerance.levels.front() == "0.000000000001");
}

TEST_CASE_METHOD(TuningFolder, "tune refuses a faulty table or solver") {
  CHECK_THAT(tune("irace", "width = [1, 2]").err, contains("its default in the table [values]"));
  CHECK_THAT(tune("irace", "depth = { from = 5, to = 9 }").err, contains("the range lacks \"4\""));
  CHECK_THAT(tune("irace", "which = ['worse', 'a b']").err, contains("a choice has only"));
  CHECK_THAT(tune("irace", "unused = [1, 2]").err, contains("uses no placeholder"));
  CHECK_THAT(tune("irace", usual_ranges, "mien").err, contains("Did you mean \"mine\""));
  CHECK_THAT(tune("irace", usual_ranges, "other").err, contains("has the outcome crash"));
  CHECK_FALSE(has("irace"));
}

}  // namespace trackbench::testing
