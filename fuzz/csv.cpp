#include "checks.hpp"
#include "formats/schedule_formats.hpp"

using namespace trackbench;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  return fuzz::run(bytes, size, [](const std::string& text) {
    if (!formats::looks_like_schedule_csv(text)) throw InputError(fuzz::source);
    return formats::schedule_from_csv(text, fuzz::source, fuzz::small_instance(), fuzz::ignore);
  });
}
