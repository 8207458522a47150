#include "checks.hpp"
#include "src/formats/schedule_formats.hpp"

using namespace trackbench;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  return fuzz::run(bytes, size, [](const std::string& text) {
    if (!detail::looks_like_schedule_grids(text)) throw InputError(fuzz::source);
    return detail::schedule_from_grids(text, fuzz::source, fuzz::small_instance(), fuzz::ignore);
  });
}
