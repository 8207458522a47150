#include <trackbench/bench.hpp>

#include "harness/bench_folder.hpp"

namespace trackbench::testing {
namespace {

const std::string clean_bench =
    "instances = ['work*.json']\nseeds = [1, 2]\ntime_limit = 3\nmemory_limit = 512\n"
    "[[solver]]\nname = 'é'\ncommand = ['sh', '{instance}', '4', '{output}']\n";

std::string bench_with(const std::string& part, const std::string& replacement) {
  std::string text = clean_bench;
  return text.replace(text.find(part), part.size(), replacement);
}

}  // namespace

TEST_CASE("a bench file reads the same as people save it") {
  const BenchFolder folder;
  std::string crlf;
  for (const char character : clean_bench)
    crlf += character == '\n' ? " \t\r\n\r\n" : std::string(1, character);
  for (const std::string& text :
       {clean_bench, "\xEF\xBB\xBF" + clean_bench, crlf, bench_with("[1, 2]", "[1.0,\t2,]"),
        bench_with("= 3", "= 3.0"), bench_with("'4'", "4"), bench_with("512", "'0.5 GiB'"),
        bench_with("[[solver]]", "[solver]"), bench_with("['work*.json']", "'workshop.json'"),
        "version = 1\n" + clean_bench.substr(0, clean_bench.size() - 1)}) {
    INFO(text);
    const Bench bench = parse_bench(text, folder / "b.toml", {});
    CHECK(bench.instances.files == std::vector{canonical(folder / "workshop.json")});
    CHECK(bench.seeds == std::vector<std::uint64_t>{1, 2});
    CHECK(bench.limits == RunLimits{3, 0.25, 512 << 20});
    CHECK(bench.solvers.at(0).name == "é");
    CHECK(bench.solvers.at(0).command ==
          std::vector<std::string>{"sh", "{instance}", "4", "{output}"});
  }
}

TEST_CASE("a faulty bench file is refused with the place and the cause") {
  struct Fault {
    std::string text;
    std::string place;
    std::string cause;
  };
  const std::string command = "['sh', '{instance}', '4', '{output}']";
  const std::vector<Fault> faults = {
      {"", "b.toml", "no instances"},
      {"suite = 'published'", "b.toml", "time_limit"},
      {"version = 2\n" + clean_bench, ":1:", "newer"},
      {bench_with("work*", "none*"), ":1:", "no file matches"},
      {bench_with("instances = ['work*.json']", "suite = 'publishd'"), ":1:", "published"},
      {bench_with("instances = ['work*.json']", ""), "b.toml", "no instances"},
      {bench_with("[1, 2]", "[1, 1]"), ":2:", "twice"},
      {bench_with("[1, 2]", "[1.5]"), ":2:", "1.5"},
      {bench_with("[1, 2]", "[-1]"), ":2:", "-1"},
      {bench_with("[1, 2]", "[99999999999999999999]"), ":2:", ""},
      {bench_with("[1, 2]", "3"), ":2:", "list of seeds"},
      {bench_with("[1, 2]", "[]"), ":2:", "empty"},
      {bench_with("time_limit", "timelimit"), ":3:", "time_limit"},
      {bench_with("= 3", "= 0"), ":3:", "time_limit"},
      {bench_with("= 3", "= nan"), ":3:", "time_limit"},
      {bench_with("= 3", "= true"), ":3:", "time_limit"},
      {bench_with("= 3", "= 3 junk"), ":3:", ""},
      {bench_with("= 3", "= 3\ntime_limit = 4"), ":4:", "time_limit"},
      {bench_with("512", "'512 parsecs'"), ":4:", "MiB"},
      {bench_with("512", "2000000000"), ":4:", "counts in MiB"},
      {bench_with("'é'", "''"), ":6:", "name"},
      {bench_with(command, "'sh run.sh'"), ":7:", "Write a list"},
      {bench_with(command, "['sh run.sh']"), ":7:", "item of its own"},
      {bench_with(command, "[]"), ":7:", "no program"},
      {bench_with("'sh'", "'./absent'"), ":7:", "no program"},
      {bench_with("'sh'", "'./good.json'"), ":7:", "not executable"},
      {bench_with("{instance}", "{instanse}"), ":7:", "Did you mean \"instance\""},
      {bench_with("'4'", "\"a\\u0000b\""), ":7:", "NUL"},
      {bench_with("'4'", "['4']"), ":7:", "list"},
      {clean_bench.substr(0, clean_bench.size() - 6), ":7:", ""},
      {clean_bench + "output = '../x'\n", ":8:", "inside the run's working folder"},
      {clean_bench + "instance_format = 'xml'\n", ":8:", "json, cs and xlsx"},
      {clean_bench + "seeds = [3]\n", ":8:", "above the first [[solver]]"},
      {clean_bench + "[[solver]]\nname = 'é'\ncommand = ['sh']\n", ":9:", "two solvers"}};
  const BenchFolder folder;
  for (const Fault& fault : faults) {
    INFO(fault.text);
    CHECK_THROWS_WITH(parse_bench(fault.text, folder / "b.toml", {}),
                      contains("b.toml") && contains(fault.place) && contains(fault.cause));
  }
}

TEST_CASE("one problem under two names is run once") {
  BenchFolder folder;
  folder.write("copy.json", folder.read("workshop.json"));
  folder.settings = "instances = ['workshop.json', 'copy.json']\ntime_limit = 60\n";
  folder.add("honest", "cp $here/good.json $out");
  CHECK_THAT(folder.bench().err, contains("\"copy\" is the same problem as \"workshop\""));
  CHECK(folder.results().runs.size() == 1);
}

}  // namespace trackbench::testing
