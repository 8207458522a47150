#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>

#include <trackbench/generator.hpp>

namespace trackbench::generator {

/// What became of one request.
struct Attempt {
  const InstanceRequest& request;
  std::optional<Generated> generated;
  bool has_failed = false;  ///< Whether `message` is that of a GeneratorFailure, or of a Refusal.
  std::string message;
};

/// Generates the instances on `jobs` threads, and passes each to `visit`, in order and on the
/// caller's thread. After a failure it starts no further request. `refine` runs on the threads.
void generate_each(std::span<const InstanceRequest> requests, int jobs,
                   const std::function<void(Attempt&)>& visit,
                   const std::function<void(Generated&)>& refine = {});

/// Adds to the message of a failure where the finished instances are, if there are any.
std::string with_kept(const std::string& failure, std::size_t finished,
                      const std::filesystem::path& folder);

}  // namespace trackbench::generator
