// Users' text stays text.
#include <set>

#include "base/csv.hpp"
#include "leaderboard/figures/score_plots.hpp"
#include "leaderboard/site/manifest.hpp"
#include "leaderboard/workspace.hpp"
#include "markup/escaping.hpp"
#include "support/environment.hpp"

namespace trackbench::testing {

TEST_CASE_METHOD(Workspace, "hostile names stay text in every file of a site") {
  enter_hostile_names(results);
  CHECK_THAT(build().summary, !contains("\x1b"));
  CHECK(verify_site(site).valid());
  CHECK(std::distance(std::filesystem::directory_iterator(folder.path()), {}) == 2);
  std::set<std::string> folded_paths;
  for (const std::string& path : leaderboard::list_folder(site).files) {
    INFO(path);
    const std::string folded = lower_case(path);
    CHECK(folded.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_./") == folded.npos);
    CHECK(folded_paths.insert(folded).second);
    if (path.ends_with(".json") || path.ends_with(".csv")) continue;
    CHECK_THAT(file(path), !contains("<script>") && !contains("<img") && !contains("\x1b") &&
                               !contains("a_b&c"));
  }
  CHECK(leaderboard::list_folder(site / "solvers").files.size() == hostile_names().size() + 1);
  for (const char* path : {"index.html", "figures/ecdf.svg", "instances/plain.html"}) {
    CHECK_THAT(file(path), contains("&lt;script&gt;alert(1)&lt;/script&gt;") &&
                               contains("a_b&amp;c") && contains("{{title}}"));
  }
  CHECK_THAT(file("tables/ranking.tex"),
             contains("a\\_b\\&c") && contains("\\textless{}script\\textgreater{}") &&
                 contains("{[}x{]}\\textbar{}{*}y{*}\\textbackslash{}input\\{z\\}\\%"));
  CHECK_THAT(file("tables/ranking.md"), contains("a\\_b&amp;c") &&
                                            contains("\\[x\\]\\|\\*y\\*\\\\input") &&
                                            contains("two lines"));
  for (const char* table : {"ranking", "results", "comparisons", "outcomes", "runs"}) {
    std::set<std::string> cells;
    read_csv(file(std::string("tables/") + table + ".csv"), ',', table, [&](const CsvRow& row) {
      for (const std::string& cell : row.cells) {
        cells.emplace(cell.starts_with('=') ? "a formula" : without_formula_guard(cell));
      }
    });
    CHECK_FALSE(cells.contains("a formula"));
    for (const std::string& name : hostile_names()) CHECK(cells.contains(name));
  }
}

TEST_CASE("file names are portable and distinct") {
  markup::FileNames names;
  CHECK(names.claim("A173-C0.3") == "A173-C0.3");
  CHECK(names.claim("a173-c0.3") == "a173-c0.3-2");
  CHECK(names.claim("../../etc/passwd") == "etc-passwd");
  CHECK(names.claim("..") == "unnamed");
  CHECK(names.claim("会议") == "u4f1au8bae");
  CHECK(names.claim("NUL.x") == "x-NUL.x");
  CHECK(names.claim(std::string(500, 'x')).size() == 80);
}

TEST_CASE("a plot keeps all of a long name") {
  const std::string name = "annealer-with-a-name-that-is-longer-than-one-line-cooling-0.99";
  std::string shown;
  for (const auto& text : leaderboard::score_plot("Score", {{name}}).texts) shown += text.words;
  CHECK_THAT(shown, contains(name));
}

TEST_CASE("what XML cannot hold is replaced") {
  CHECK(markup::markup_text("a\x01\xff\xEF\xBF\xBF") == "a���");
}

}  // namespace trackbench::testing
