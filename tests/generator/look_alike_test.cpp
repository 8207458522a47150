#include <algorithm>
#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include <trackbench/formats.hpp>
#include <trackbench/look_alike.hpp>

#include "base/files.hpp"
#include "making.hpp"
#include "support/catch.hpp"
#include "support/environment.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {
namespace {

Generated look_alike(const Instance& original, const RecipeOverrides& overrides = {}) {
  return generate(parse_recipe(fitted_recipe(original), "fitted", overrides).requests.at(0));
}

void check_near(const Instance& original, const Instance& other,
                const std::vector<std::string_view>& names) {
  const auto wanted = features_by_name(original);
  const auto found = features_by_name(other);
  for (const std::string_view name : names) {
    CAPTURE(name);
    CHECK(found.at(name) == Approx(wanted.at(name)).epsilon(0.15).margin(0.03));
  }
}

}  // namespace

TEST_CASE("a look-alike has the original's features, at its size and at others") {
  const std::string talks = GENERATE("300", "1500");
  const Instance seats = make("realistic", {{"talks", "300"},
                                            {"room_lists", "0.3"},
                                            {"co_presenters", "0.4"},
                                            {"closed_rooms", "0.1"}})
                             .instance;
  const Generated planted = look_alike(seats, {{"talks", talks}});
  CHECK(std::to_string(planted.instance.talks().size()) == talks);
  CHECK(planted.certificate.status == Status::Optimal);
  check_near(
      seats, planted.instance,
      {"grid_fill", "track_size_variation", "presenter_unavailability", "talks_per_presenter",
       "presenters_per_talk", "closed_cells", "seat_demand", "attendance_variation"});

  const Instance wishes =
      make("conference", {{"talks", "300"}, {"long_talks", "0.4"}, {"remote_talks", "0.6"}})
          .instance;
  check_near(wishes, look_alike(wishes, {{"talks", talks}}).instance,
             {"slot_demand", "track_size", "long_talks", "talk_length", "remote_talks",
              "talk_block_density", "weight_spread", "block_size_variation"});
}

TEST_CASE("any small instance gets a look-alike of any size, or a reason") {
  int fitted = 0;
  for (std::uint64_t seed = 1; seed <= 40; ++seed) {
    CAPTURE(seed);
    try {
      const std::string recipe =
          fitted_recipe(tiny_further_instance(seed), 0, {{"talks", "1,7,40"}});
      for (const InstanceRequest& request : parse_recipe(recipe, "fitted").requests) {
        const int talks = generate(request).instance.talks().size();
        CHECK(std::to_string(talks) == request.settings.at("talks"));
      }
      ++fitted;
    } catch (const InputError& error) {
      CHECK_THAT(error.what(),
                 contains("; raise ") || contains("; lower ") || contains("needs talks"));
    }
  }
  CHECK(fitted >= 15);
}

TEST_CASE("no text of the original is in a look-alike, its recipe or the printout") {
  InstanceData data = make(GENERATE("planted", "conference"), {{"talks", "40"}}).instance.data();
  const auto mark = [](auto& table) {
    for (auto& row : table) row.name = row.id = "private" + row.id;
  };
  data.name = "private";
  mark(data.blocks);
  mark(data.rooms);
  mark(data.persons);
  mark(data.tracks);
  mark(data.talks);
  for (Block& block : data.blocks) block.day += "private";
  const TemporaryFolder folder;
  write_instance(folder / "private.json", Instance(data));

  const Finished made =
      run_trackbench({"generate", "--quick", "--like", "private.json", "--talks", "60", "--seed",
                      "7", "-o", "like.json", "--recipe", "like.toml"},
                     folder.path());
  REQUIRE(made.exit_code == 0);
  CHECK_THAT(made.out, contains("original    look-alike"));
  CHECK_THAT(made.out + read_file(folder / "like.json") + read_file(folder / "like.toml"),
             !contains("private"));
  CHECK(generate(read_recipe(folder / "like.toml").requests.at(0)).instance.digest() ==
        read_instance(folder / "like.json").digest());
}

TEST_CASE("each of CoSPLib's conferences has look-alikes from a fifth to five times its size",
          "[.data]") {
  for (const auto& file :
       std::filesystem::directory_iterator(data_folder() / "cosplib/conferences")) {
    CAPTURE(file.path());
    const Instance original = read_instance(file.path());
    const std::string recipe = fitted_recipe(original);
    for (const int talks :
         {original.talks().size() / 5, original.talks().size(), original.talks().size() * 5}) {
      const Generated made = generate(
          parse_recipe(recipe, "fitted", {{"talks", std::to_string(talks)}}).requests.at(0));
      CHECK(made.instance.talks().size() == talks);
      if (talks >= original.talks().size())
        check_near(original, made.instance, {"talk_length", "track_size"});
    }
  }
}

TEST_CASE("a sample lies in its ranges, and begins with each smaller one") {
  const TemporaryFolder folder;
  write_file(folder / "r.toml",
             "talks = {from = 50, to = 90000}\npersons = {from = 1, to = 90000}\nunavailability = "
             "{from = 0.1, to = 0.4}\n"
             "[[group]]\nfamily = 'free'\n[[group]]\nabsences = ['days', 'travel']");
  const Recipe sample = sample_recipe(folder / "r.toml", 60);
  std::set<std::string> shares;
  for (const InstanceRequest& request : sample.requests) {
    CHECK((request.family == "free") == (request.replicate % 2 == 1));
    shares.insert(request.settings.at("unavailability"));
  }
  CHECK((shares.size() > 30 && *shares.begin() >= "0.1" && *shares.rbegin() <= "0.4"));
  CHECK(sample_recipe(folder / "r.toml", 7).requests ==
        std::vector(sample.requests.begin(), sample.requests.begin() + 7));
  CHECK(parse_recipe(format_recipe(sample), "again").requests == sample.requests);
}

TEST_CASE("generate warns of duplicate instances, and describe tells equal names apart") {
  const TemporaryFolder folder;
  const Finished made = run_trackbench({"generate", "--quick", "--family", "published", "--seed",
                                        "1,2", "--replicates", "2", "-o", "twice", "--json"},
                                       folder.path());
  CHECK(made.exit_code == 0);
  CHECK(std::ranges::count(made.err, '\n') == 1);
  CHECK_THAT(made.err, contains("is the same problem as"));
  CHECK_THAT(made.out, contains("same_as"));

  for (const char* talks : {"20", "21"})
    write_instance(folder / (std::string(talks) + ".json"),
                   generate({.settings = {{"talks", talks}}, .name = "same"}).instance);
  REQUIRE(
      run_trackbench({"describe", "20.json", "21.json", "20.json", "-o", "rows.csv"}, folder.path())
          .exit_code == 0);
  std::set<std::string> names;
  for (const auto& row : read_table(folder / "rows.csv")) names.insert(row.at("instances"));
  CHECK(names.size() == 3);
}

}  // namespace trackbench::testing
