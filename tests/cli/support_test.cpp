// Each solver, exporter and writer either handles an instance or refuses it by name.
#include <trackbench/formats.hpp>

#include "base/files.hpp"
#include "support/catch.hpp"
#include "support/environment.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {
namespace {

/// The message of a call that must be refused without writing a file.
std::string refusal_of(const TemporaryFolder& folder, const std::vector<std::string>& call) {
  const Finished run = run_trackbench(call, folder.path());
  CAPTURE(call);
  CHECK(run.exit_code == 2);
  CHECK(std::distance(std::filesystem::directory_iterator(folder.path()), {}) == 1);
  return run.err;
}

}  // namespace

TEST_CASE("a feature that a component cannot handle is refused by name") {
  const TemporaryFolder folder;
  InstanceData data = workshop().data();
  data.rooms[RoomId(0)].unavailable = {BlockId(0)};
  data.max_parallel_best_paper_sessions = 1;
  write_instance(folder / "i.json", Instance(data));
  CHECK_THAT(refusal_of(folder, {"solve", "i.json", "--algorithm", "paper", "-o", "s.json"}),
             contains(R"(the algorithm "paper" cannot handle this instance's closed rooms; use)"));
  CHECK_THAT(refusal_of(folder, {"convert", "i.json", "-o", "i.cs"}),
             contains("the .cs format cannot handle this instance's closed rooms, slots per block, "
                      "room lists and best-paper cap"));
}

TEST_CASE("a component that is only for seats refuses an instance of preferences") {
  const TemporaryFolder folder;
  run_trackbench({"generate", "--family", "conference", "--talks", "20", "-o", "i.json"},
                 folder.path());
  for (const auto& call : std::vector<std::vector<std::string>>{
           {"solve", "i.json", "--algorithm", "paper", "-o", "s.json"},
           {"solve", "i.json", "--heat", "2", "-o", "s.json"},
           {"prove", "i.json", "--relax"},
           {"export", "i.json", "--model", "paper", "-o", "m.lp"},
           {"export", "i.json", "-o", "m.mzn"},
           {"convert", "i.json", "-o", "i.cs"},
           {"convert", "i.json", "-o", "tables/"}}) {
    CHECK_THAT(refusal_of(folder, call), contains("is not available for the problem preferences"));
  }
}

}  // namespace trackbench::testing
