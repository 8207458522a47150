#pragma once

#include <span>
#include <string_view>

namespace trackbench::inline base {

/// A file compiled into the library by CMake's trackbench_embed.
struct Resource {
  std::string_view name;
  std::string_view content;
};

/// The content of the file with this name. Throws std::logic_error if there is none.
std::string_view resource_named(std::span<const Resource> resources, std::string_view name);

}  // namespace trackbench::inline base
