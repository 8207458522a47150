// Sites of some solvers and instances.
#include "leaderboard/site/manifest.hpp"
#include "leaderboard/workspace.hpp"
#include "support/environment.hpp"

namespace trackbench::testing {
namespace {

struct MixedResults : Workspace {
  MixedResults() {
    const auto enter = [&](const std::string& name, const Provenance& made,
                           const std::string& suite) {
      results.record(ladder(name, 0, made), {suite});
      for (const char* solver : {"sa", "sa, restarts", "tabu"})
        results.enter(solver, ladder(name, 0, made), {.cost = 0});
    };
    enter("a", {"realistic", 1, 1, "", {{"load", "0.5"}}}, "small");
    enter("b", {"realistic", 1, 1, "", {{"load", "0.9"}}}, "large");
    enter("c", {"planted", 1, 1, "", {{"load", "0.5"}}}, "small");
    enter("d", {"planted", 2, 1, "", {}}, "");
  }

  std::string instances_where(const std::vector<std::string>& conditions) const {
    build_with({.where = conditions});
    return column("instances", "instance");
  }
};

}  // namespace

TEST_CASE_METHOD(MixedResults, "instances are selected by family, problem, suite or setting") {
  CHECK(instances_where({"family=realistic"}) == "a b");
  CHECK(instances_where({"family=planted"}) == "c d");
  CHECK(instances_where({"family=planted-v2"}) == "d");
  CHECK(instances_where({"load=0.50"}) == "a c");
  CHECK(instances_where({"suite=small", "family=real*"}) == "a");
  CHECK(instances_where({"suite=large", "suite=small"}) == "a b c");
  CHECK(instances_where({"load=0.5,0.9"}) == "a b c");
  CHECK(instances_where({"problem=seats"}) == "a b c d");
  CHECK_THAT(file("index.html"), !contains("subset"));
  CHECK_THROWS_WITH(instances_where({"family=realisic"}), contains("Did you mean \"realistic\""));
  CHECK_THROWS_WITH(instances_where({"famly=planted"}), contains("Did you mean \"family\""));
  CHECK_THROWS_WITH(instances_where({"planted"}), contains("KEY=VALUE"));
  CHECK_THROWS_WITH(instances_where({"suite=large", "family=planted"}),
                    contains("no instance meets all"));
}

TEST_CASE_METHOD(MixedResults,
                 "a subset says so on every page and in every download, also when built again") {
  const std::string digest =
      build_with({.solvers = {"sa,tabu"}, .where = {"family=realistic"}}).digest;
  CHECK_THAT(file("index.html"),
             contains("2 of 4 instances (family=realistic) and 2 of 3 solvers"));
  for (const std::string& path : leaderboard::list_folder(site).files) {
    INFO(path);
    if (path.ends_with(".csv") && read_table(site / path).empty()) continue;
    if (!path.starts_with("evidence/") && !path.starts_with("assets/"))
      CHECK_THAT(file(path), contains("subset"));
  }
  CHECK(verify_site(site).valid());
  CHECK(build_site({site / "evidence"}, folder / "again").digest == digest);
}

TEST_CASE_METHOD(MixedResults, "a solver's name may hold a comma") {
  const auto solvers = [&](const std::string& list) {
    REQUIRE(run_trackbench({"leaderboard", "results", "-o", "site", "--solvers", list, "--where",
                            "suite=large"},
                           folder.path())
                .exit_code == 0);
    return column("runs", "solver");
  };
  CHECK(solvers("sa, restarts") == "sa, restarts");
  CHECK(solvers("tabu,sa, restarts") == "sa, restarts tabu");
  CHECK(solvers("sa, tabu") == "sa tabu");
}

}  // namespace trackbench::testing
