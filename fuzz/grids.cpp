#include "checks.hpp"
#include "formats/seats/formats.hpp"

using namespace trackbench;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  return fuzz::run(bytes, size, [](const std::string& text) {
    if (!formats::seats::looks_like_schedule_grids(text)) throw InputError(fuzz::source);
    return formats::seats::schedule_from_grids(text, fuzz::source, fuzz::small_instance(),
                                               fuzz::ignore);
  });
}
