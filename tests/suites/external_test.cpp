#include <cstdlib>

#include <fmt/format.h>

#include <trackbench/bench.hpp>
#include <trackbench/formats.hpp>
#include <trackbench/suite_upkeep.hpp>

#include "base/files.hpp"
#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/environment.hpp"
#include "support/symposium.hpp"

namespace trackbench::testing {
namespace {

/// A suite of records for one conference, whose file lies elsewhere.
struct ExternalSuite {
  TemporaryFolder folder;
  const std::filesystem::path copy = folder / "copy";

  ExternalSuite() {
    setenv("XDG_CONFIG_HOME", (folder / "settings").c_str(), 1);
    make_folder(folder / "records");
    write_file(folder / "records/collection.toml",
               "format = 'trackbench-collection'\nversion = 1\nname = 'archive'\norigin = 'the "
               "library'\n");
    write_file(folder / "records/suite.json",
               fmt::format(R"({{"format": "trackbench-suite", "version": 1, "instances": [{{
                   "name": "S31", "problem": "preferences", "talks": 5, "status": "unknown",
                   "lower_bound": 0, "evidence": "counting-bound", "digest": "{}"}}]}})",
                           symposium().digest()));
    make_folder(copy / "deep/inside");
    write_instance(copy / "deep/inside/s31.json", symposium());
  }
  ~ExternalSuite() {
    unsetenv("XDG_CONFIG_HOME");
    unsetenv("TRACKBENCH_ARCHIVE");
  }

  Suite suite() const { return Suite::open(folder / "records"); }
  Instance instance() const { return suite().instance(suite().entries().at(0)); }
};

}  // namespace

TEST_CASE_METHOD(ExternalSuite,
                 "an external suite says how to get its files, and is pointed to them once") {
  CHECK_THROWS_WITH(instance(), contains("Get a copy from the library") &&
                                    contains("suite locate archive FOLDER"));
  CHECK_THROWS_WITH(locate_instances(suite(), folder / "records"),
                    contains("the instance S31 is not there"));
  locate_instances(suite(), copy);
  CHECK(instance().name() == "S31");

  CHECK(offer_schedule(folder / "records", "S31", symposium_schedule(), "a test").after.status ==
        Status::Optimal);
  CHECK(verify_suite(suite()).empty());

  std::filesystem::rename(copy, folder / "moved");
  CHECK_THROWS_WITH(instance(), contains("there is no such folder"));
  setenv("TRACKBENCH_ARCHIVE", (folder / "moved").c_str(), 1);
  CHECK(instance().digest() == symposium().digest());
}

TEST_CASE_METHOD(ExternalSuite, "an external instance is known by its digest") {
  InstanceData other = symposium_data();
  other.preferences->weights[0] = 11;
  write_instance(copy / "S31.json", Instance(other));
  locate_instances(suite(), copy);
  CHECK(instance().digest() == symposium().digest());
  std::filesystem::remove_all(copy / "deep");
  CHECK_THROWS_WITH(instance(), contains("is another edition"));
}

TEST_CASE("the records of cosplib are listed without its workbooks") {
  CHECK(external_suite_names() == std::vector<std::string>{"cosplib", "real"});
  const Suite suite = Suite::open("cosplib");
  CHECK(suite.entries().size() == 16);
  CHECK_THAT(suite.description(), contains("Kheiri"));
}

TEST_CASE("cosplib's records hold, and CoSPLib's own solutions can be submitted", "[.data]") {
  setenv("TRACKBENCH_COSPLIB", (data_folder() / "cosplib").c_str(), 1);
  const Suite suite = Suite::open("cosplib");
  CHECK(listed(verify_suite(suite)).empty());
  for (const auto& row : read_table(data_folder() / "cosplib/reference.csv")) {
    const SuiteEntry entry = entry_for(suite, row.at("conference"));
    CAPTURE(entry.name);
    CHECK(entry.best_known.value_or(INT64_MAX) <= std::stoll(row.at("best_seen")));
    CHECK_FALSE(entry.baseline.empty());
  }

  const TemporaryFolder folder;
  make_folder(folder / "theirs");
  std::filesystem::copy(data_folder() / "cosplib/solutions/N2OR.xlsx",
                        folder / "theirs/N2ORSolution.xlsx");
  const Results results = submit(
      {"theirs", {.suites = {suite}, .only = {"N2OR"}}, folder / "theirs"}, folder / "results");
  CHECK(results.runs.at(0).objective == 2);
  unsetenv("TRACKBENCH_COSPLIB");
}

}  // namespace trackbench::testing
