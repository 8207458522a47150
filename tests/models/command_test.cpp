#include <algorithm>

#include <trackbench/formats.hpp>

#include "base/files.hpp"
#include "base/text.hpp"
#include "support/catch.hpp"
#include "support/environment.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {
namespace {

Finished export_of(const InstanceData& data, std::vector<std::string> options,
                   const std::filesystem::path& folder = {}) {
  options.insert(options.begin(), {"export", "-"});
  return run_trackbench(options, folder, format_instance(Instance(data), InstanceFormat::Json));
}

}  // namespace

TEST_CASE("names have square brackets in MPS and round ones in LP, on short lines") {
  const Finished mps = export_of(workshop_data(), {"--model=paper", "--format=mps", "-o", "-"});
  CHECK_THAT(mps.out, contains(" sigma1[8,3,2,2,2] con21[8,2,2] 1 con22[8,3,2,2,2] -1\n"));
  const Finished lp = export_of(workshop_data(), {"--model=paper", "-o", "-"});
  CHECK_THAT(lp.out, contains(" con15(0,1,2): + x(0,1,2) - w(4,1,2) <= 0\n"));
  const auto lines = split(lp.out, '\n');
  CHECK(std::all_of(lines.begin(), lines.end(), [](auto line) { return line.size() < 255; }));
}

TEST_CASE("a model holds none of the user's text, and no trace of the order of numbered rows") {
  InstanceData data = random_instance(3).data();
  InstanceData respelled = data;
  respelled.name = "x\nEnd";
  respelled.talks[TalkId(0)].name = "\"; constraint false;";
  std::reverse(respelled.talks.begin(), respelled.talks.end());
  for (const std::string format : {"mps", "lp", "mzn"}) {
    const Finished plain = export_of(data, {"--format", format, "-o", "-"});
    CHECK(plain.exit_code == 0);
    CHECK(export_of(respelled, {"--format", format, "-o", "-"}).out == plain.out);
  }
}

TEST_CASE("a model past the size limit is refused, and nothing is written") {
  const TemporaryFolder folder;
  InstanceData data = workshop_data();
  data.tracks[TrackId(0)].sessions = 1'000'000;
  const Finished paper = export_of(data, {"--model=paper", "-o", "m.mps"}, folder.path());
  CHECK(paper.exit_code == 2);
  CHECK_THAT(paper.err, contains("past the limit of 100000000; try --model compact"));
  CHECK(std::filesystem::is_empty(folder.path()));
  CHECK(export_of(data, {"-o", "m.mps"}, folder.path()).exit_code == 0);
}

TEST_CASE("a limit on missing seats goes with CNF alone") {
  const Finished cnf = export_of(workshop_data(), {"--format=cnf", "--max-objective=30", "-o-"});
  CHECK_THAT(cnf.out, contains("with at most 30 missing seats\np cnf "));
  CHECK(export_of(workshop_data(), {"--max-objective=30", "-o-"}).exit_code == 2);
  CHECK(export_of(workshop_data(), {"--format=cnf", "--model=paper", "-o-"}).exit_code == 2);
}

TEST_CASE("an unknown extension is refused") {
  const Finished result = export_of(workshop_data(), {"-o", "model.txt"});
  CHECK(result.exit_code == 2);
  CHECK_THAT(result.err, contains("model.txt: a model is written as .mps, .lp"));
}

}  // namespace trackbench::testing
