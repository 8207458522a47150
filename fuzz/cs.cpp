#include "checks.hpp"

using namespace trackbench;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  return fuzz::run(bytes, size, [](const std::string& text) {
    return parse_instance(text, fuzz::source, fuzz::ignore);
  });
}
