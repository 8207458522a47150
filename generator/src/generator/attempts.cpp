#include "generator/attempts.hpp"

#include <algorithm>
#include <atomic>

#include <fmt/format.h>

#include "base/parallel.hpp"
#include "base/text.hpp"

namespace trackbench::generator {

void generate_each(std::span<const InstanceRequest> requests, int jobs,
                   const std::function<void(Attempt&)>& visit,
                   const std::function<void(Generated&)>& refine) {
  // Enough to keep the threads busy, and few enough to hold the instances in memory.
  const std::size_t batch_size = jobs > 1 ? 4 * jobs : 1;
  std::atomic<bool> has_failed = false;
  while (!requests.empty() && !has_failed) {
    std::vector<std::optional<Attempt>> batch(std::min(batch_size, requests.size()));
    for_each_in_parallel(batch.size(), jobs, [&](std::size_t index) {
      if (has_failed) return;
      Attempt& attempt = batch[index].emplace(Attempt{requests[index]});
      try {
        attempt.generated = generate(attempt.request);
        if (refine) refine(*attempt.generated);
      } catch (const Refusal& refusal) {
        attempt.message = refusal.what();
      } catch (const GeneratorFailure& failure) {
        attempt.message = failure.what();
        has_failed = attempt.has_failed = true;
      }
    });
    for (std::optional<Attempt>& attempt : batch) {
      if (attempt) visit(*attempt);
    }
    requests = requests.subspan(batch.size());
  }
}

std::string with_kept(const std::string& failure, std::size_t finished,
                      const std::filesystem::path& folder) {
  if (finished == 0) return failure;
  return fmt::format("{}\n{} holds the {}.", failure, folder.string(),
                     counted(static_cast<std::int64_t>(finished), "finished instance"));
}

}  // namespace trackbench::generator
