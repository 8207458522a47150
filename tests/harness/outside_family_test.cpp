#include <trackbench/generation.hpp>
#include <trackbench/suite.hpp>

#include "base/json.hpp"
#include "harness/bench_folder.hpp"

namespace trackbench::testing {
namespace {

/// A generator in the shell: the workshop, with a cap on best-paper sessions that depends on the
/// request. `fault` runs first, with the request in $request.
class OutsideFolder : public BenchFolder {
 public:
  OutsideFolder() {
    write("recipe.toml", "family = 'mine'\nfamily_version = 3\nsize = [1, 2, 3]\n");
    Json instance = Json::parse(read("workshop.json"));
    instance["max_parallel_best_paper_sessions"] = 77777;
    write("answer.json",
          json_line({{"instance", instance}, {"schedule", Json::parse(read("worse.json"))}}));
    set_fault("");
  }

  void set_fault(const std::string& fault) const {
    write("mine.sh", "read -r request\necho \"$request\" >>requests\n" + fault +
                         "\ncap=$(echo \"$request\" | cksum | cut -c 1-5)\n"
                         "sed \"s/77777/1$cap/\" answer.json\n");
  }
  Finished run(std::vector<std::string> arguments) const {
    return run_trackbench(std::move(arguments), path());
  }
  Finished with_generator(std::vector<std::string> arguments) const {
    arguments.insert(arguments.end(), {"--generator", "sh mine.sh"});
    return run(std::move(arguments));
  }
  void succeeds(const Finished& finished) const {
    INFO(finished.out << finished.err);
    REQUIRE(finished.exit_code == 0);
  }
};

/// The requests that a recipe sends to its generator.
std::vector<Json> requests_of(const std::string& text, const RecipeOverrides& overrides = {},
                              int sample = 0) {
  std::vector<Json> requests;
  const Generator generator = outside_generator([&](const std::string& request) {
    if (requests.empty() || requests.back().dump() + "\n" != request)
      requests.push_back(Json::parse(request));
    return format_instance(workshop(), InstanceFormat::Json);
  });
  const std::string whole = "family = 'mine'\n" + text;
  const Recipe recipe = sample > 0 ? parse_sampled_recipe(whole, "r", sample, overrides, generator)
                                   : parse_recipe(whole, "r", overrides, generator);
  CHECK(parse_recipe(format_recipe(recipe), "again", {}, generator).requests == recipe.requests);
  for (const InstanceRequest& request : recipe.requests) {
    const Instance stored =
        parse_instance(format_instance(generate(request).instance, InstanceFormat::Json), "");
    CHECK(request_of(stored, request.secret, generator) == request);
  }
  return requests;
}

std::string values_of(const std::string& line, const RecipeOverrides& overrides = {}) {
  Json values = Json::array();
  for (const Json& request : requests_of(line, overrides))
    values.push_back(request["settings"]["x"]);
  return values.dump();
}

}  // namespace

TEST_CASE("an outside family's settings keep their types") {
  CHECK(values_of("x = [1, 1.0, -2.5, true, '12', 'true', '../a b.csv', '1..3', '']") ==
        R"([1,1.0,-2.5,true,"12","true","../a b.csv","1..3",""])");
  CHECK(values_of("x = [[1, 'a']]") == R"([[1,"a"]])");
  CHECK(values_of("x = { from = -1, to = 1 }") == "[-1,0,1]");
  CHECK(values_of("x = { from = -0.5, to = 1.0, step = 0.5 }") == "[-0.5,0.0,0.5,1.0]");
  CHECK(values_of("", {{"x", "1..2,0.50,word,../a"}}) == R"([1,2,0.5,"word","../a"])");
  CHECK(values_of("", {{"x", R"([[1,2],"a,b"])"}}) == R"([[1,2],"a,b"])");
  CHECK_THROWS_WITH(values_of("x = { from = 0.0, to = 1.0 }"), contains("needs a step"));
  CHECK_THROWS_WITH(values_of("x = nan"), contains("r:2"));
  CHECK_THROWS_WITH(values_of("family_verison = 2"), contains("Did you mean"));
  std::set<double> drawn;
  for (const Json& request : requests_of("x = { from = 0.0, to = 1.0 }", {}, 20))
    drawn.insert(request["settings"]["x"].get<double>());
  CHECK(drawn.size() > 10);
}

TEST_CASE("an outside generator gets distinct seeds below 2^53, and never the secret") {
  const std::string secret = "0123456789abcdef0123456789abcdef";
  const std::vector<Json> plain = requests_of("seed = [7, '18446744073709551615']\nreplicates = 2");
  const std::vector<Json> sealed = requests_of("x = [1, 2]", {{"secret", secret}});
  std::set<std::uint64_t> seeds;
  for (const auto* requests : {&plain, &sealed}) {
    for (const Json& request : *requests) seeds.insert(request["seed"].get<std::uint64_t>());
  }
  CHECK((seeds.size() == 6 && *seeds.rbegin() < std::uint64_t{1} << 53));
  CHECK(plain[0].dump() == R"({"seed":7,"settings":{}})");
  // These seeds are part of every outside family's definition.
  CHECK(plain[1]["seed"] == 1238748422469747);
  CHECK(sealed[0].dump() == R"({"seed":1928154447112329,"settings":{"x":1}})");
}

TEST_CASE_METHOD(OutsideFolder,
                 "an outside family's suite verifies with and without its generator") {
  succeeds(with_generator({"suite", "create", "recipe.toml", "-o", "suite", "--jobs", "2"}));
  const Suite suite = Suite::open(path() / "suite");
  REQUIRE(suite.entries().size() == 3);
  const SuiteEntry& entry = suite.entries()[0];
  CHECK(entry.name == "mine-v3-size_1-s1");
  CHECK((entry.best_known == worse_cost && entry.found_by == "generator" &&
         entry.family_version == 3));
  const std::string file = "suite/instances/" + entry.name + ".json";

  std::filesystem::remove(path() / "requests");
  succeeds(run({"suite", "copy", "suite", "-o", "copy"}));
  succeeds(run({"suite", "verify", "copy"}));
  for (const Finished& refused : {run({"generate", "recipe.toml", "-o", "out"}),
                                  run({"generate", "--remake", file, "-o", "again.json"})})
    CHECK_THAT(refused.err, contains("needs its generator (--generator)"));
  CHECK_FALSE(has("requests"));

  succeeds(with_generator({"suite", "verify", "copy"}));
  succeeds(
      with_generator({"generate", "--remake", file, "-o", "again.json", "--witness", "w.json"}));
  CHECK(read("again.json") == read(file));
  succeeds(run({"validate", file, "w.json"}));
  set_fault("request=other$request");
  CHECK_THAT(with_generator({"suite", "verify", "copy"}).out,
             contains("do not give this instance"));
  CHECK_THAT(with_generator({"generate", "--family", "planted", "-o", "x.json"}).err,
             contains("is a built-in family"));
}

TEST_CASE_METHOD(OutsideFolder,
                 "a failing generator gets a clear error, and loses no finished instance") {
  const auto [fault, cause] = GENERATE(Catch::Generators::table<std::string, std::string>(
      {{"echo 'out of ideas' >&2; exit 3",
        "exited with code 3. Its standard error ends with:\n  out of ideas"},
       {"flock lock sleep 600", "did not end within 3 s"},
       {"exit", "it wrote nothing"},
       {"echo progress", "its output:1"},
       {"echo '{\"talks\": 7}'; exit", "its output:1"},
       {"sed 's/\"chair\":\"[^\"]*\"/\"chair\":null/' answer.json; exit", "chair-eligible"},
       {"[ -e asked ] && echo '{\"refusal\": \"no\"}' && exit; touch asked",
        "two different answers"},
       {"request=$(wc -l <requests)", "two different answers"}}));
  set_fault("case $request in *'\"size\":3'*) " + fault + ";; esac");
  const bool hangs = fault.starts_with("flock");
  const Finished failed = with_generator(
      {"generate", "recipe.toml", "-o", "out", "--generator-time-limit", hangs ? "3" : "60"});
  CHECK(failed.exit_code == 2);
  CHECK_THAT(failed.err, contains("the generator failed on mine-v3-size_3-s1: ") &&
                             contains(cause) && contains("out holds the 2 finished instances"));
  CHECK(instance_files({path() / "out"}).size() == 2);
  if (hangs) CHECK_FALSE(lives("lock"));
}

TEST_CASE_METHOD(OutsideFolder,
                 "creating a suite and grading keep what was finished before a failure") {
  set_fault(
      "case $request in *'\"size\":3'*) exit 1;; *'\"size\":2'*) echo '{\"refusal\": \"too "
      "even\"}'; exit;; esac");
  CHECK(with_generator({"suite", "create", "recipe.toml", "-o", "suite"}).exit_code == 2);
  CHECK((has("suite/unfinished/mine-v3-size_1-s1.json") && !has("suite/suite.json")));
  const Finished graded = with_generator({"grade", "recipe.toml", "--most", "1e4", "-o", "graded"});
  CHECK(graded.exit_code == 2);
  CHECK_THAT(graded.out, contains("1 kept, 1 refused and 1 failed"));
  CHECK(Suite::open(path() / "graded").entries().at(0).best_known < worse_cost);
  succeeds(with_generator({"suite", "verify", "graded"}));
  set_fault("");
  succeeds(with_generator({"suite", "create", "recipe.toml", "-o", "suite"}));
  CHECK_FALSE(has("suite/unfinished"));

  add("worse", "cp $here/worse.json $out");
  write("bench.toml", settings + solvers);
  const std::vector<std::string> by_bench = {"grade",      "recipe.toml", "--bench",
                                             "bench.toml", "-o",          "hard"};
  succeeds(with_generator(by_bench));
  const std::string grades = read("hard/grades.csv");
  set_fault("case $request in *'\"size\":2'*) exit 1;; esac");
  CHECK_THAT(with_generator(by_bench).err, contains("the generator failed"));
  CHECK((read("hard/grades.csv") == grades && Suite::open(path() / "hard").entries().size() == 3));
}

TEST_CASE_METHOD(OutsideFolder, "grading with a limit per talk keeps what came before a failure") {
  set_fault("case $request in *'\"size\":2'*) exit 1;; esac");
  add("worse", "cp $here/worse.json $out");
  write("bench.toml", "instances = ['workshop.json']\ntime_limit = { per_talk = 1 }\n" + solvers);
  const Finished graded = with_generator(
      {"grade", "recipe.toml", "--bench", "bench.toml", "--budget", "1000", "-o", "hard"});
  CHECK_THAT(graded.err, contains("the generator failed"));
  CHECK(Suite::open(path() / "hard").entries().size() == 1);
}

TEST_CASE_METHOD(OutsideFolder, "an outside family is sealed and revealed") {
  const std::string secret = write_new_secret(path() / "secret");
  succeeds(with_generator({"suite", "create", "recipe.toml", "--secret", "secret", "-o", "final"}));
  const SuiteEntry sealed = Suite::open(path() / "final").entries().at(0);
  CHECK_FALSE(sealed.best_known);
  CHECK(run_program({"grep", "-r", secret, "final", "requests"}, path()).exit_code == 1);
  succeeds(with_generator({"reveal", "secret", "final/instances/" + sealed.name + ".json"}));
  CHECK_THAT(run({"suite", "reveal", "final", "secret"}).err, contains("--generator"));
  succeeds(with_generator({"suite", "reveal", "final", "secret"}));
  const Suite revealed = Suite::open(path() / "final");
  CHECK((!revealed.is_sealed() && revealed.entries()[0].best_known == worse_cost));
  succeeds(with_generator({"suite", "verify", "final"}));
  CHECK_THAT(
      with_generator({"suite", "create", "recipe.toml", "--secret", "secret", "-o", "final"}).err,
      contains("is there already"));
  CHECK(run({"reveal", "secret", "final/instances/" + sealed.name + ".json"}).exit_code == 2);
}

TEST_CASE_METHOD(OutsideFolder, "grade takes files, and says why it keeps nothing") {
  succeeds(run({"generate", "--talks", "20,30", "-o", "files"}));
  succeeds(
      run({"grade", "--instances", "files", "workshop.json", "--most", "1e5", "-o", "graded"}));
  CHECK(Suite::open(path() / "graded").find("workshop") != nullptr);
  succeeds(run({"suite", "verify", "graded"}));
  CHECK_THAT(run({"grade", "--instances", "files", "--least", "1e5"}).err,
             contains("too-easy (2 of 2 candidates). Lower --least"));
  write("tight.toml", "talks = [200, 300]\nrooms = 1\nblocks = 2");
  const Finished refused = run({"grade", "tight.toml", "--least", "1", "--keep", "1"});
  CHECK(refused.exit_code == 1);
  CHECK_THAT(refused.err, contains("refused (2 of 2 candidates). For planted-200-s1: "));

  settings = "time_limit = 60\n";
  add("worse", "cp $here/worse.json $out");
  write("bench.toml", settings + solvers);
  const std::vector<std::string> by_bench = {
      "grade", "--instances", "workshop.json", "--bench", "bench.toml", "-o", "hard"};
  succeeds(run(by_bench));
  succeeds(run(by_bench));
  CHECK(Suite::open(path() / "hard").entries().at(0).best_known == worse_cost);
}

}  // namespace trackbench::testing
