#include <trackbench/batch.hpp>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <sstream>

#include "base/files.hpp"
#include "support/catch.hpp"
#include "support/environment.hpp"
#include "support/samples.hpp"

namespace trackbench::testing {

namespace {

std::string flat(std::string json) {
  std::erase(json, '\n');
  return json;
}

std::vector<std::string> lines_in(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

struct BatchFolder {
  BatchFolder() {
    write_instance(folder / "i.json", workshop());
    write_schedule(folder / "s.csv", workshop_schedule(), workshop());
    write_schedule(folder / "s.json", workshop_schedule(), workshop());
  }
  static std::string line_for(const std::string& schedule, const std::string& instance = "i.json") {
    return R"({"instance": ")" + instance + R"(", "schedule": )" + schedule + "}\n";
  }
  Finished run(const std::string& lines) const {
    return run_trackbench({"validate", "--batch", "-"}, folder.path(), lines);
  }

  TemporaryFolder folder;
  std::string good = line_for(R"("s.csv")");
};

}  // namespace

TEST_CASE_METHOD(BatchFolder, "a batch gives the reports of single calls, each on a line") {
  const auto single = [&](const std::string& schedule) {
    return flat(run_trackbench({"validate", "i.json", "-", "--json"}, folder.path(), schedule).out);
  };
  const std::string object = flat(read_file(folder / "s.json"));
  const std::string empty = R"({"sessions": []})";
  const std::string long_line = line_for(std::string(200'000, ' ') + object);
  const Finished batch = run(good + line_for(empty) + long_line + flat(good));
  CHECK(lines_in(batch.out) ==
        std::vector{single(object), single(empty), single(object), single(object)});
  CHECK(batch.exit_code == 1);

  write_file(folder / "saved.jsonl", "\xEF\xBB\xBF" + flat(good) + "\r\n" + good + "\r\n\n");
  const Finished saved = run_trackbench({"validate", "--batch", "saved.jsonl"}, folder.path());
  CHECK(lines_in(saved.out) == std::vector{single(object), single(object)});
  CHECK(saved.exit_code == 0);
}

TEST_CASE_METHOD(BatchFolder, "a bad line is reported in its place, and the batch goes on") {
  const std::vector<std::tuple<std::string, std::string, int>> cases = {
      {"\n", "standard input:2: the line is empty", 2},
      {"{\"instance\": \n", "standard input:2: the JSON ends too early", 2},
      {"[1]\n", "standard input:2:", 2},
      {"\xFF\xFE{\n", "standard input:2: the line is not UTF-8", 2},
      {"{\"instance\": \"i.json\"}\n", "schedule", 2},
      {line_for("7"), "standard input:2: schedule: expected a path", 2},
      {line_for(R"("-")"), "names no file", 2},
      {line_for(R"("s.csv")", "-"), "names no file", 2},
      {line_for(R"("s.csv")", "lost.json"), "lost.json: cannot read", 2},
      {line_for(R"("lost.csv")"), "lost.csv: cannot read", 3},
      {line_for(R"({"sessions": [{"track": "x"}]})"), ":2: schedule.sessions[0].track", 3}};
  for (const auto& [line, message, code] : cases) {
    INFO(line);
    const Finished batch = run(good + line + good);
    const std::vector<std::string> answers = lines_in(batch.out);
    REQUIRE(answers.size() == 3);
    CHECK_THAT(answers[1], contains(R"({"valid":false,"error":)") && contains(message) &&
                               contains(R"("line":2,"exit_code":)" + std::to_string(code)));
    CHECK_THAT(answers[2], contains(R"("valid": true)"));
    CHECK(batch.exit_code == code);
  }
  CHECK(run_trackbench({"validate", "--batch", "lost.jsonl"}, folder.path()).exit_code == 2);
  CHECK(run_trackbench({"validate", "i.json", "--batch", "-"}, folder.path(), good).exit_code == 2);
  CHECK(run_trackbench({"validate"}).exit_code == 2);
}

TEST_CASE_METHOD(BatchFolder, "a batch answers before the next line exists, from one reading") {
  const std::filesystem::path pipe = folder / "pipe";
  REQUIRE(mkfifo(pipe.c_str(), 0600) == 0);
  const int writer = open(pipe.c_str(), O_RDWR | O_CLOEXEC);
  const auto ask = [&](const std::filesystem::path& instance) {
    const std::string line = line_for('"' + (folder / "s.csv").string() + '"', instance);
    REQUIRE(write(writer, line.data(), line.size()) == std::ssize(line));
  };
  int answers = 0;
  ask(folder / "i.json");
  const BatchTally tally = validate_batch(pipe, [&](const std::string&) {
    write_file(folder / "i.json", "no instance any more");
    if (++answers == 1) ask(folder / "i.json");
    if (answers == 2) ask(folder / "." / "i.json");
    if (answers == 3) close(writer);
  });
  CHECK(tally.valid == 3);
  CHECK(answers == 3);
}

}  // namespace trackbench::testing
