#pragma once

#include <trackbench/leaderboard.hpp>

#include "base/csv.hpp"
#include "base/document/document.hpp"
#include "base/text.hpp"
#include "leaderboard/fixture.hpp"
#include "support/catch.hpp"

namespace trackbench::testing {

/// A results folder, and the site that is built from it.
struct Workspace {
  TemporaryFolder folder;
  std::filesystem::path site = folder / "site";
  ResultsFixture results{folder / "results"};
  std::string warnings;

  BuiltSite build(const std::string& rules = "mean-rank") {
    return build_site({folder / "results"}, site, {"Trial", scoring_rules_named(rules)},
                      [&](const std::string& remark) { warnings += remark + "\n"; });
  }

  BuiltSite build_with(const SiteOptions& options) const {
    return build_site({folder / "results"}, site, options);
  }

  std::string file(const std::string& path) const { return read_file(site / path); }

  /// A table's CSV without the last two columns, which name its release and its results.
  std::string table(const std::string& name) const {
    std::string text;
    read_csv(file("tables/" + name + ".csv"), ',', name, [&](const CsvRow& row) {
      text += csv_line({row.cells.begin(), row.cells.end() - 2});
    });
    return text;
  }

  /// A key's values in a list of leaderboard.json, with blanks between them.
  std::string column(std::string_view list, std::string_view key) const {
    const auto document = Document::from_json(file("leaderboard.json"), "leaderboard.json");
    std::string text;
    for (const Field& row : document.root().at(list).items()) {
      text.append(text.empty() ? "" : " ").append(row.find(key) ? row.at(key).spelling() : "null");
    }
    return text;
  }

  /// "good" beats "poor" on two instances, one of which "poor" fails.
  void enter_two_solvers() {
    results.enter("poor", ladder("one"), {.cost = 7});
    results.enter("poor", ladder("two", 20), {});
    results.enter("good", ladder("one"), {.cost = 0});
    results.enter("good", ladder("two", 20), {.cost = 25});
  }
};

inline void replace_in(const std::filesystem::path& file, const std::string& old_text,
                       const std::string& new_text) {
  std::string text = read_file(file);
  const std::size_t position = text.find(old_text);
  REQUIRE(position != std::string::npos);
  write_file(file, text.replace(position, old_text.size(), new_text), Durability::Unsynced);
}

}  // namespace trackbench::testing
