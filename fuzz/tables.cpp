// Fuzzes the reader of CSV tables. An input holds all tables of one instance, separated by "|".
#include "base/text.hpp"
#include "checks.hpp"
#include "formats/seats/tables/layout.hpp"

using namespace trackbench;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  return fuzz::run(bytes, size, [](const std::string& text) {
    const std::vector<std::string_view> parts = split(text, '|');
    std::size_t next = 0;
    const auto table = [&](const formats::seats::TableLayout& layout, bool /*is_optional*/) {
      const std::string_view part = next < parts.size() ? parts[next++] : "";
      return std::optional(formats::seats::table_from_csv(part, fuzz::source, layout));
    };
    InstanceData data = formats::seats::instance_from_tables(table, fuzz::ignore);
    try {
      return Instance(std::move(data));
    } catch (const InputError& error) {
      fail_at(fuzz::source, 0, error.what());
    }
  });
}
