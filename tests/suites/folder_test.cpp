#include <trackbench/suite.hpp>
#include <trackbench/suite_upkeep.hpp>

#include "base/files.hpp"
#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/environment.hpp"

namespace trackbench::testing {
namespace {

constexpr const char* open_recipe = "family = 'realistic'\nname = 'r'\ntalks = 170\n";

/// A suite "mine" of one instance "r", whose witness is not optimal.
struct OwnSuite {
  TemporaryFolder parent;
  std::filesystem::path folder = parent / "mine";

  OwnSuite() { create(folder, open_recipe); }

  SuiteCreation create(const std::filesystem::path& place, const std::string& recipe,
                       bool may_drop = false) const {
    write_file(parent / "r.toml", recipe);
    return create_suite(place, parent / "r.toml", may_drop);
  }

  Suite open() const { return Suite::open("mine", parent.path()); }
  SuiteEntry entry() const { return open().entries().at(0); }

  Finished run(const std::string& line) const {
    const auto words = split_words(line);
    return run_trackbench({words.begin(), words.end()}, parent.path());
  }

  void edit(const std::string& file, const std::string& from, const std::string& to) const {
    std::string text = read_file(folder / file);
    REQUIRE_THAT(text, contains(from));
    write_file(folder / file, text.replace(text.find(from), from.size(), to));
  }

  void solve() const {
    REQUIRE(run("suite build mine -o built --evidence known").exit_code == 0);
    REQUIRE(run("solve built/r.json --iterations 20000 -o better.csv").exit_code == 0);
  }
};

}  // namespace

TEST_CASE_METHOD(OwnSuite, "a better valid schedule becomes the record, and nothing else does") {
  const SuiteEntry before = entry();
  REQUIRE(before.status == Status::Feasible);
  solve();
  CHECK_THAT(run("suite record mine r known/r.best.json").out, contains("not better"));
  Schedule broken = *open().with_evidence(before).certificate.schedule;
  broken.sessions.pop_back();
  broken.claimed_objective.reset();
  CHECK_FALSE(offer_schedule(folder, "r", broken, "x").objections.empty());
  Certificate boast{before.digest, Status::Unknown, Evidence::SeatingBound, *before.best_known};
  CHECK_FALSE(offer_certificate(folder, "r", boast, "x").objections.empty());
  boast.evidence = Evidence::Search;
  CHECK_FALSE(offer_certificate(folder, "r", boast, "x").objections.empty());
  CHECK(entry() == before);

  CHECK(run("suite record mine built/r.json better.csv --by annealer").exit_code == 0);
  CHECK(*entry().best_known < *before.best_known);
  CHECK(entry().found_by == "annealer");
  CHECK(run("suite record mine r known/r.best.json").exit_code == 1);
  CHECK(run("suite verify mine").exit_code == 0);

  std::filesystem::remove_all(folder / "evidence");
  CHECK(run("suite verify mine").exit_code == 1);
}

TEST_CASE_METHOD(OwnSuite, "verify finds each kind of false record") {
  REQUIRE(verify_suite(open()).empty());
  std::string expected = "but the evidence shows";
  SECTION("status") {
    edit("suite.json", "\"feasible\"", "\"optimal\"");
  }
  SECTION("bound") {
    edit("suite.json", "\"lower_bound\":", "\"lower_bound\":1");
  }
  SECTION("best known value") {
    edit("suite.json", "\"best_known\":", "\"best_known\":1");
  }
  SECTION("family version") {
    edit("suite.json", "\"family_version\":1", "\"family_version\":2");
  }
  SECTION("digest") {
    edit("recipe.toml", "170", "171");
    expected = "it now has the digest";
    CHECK_THROWS_AS(open().instance(entry()), InputError);
  }
  SECTION("baseline") {
    edit("suite.json", "\"baseline\":[",
         R"("baseline":[{"seed":1,"iteration_limit":9,"objective":0,"iterations_to_best":5})");
    expected = "no schedule shows it";
  }
  SECTION("an instance left out") {
    edit("recipe.toml", "talks", "replicates = 2\ntalks");
    expected = "r-r2: the recipe yields it";
  }
  SECTION("a bound that the evidence only claims") {
    const Certificate boast{entry().digest, Status::Unknown, Evidence::FlowBound,
                            *entry().best_known};
    make_folder(folder / "evidence");
    write_certificate(folder / "evidence/r.json", boast, open().instance(entry()));
    expected = "but its numbers give";
  }
  CHECK_THAT(verify_suite(open()).at(0), contains(expected));
}

TEST_CASE_METHOD(OwnSuite,
                 "a changed recipe keeps the records that still apply, and drops none unasked") {
  REQUIRE(run("suite baseline mine --iterations 20000 --runs 2").exit_code == 0);
  const SuiteEntry measured = entry();
  CHECK(measured.baseline.size() == 2);
  CHECK(measured.found_by == "reference solver");
  CHECK(create(folder, open_recipe + std::string("replicates = 2")).kept == 1);
  CHECK(entry() == measured);

  const std::string changed = open_recipe + std::string("seed = 5");
  CHECK_THROWS_WITH(create(folder, changed), contains("would lose"));
  CHECK(entry() == measured);
  create(folder, changed, true);
  CHECK(verify_suite(open()).empty());
}

TEST_CASE_METHOD(OwnSuite, "a suite of files stands alone, whatever their formats and names") {
  make_folder(parent / "other");
  for (const char* line :
       {"generate --talks 30 -o a.cs", "generate --talks 31 -o other/a.json",
        "generate --family conference --talks 12 -o 学会.xlsx",
        "suite create --instances a.cs other 学会.xlsx -o files", "suite copy files -o copy",
        "suite baseline copy --iterations 2000 --runs 1"})
    REQUIRE(run(line).exit_code == 0);
  const Suite copy = Suite::open("copy", parent.path());
  REQUIRE(copy.entries().size() == 3);
  CHECK(copy.instance(*copy.find("a")).digest() == read_instance(parent / "a.cs").digest());
  CHECK(copy.count(Status::Unknown) == 0);
  CHECK(verify_suite(copy).empty());

  CHECK_THAT(run("suite create --instances a.cs -o copy").err, contains("would lose"));
  CHECK_THAT(run("suite create --instances a.cs -o mine").err, contains("choose another folder"));
  std::filesystem::copy_file(parent / "other/a.json", parent / "files/instances/a.json",
                             std::filesystem::copy_options::overwrite_existing);
  CHECK_THAT(run("suite verify files").out, contains("not the instance that the suite records"));
}

TEST_CASE_METHOD(OwnSuite,
                 "a suite keeps its secret and its hidden schedules until it is revealed") {
  write_file(parent / "final.toml", "name = 'f'\ntalks = 60\nreplicates = 2\nfamily_version = 2");
  for (const char* line : {"generate --new-secret secret.txt", "generate --new-secret wrong.txt",
                           "suite create final.toml --secret secret.txt -o final",
                           "suite verify final", "solve final/instances/f.json -o found.json",
                           "suite record final f found.json --by entrant"})
    REQUIRE(run(line).exit_code == 0);
  const std::string secret = read_secret(parent / "secret.txt");
  for (const auto& file : std::filesystem::recursive_directory_iterator(parent / "final")) {
    if (file.is_regular_file()) CHECK_THAT(read_file(file.path()), !contains(secret));
  }
  const Suite sealed = Suite::open("final", parent.path());
  CHECK_FALSE(sealed.with_evidence(*sealed.find("f-r2")).certificate.schedule);
  CHECK_THAT(run("suite site final -o site").err, contains("is sealed"));
  CHECK_THAT(run("suite reveal final wrong.txt").err, contains("but the suite records"));

  REQUIRE(run("suite reveal final secret.txt").exit_code == 0);
  const Suite revealed = Suite::open("final", parent.path());
  CHECK(verify_suite(revealed).empty());
  CHECK(revealed.count(Status::Optimal) == 2);
  CHECK(revealed.find("f")->found_by == "entrant");
  CHECK_FALSE(revealed.find("f")->found_on.empty());
  CHECK(revealed.find("f-r2")->digest == sealed.find("f-r2")->digest);
  CHECK_THAT(read_file(parent / "final/recipe.toml"), contains(secret));
}

TEST_CASE_METHOD(OwnSuite, "a sealed suite of release 1.1 is revealed with its own instances") {
  const std::filesystem::path stored = source_folder() / "tests/faults/release-1.1";
  std::filesystem::copy(stored / "sealed", parent / "sealed",
                        std::filesystem::copy_options::recursive);
  const SuiteEntry entry = Suite::open("sealed", parent.path()).entries().at(0);
  const std::string secret = stored / "secret.txt";
  CHECK(run_trackbench({"reveal", secret, parent / "sealed/instances" / (entry.name + ".json")})
            .exit_code == 0);
  REQUIRE(run_trackbench({"suite", "reveal", parent / "sealed", secret}).exit_code == 0);
  const Suite revealed = Suite::open("sealed", parent.path());
  CHECK(revealed.entries().at(0).digest == entry.digest);
  CHECK(verify_suite(revealed).empty());
}

TEST_CASE_METHOD(OwnSuite, "a suite that cannot be used is refused with the cause") {
  CHECK_THROWS_WITH(Suite::open("publised"), contains("Did you mean \"published\"?"));
  CHECK_THROWS_WITH(Suite::open(parent.path().string()),
                    contains("suite.json: the file is missing"));
  CHECK_THROWS_WITH(create(parent / "twins", "talks = 30\nlisted_rooms = [1, 2]"),
                    contains("the same instance"));
  edit("suite.json", "\"name\":\"r\"", "\"name\":\"../r\"");
  CHECK_THROWS_WITH(open(), contains("the recipe yields no instance"));
  edit("suite.json", "\"version\": 2", "\"version\": 3");
  CHECK_THROWS_WITH(open(), contains("newer than this trackbench"));
}

TEST_CASE_METHOD(OwnSuite, "a bundled suite is built and copied from the program alone") {
  REQUIRE(run("suite build published -o built --format cs").exit_code == 0);
  CHECK(std::distance(std::filesystem::directory_iterator(parent / "built"), {}) == 45);
  CHECK(exists(parent / "built/A173-P130-R5-B8-L5-T14-C0.1.cs"));
  CHECK_THAT(run("suite record published x y").err, contains("suite copy published"));
  CHECK(run("suite copy published -o mine").exit_code == 2);
  REQUIRE(run("suite copy published -o published").exit_code == 0);
  const Suite copy = Suite::open("./published", parent.path());
  CHECK(copy.folder());
  CHECK(copy.entries() == Suite::open("published").entries());
  CHECK(verify_suite(copy).empty());
  CHECK_THAT(run("suite list published").err, contains("write ./published"));
}

TEST_CASE_METHOD(OwnSuite, "an instance that .cs cannot hold is named, and the others are built") {
  create(parent / "mixed", "talks = 90\nroom_lists = [1, 0]");
  const Finished built = run("suite build mixed -o built --format cs");
  CHECK(built.exit_code == 2);
  CHECK_THAT(built.err, contains("room_lists_1") && contains("only 1 of 2"));
  CHECK(exists(parent / "built/planted-90-room_lists_0-s1.cs"));
}

}  // namespace trackbench::testing
