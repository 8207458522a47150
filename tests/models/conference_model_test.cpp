// The model of `preferences`, and reading its solutions. tests/outside_solvers solves it.
#include <trackbench/export.hpp>
#include <trackbench/formats.hpp>
#include <trackbench/validator.hpp>

#include "base/files.hpp"
#include "models/preferences/integer_program.hpp"
#include "support/catch.hpp"
#include "support/environment.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {
namespace {

/// A short and a long talk of one track, for one room and two blocks of four slots.
InstanceData two_talks() {
  InstanceData data{.slots_per_session = 4};
  Preferences& preferences = data.preferences.emplace();
  preferences.weight(PreferenceTerm::TrackBlock) = 1;
  data.rooms.add({"hall"});
  data.tracks.add({"ga"});
  preferences.tracks.add({.blocks = {{BlockId(0), 7}, {BlockId(1), 2}}});
  for (const int number : {1, 2}) {
    data.blocks.add({"block" + std::to_string(number)});
    preferences.blocks.add({});
    data.talks.add({"talk" + std::to_string(number)});
    preferences.talks.add({.slots = number});
  }
  return data;
}

}  // namespace

TEST_CASE("the model of preferences is no larger than its estimate, and names each variable once") {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    const Instance instance = random_conference(seed, {4, 10, 4, 4}, seed % 2 == 0 ? 100 : 40);
    models::preferences::IntegerProgram program(instance);
    CHECK(static_cast<double>(program.measure().nonzeros) <= program.nonzeros_at_most(instance));
    std::vector<models::Symbol> symbols;
    program.for_each_variable([&](const auto& variable) { symbols.push_back(variable.symbol); });
    CHECK(std::ranges::adjacent_find(symbols, std::greater_equal()) == symbols.end());
    int strangers = 0;
    program.for_each_row([&](const models::LinearRow& row) {
      for (const auto& term : row.terms)
        strangers += std::ranges::binary_search(symbols, term.variable) ? 0 : 1;
    });
    CHECK(strangers == 0);
  }
}

TEST_CASE("a solution keeps its gaps and empty sessions, and its objective is no claim") {
  const Instance instance(two_talks());
  const auto read = [&](const std::string& lines) {
    return parse_schedule("# Objective value = 40\nsession[0,0,0] 1\nmeet[0] 1\n" + lines, "a.sol",
                          instance);
  };
  const std::string talks = "talk[0,0,1] 1\ntalk[1,0,1] 1\n";
  using Slots = std::vector<std::optional<TalkId>>;
  CHECK(read(talks).sessions.at(1).talks == Slots{TalkId(0), TalkId(1), TalkId(1)});
  const Schedule timed = read(talks + "start[0,0,1,3] 1\nstart[1,0,1,0] 1\nstart[1,0,1,1] 0\n");
  CHECK(timed.sessions.at(1).talks == Slots{TalkId(1), TalkId(1), std::nullopt, TalkId(0)});
  const Report report = validate(instance, timed);
  CHECK(report.valid());
  CHECK(report.objective == 9);
  CHECK_FALSE(validate(instance, read(talks + "talk[0,0,0] 1\n")).valid());
  CHECK_THROWS_WITH(read("start[0,0,1,1] 1\nstart[1,0,1,0] 1\n"),
                    contains("slot 1 of that session is filled twice"));
  CHECK_THROWS_WITH(read("talk[2,0,1] 1\n"), contains("talk[2,0,1]"));
  CHECK_THROWS_WITH(read("start[0,0,1,4] 1\n"), contains("slot"));
}

TEST_CASE("what preferences does not offer is refused by name, and nothing is written") {
  const TemporaryFolder folder;
  write_instance(folder / "in.json", Instance(two_talks()));
  const auto refusal = [&](std::vector<std::string> words) {
    words.insert(words.begin(), {"export", "in.json", "-o"});
    const Finished run = run_trackbench(words, folder.path());
    CHECK(run.exit_code == 2);
    CHECK_FALSE(std::filesystem::exists(folder / words[3]));
    return run.err;
  };
  CHECK_THAT(refusal({"m.mps", "--model", "paper"}),
             contains("--model paper is not available for the problem preferences"));
  CHECK_THAT(refusal({"m.mzn"}), contains("MiniZinc"));
  InstanceData large = two_talks();
  for (int more = 0; more < 5000; ++more) {
    large.rooms.add({std::to_string(more)});
    large.talks.add({std::to_string(more)});
    large.preferences->talks.add({});
  }
  CHECK_THROWS_WITH(write_model(folder / "m.lp", Instance(large), Model::Compact, ModelFormat::Lp),
                    contains("past the limit"));
  CHECK_THROWS_WITH(write_cnf(folder / "m.cnf", Instance(large), 0), contains("past the limit"));
}

TEST_CASE("the formula of preferences is refuted just below the optimum") {
  const TemporaryFolder folder;
  const Instance instance(two_talks());
  const auto never = [] { return false; };
  CHECK(write_drat(folder / "below.drat", instance, 1, never));
  CHECK_FALSE(write_drat(folder / "at.drat", instance, 2, never));
  CHECK_FALSE(write_drat(folder / "any.drat", instance, std::nullopt, never));
  write_cnf(folder / "below.cnf", instance, 1);
  CHECK_THAT(read_file(folder / "below.cnf"), contains("with at most 1 penalty points\np cnf "));
}

}  // namespace trackbench::testing
