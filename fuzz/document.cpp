// Fuzzes the readers of all JSON and TOML files.
#include <trackbench/bench.hpp>
#include <trackbench/generator.hpp>

#include "base/document/document.hpp"
#include "checks.hpp"

using namespace trackbench;

namespace {

void fuzz_json(const std::uint8_t* bytes, std::size_t size) {
  const Instance& instance = fuzz::small_instance();
  fuzz::run(bytes, size, [](const std::string& text) {
    return parse_instance(text, fuzz::source, fuzz::ignore);
  });
  fuzz::run(bytes, size, [&](const std::string& text) {
    return parse_schedule(text, fuzz::source, instance, fuzz::ignore);
  });
  fuzz::run(
      bytes, size,
      [&](const std::string& text) { return parse_certificate(text, fuzz::source, instance); },
      [&](const Certificate& certificate) { check_certificate(instance, certificate); });
}

void fuzz_toml(const std::uint8_t* bytes, std::size_t size) {
  fuzz::run(
      bytes, size, [](const std::string& text) { return parse_recipe(text, fuzz::source); },
      [](const Recipe& recipe) {
        if (recipe.requests.size() > 100) return;
        fuzz::require(parse_recipe(format_recipe(recipe), "written").requests == recipe.requests);
      });
  fuzz::run(
      bytes, size,
      [](const std::string& text) {
        // The reader looks up the paths that it finds, which must stay in the working folder.
        if (text.find_first_of("/\\") != std::string::npos ||
            text.find("..") != std::string::npos) {
          throw InputError(fuzz::source);
        }
        return parse_bench(text, fuzz::source, fuzz::ignore);
      },
      [](const Bench& bench) { fuzz::require(!bench.solvers.empty()); });
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  const std::string_view text(reinterpret_cast<const char*>(bytes), size);
  looks_like_json(text) ? fuzz_json(bytes, size) : fuzz_toml(bytes, size);
  return 0;
}
