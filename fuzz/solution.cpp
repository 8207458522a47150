#include "checks.hpp"

using namespace trackbench;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  return fuzz::run(bytes, size, [](const std::string& text) {
    return parse_schedule(text, fuzz::source, fuzz::small_instance(), fuzz::ignore);
  });
}
