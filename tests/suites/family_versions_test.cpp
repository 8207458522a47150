#include <trackbench/formats.hpp>
#include <trackbench/generation.hpp>
#include <trackbench/suite_upkeep.hpp>

#include "base/files.hpp"
#include "generator/family.hpp"
#include "support/catch.hpp"

namespace trackbench::testing {
namespace {

/// While it lives, `free` has a version 2, which adds a room and takes no `slack`.
struct SecondVersion {
  const Instance first = generate({.family = "free", .settings = {{"talks", "30"}}}).instance;

  SecondVersion() {
    generator::Family family = generator::family_named("free", 1);
    family.version = 2;
    std::erase(family.keys, "slack");
    family.build = [](const generator::SettingValues& values,
                      const generator::RandomStreams& streams) {
      generator::BuiltInstance built = generator::family_named("free", 1).build(values, streams);
      built.data.rooms.add({"cupboard"});
      return built;
    };
    generator::all_families().push_back(family);
  }
  ~SecondVersion() { generator::all_families().pop_back(); }
};

constexpr const char* both_versions = "family = 'free'\ntalks = 30\nfamily_version = [1, 2]";

}  // namespace

TEST_CASE_METHOD(SecondVersion, "each version of a family remakes its own instances") {
  const Instance second =
      generate({.family = "free", .settings = {{"talks", "30"}}, .family_version = 2}).instance;
  CHECK(second.name() == "free-30-v2-s1");
  CHECK((second.find_room("cupboard") && !first.find_room("cupboard")));
  for (const Instance& instance : {first, second}) {
    const Instance stored = parse_instance(format_instance(instance, InstanceFormat::Json), "file");
    CHECK(remake(stored).instance.data() == instance.data());
  }
  CHECK_THAT(families_and_settings(), contains("(version 1)") && contains("(version 2)"));
}

TEST_CASE_METHOD(SecondVersion, "what names no version of a family means version 1") {
  CHECK(generate({.family = "free", .settings = {{"talks", "30"}}}).instance.digest() ==
        first.digest());
  CHECK(generate(parse_recipe("family = 'free'\ntalks = 30", "r.toml").requests.at(0))
            .instance.digest() == first.digest());
  std::string text = format_instance(first, InstanceFormat::Json);
  const std::string key = "\"family_version\":1,";
  text.erase(text.find(key), key.size());
  CHECK(remake(parse_instance(text, "file")).instance.digest() == first.digest());
}

TEST_CASE_METHOD(SecondVersion, "recipes and suites keep the version of each instance") {
  const Recipe recipe = parse_recipe(both_versions, "r.toml");
  REQUIRE(recipe.requests.size() == 2);
  CHECK_THAT(format_recipe(recipe),
             contains("family_version = 1") && contains("family_version = 2"));
  CHECK(parse_recipe(format_recipe(recipe), "again.toml").requests == recipe.requests);
  const TemporaryFolder folder;
  create_suite(folder / "suite", recipe);
  const Suite suite = Suite::open("suite", folder.path());
  CHECK(verify_suite(suite).empty());
  CHECK(suite.entries().at(0).digest == first.digest());
  CHECK(suite.entries().at(1).family_version == 2);
  CHECK(suite.instance(suite.entries().at(1)).find_room("cupboard"));
}

TEST_CASE_METHOD(SecondVersion, "a version has its own settings, and an absent one is refused") {
  CHECK_THROWS_WITH(parse_recipe("family = 'free'\nslack = 0\nfamily_version = 2", "r.toml"),
                    contains("no such setting"));
  CHECK_THROWS_WITH(generate({.family = "free", .family_version = 3}),
                    contains("has version 1 and 2 of the family free, not version 3"));
}

}  // namespace trackbench::testing
