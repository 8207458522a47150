#include <iterator>
#include <vector>

#include "base/text.hpp"
#include "formats/seeds.hpp"
#include "support/catch.hpp"

namespace trackbench::testing {
namespace {

namespace fs = std::filesystem;

/// A folder with small.cs and an earlier result, in which a script runs the program as "$0".
struct WritingFolder {
  WritingFolder() {
    write_file(folder / "small.cs", seed("cs/small.cs"));
    write_file(folder / "out.lp", "earlier");
  }
  Finished run(const std::string& script) const {
    return run_program({"sh", "-c", script, trackbench_program()}, folder.path());
  }
  bool is_untouched() const {
    return std::distance(fs::directory_iterator(folder.path()), fs::directory_iterator()) == 2 &&
           read_file(folder / "out.lp") == "earlier";
  }

  TemporaryFolder folder;
};

}  // namespace

TEST_CASE_METHOD(WritingFolder, "a write that fails halfway keeps the earlier file") {
  const Finished run_out = run(R"(ulimit -f 2; "$0" export small.cs --model paper -o out.lp)");
  CHECK(run_out.exit_code == 4);
  CHECK_THAT(run_out.err, contains("out.lp: cannot write: File too large"));
  CHECK(is_untouched());
}

TEST_CASE_METHOD(WritingFolder, "a full disk, a missing folder and a closed pipe are reported") {
  const Finished full = run(R"("$0" convert small.cs -o - > /dev/full)");
  CHECK(full.exit_code == 4);
  CHECK_THAT(full.err, contains("standard output: cannot write: No space left on device"));
  const Finished missing = run(R"("$0" convert small.cs -o absent/out.json)");
  CHECK(missing.exit_code == 4);
  CHECK_THAT(missing.err, contains("the folder absent does not exist"));
  const Finished closed =
      run(R"(mkfifo pipe; exec 3<>pipe 4>pipe 3<&-; rm pipe; "$0" convert small.cs -o - >&4)");
  CHECK(closed.exit_code == 4);
  CHECK_THAT(closed.err, contains("standard output: cannot write: Broken pipe"));
  CHECK(is_untouched());
}

TEST_CASE_METHOD(WritingFolder, "an abandoned file leaves no trace") {
  AtomicFile(folder / "out.lp").write(std::string(200'000, 'x'));
  CHECK(is_untouched());
}

TEST_CASE_METHOD(WritingFolder,
                 "what a killed process left is removed, and what a live one holds is not") {
  const std::string dead = ".trackbench-" + std::string(trim(run("echo $$").out));
  const std::vector<std::string> kept = {temporary_name("1.tmp"), dead + "-2.tmp",
                                         "trackbench-master"};
  for (const std::string& name : kept) write_file(folder / name, "");
  const FileLock from_another_machine(folder / kept[1]);
  write_file(folder / (dead + "-1.tmp"), "");
  make_folder(folder / (dead + "-AbCdEf") / "run");

  REQUIRE(run(R"("$0" convert small.cs -o copy.json && rm copy.json)").exit_code == 0);
  for (const std::string& name : kept) CHECK(fs::remove(folder / name));
  CHECK(is_untouched());
}

TEST_CASE_METHOD(WritingFolder, "writing keeps a symbolic link and the permissions") {
  fs::create_symlink("out.lp", folder / "link");
  fs::permissions(folder / "out.lp", fs::perms::owner_all);
  write_file(folder / "link", "later");
  CHECK(fs::is_symlink(folder / "link"));
  CHECK(read_file(folder / "out.lp") == "later");
  CHECK(fs::status(folder / "out.lp").permissions() == fs::perms::owner_all);
}

TEST_CASE_METHOD(WritingFolder, "/dev/stdout adds to the file that it leads to") {
  CHECK(run(R"("$0" convert small.cs -o /dev/stdout >> out.lp)").exit_code == 0);
  CHECK(read_file(folder / "out.lp").starts_with("earlier{"));
}

}  // namespace trackbench::testing
