// Fuzzes the workbook readers. A mutated zip archive rarely passes its checksums, so an input is
// just one part of a workbook, with the part's name on its first line. The seed files supply the
// other parts. If the name is "zip", the rest of the input lists changes to the archive itself,
// three bytes each: two for the distance from the archive's end, and one for the new value.
#include <filesystem>
#include <set>

#include "../tests/support/zip.hpp"
#include "base/files.hpp"
#include "checks.hpp"

using namespace trackbench;

namespace {

void put_part(testing::ZipParts& parts, const std::string& input) {
  const std::size_t line_end = input.find('\n');
  parts[input.substr(0, line_end)] = {input.substr(line_end + 1)};
}

const testing::ZipParts& seed_parts() {
  static const testing::ZipParts all = [] {
    testing::ZipParts parts;
    for (const auto& file : std::filesystem::directory_iterator(SEEDS "/workbook"))
      put_part(parts, read_file(file));
    return parts;
  }();
  return all;
}

std::string workbook_from(const std::string& input) {
  testing::ZipParts parts = seed_parts();
  if (!input.starts_with("zip\n")) put_part(parts, input);
  std::string bytes = testing::zipped(parts);
  for (std::size_t at = 4; input.starts_with("zip\n") && at + 2 < input.size(); at += 3) {
    const std::size_t distance =
        static_cast<unsigned char>(input[at]) * 256U + static_cast<unsigned char>(input[at + 1]);
    bytes[bytes.size() - 1 - distance % bytes.size()] = input[at + 2];
  }
  return bytes;
}

/// Writing is slow, so each digest is written once.
void check_with_workbook(const Instance& instance) {
  static std::set<std::string> written;
  fuzz::check(instance);
  if (!written.insert(instance.digest()).second) return;
  const std::string bytes = format_instance(instance, InstanceFormat::Xlsx);
  fuzz::require(parse_instance(bytes, "written").digest() == instance.digest());
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  static const Instance seed_instance = parse_instance(testing::zipped(seed_parts()), "seeds");
  const std::string workbook = workbook_from(std::string(bytes, bytes + size));
  fuzz::attempt([&] { return parse_instance(workbook, fuzz::source, fuzz::ignore); },
                check_with_workbook);
  fuzz::attempt([&] { return parse_schedule(workbook, fuzz::source, seed_instance, fuzz::ignore); },
                [](const Schedule& schedule) { fuzz::check(schedule, seed_instance); });
  return 0;
}
