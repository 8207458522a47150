#include <fmt/format.h>

#include "base/document/document.hpp"
#include "base/limits.hpp"
#include "formats/seeds.hpp"
#include "support/catch.hpp"

namespace trackbench::testing {

TEST_CASE("sizes that a small file only claims are refused before they are allocated") {
  CHECK_THROWS_WITH(parse_instance("4000000000 1 1 1 1 1 1\n", "f"),
                    contains("f:1: talks: 4000000000 is outside the range"));
  CHECK_THROWS_WITH(parse_instance("1 2000000 4000 1 1 1 1\n", "f"),
                    contains("too many persons × blocks"));
  CHECK_THROWS_WITH(parse_instance("2000000 1 1 1 1 1 1\n", "f"), contains("cut off"));
  const std::string json =
      edited(seed("document/instance.json"), ":30", ":30,\"sessions\":2000000");
  CHECK_THROWS_WITH(parse_instance(json, "f"), contains("too many sessions"));
  const std::string far_slots = "0,0,0,0,2000000,2,2\n1,0,1,0,2000000,2,2\n2,1,1,1,2000000,2,2\n";
  CHECK_THROWS_WITH(small_schedule(seed("csv/small.csv") + far_slots), contains("slots in all"));
}

TEST_CASE("a file past the size limit is refused unread") {
  const TemporaryFolder folder;
  write_file(folder / "sparse", "{");
  std::filesystem::resize_file(folder / "sparse", limits::file_bytes + 1);
  CHECK_THROWS_WITH(read_instance(folder / "sparse"), contains("past the limit of 256 MiB"));
}

TEST_CASE("deep nesting is refused") {
  const auto toml = [](const std::string& text) { Document::from_toml(text, "f"); };
  CHECK_THROWS_WITH(small_schedule(std::string(100'000, '[')), contains("nested deeper"));
  CHECK_THROWS_WITH(toml(repeated("a.", 100'000) + "a = 1"), contains("nested deeper"));
  CHECK_THROWS_AS(toml("a = " + std::string(100'000, '[')), InputError);
}

TEST_CASE("what would make a parser slow or greedy is refused") {
  std::string keys;
  for (int key = 0; key < 300; ++key) keys += fmt::format("\"note{}\": 0, ", key);
  CHECK_THROWS_WITH(small_schedule("{" + keys + "\"sessions\": []}"), contains("unknown keys"));
  CHECK_THROWS_WITH(small_schedule("{\n\"" + std::string(limits::value_bytes + 1, 'a')),
                    contains("f:2: a value, with the blanks before it, is past the limit"));
  CHECK_THROWS_WITH(Document::from_toml(repeated("[[a.b]]\n", 20'000), "f"),
                    contains("tables and lists"));
}

}  // namespace trackbench::testing
