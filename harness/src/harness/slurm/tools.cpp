#include "harness/slurm/tools.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdlib>
#include <thread>

#include "base/files.hpp"
#include "base/text.hpp"
#include "harness/process/spawn.hpp"
#include "harness/slurm/batch.hpp"

namespace trackbench::harness {
namespace {

namespace fs = std::filesystem;

/// The time allowed for reading an instance and validating its schedule.
constexpr double seconds_around_a_run = 10;
constexpr int most_submissions = 6;

/// This file names the job's clusters, so that a later harness with other settings can find the
/// job.
fs::path clusters_file(const fs::path& batch) {
  return batch / "clusters";
}

/// Returns the last value of -M or --clusters in the options, or else that in the environment.
std::string clusters_of(const Bench& bench) {
  const char* given = std::getenv("SBATCH_CLUSTERS");
  if (given == nullptr) given = std::getenv("SLURM_CLUSTERS");
  std::string clusters = given != nullptr ? given : "";
  const std::vector<std::string>& words = bench.slurm.options;
  for (auto word = words.begin(); word != words.end(); ++word) {
    if (!word->starts_with("-M") && !word->starts_with("--cluster")) continue;
    if (word->starts_with("--cluster-")) continue;
    const std::size_t value =
        word->starts_with("-M") ? 2 : std::min(word->find('='), word->size() - 1) + 1;
    clusters = value < word->size() || word + 1 == words.end() ? word->substr(value) : word[1];
  }
  return clusters;
}

/// Runs squeue or scancel on the batch's job. The user's SQUEUE_ and SCANCEL_ variables are
/// removed, since they could filter the job out.
ToolAnswer ask_about_job(std::vector<std::string> words, const fs::path& batch) {
  std::vector<std::string> unset;
  for (char** variable = environ; *variable != nullptr; ++variable) {
    const std::string_view name = split(*variable, '=')[0];
    if (name.starts_with("SQUEUE_") || name.starts_with("SCANCEL_") || name == "SLURM_CLUSTERS")
      unset.emplace_back(name);
  }
  words.push_back("--name=" + batch.filename().string());
  std::error_code error;
  if (fs::exists(clusters_file(batch), error))
    words.push_back("--clusters=" + read_file(clusters_file(batch)));
  return run_tool(words, unset);
}

/// Whether the user already requests memory per CPU or GPU. Slurm refuses --mem together with those
/// options.
bool asks_for_memory(const Bench& bench) {
  return std::getenv("SBATCH_MEM_PER_CPU") != nullptr ||
         std::getenv("SBATCH_MEM_PER_GPU") != nullptr ||
         std::ranges::any_of(bench.slurm.options, [](const std::string& word) {
           return word.starts_with("--mem-per-");
         });
}

std::vector<std::string> sbatch_words(const fs::path& batch, const Bench& bench,
                                      const JobSize& size, const BenchOptions& options) {
  const RunLimits& limits = bench.limits;
  const double seconds =
      static_cast<double>(size.runs_per_task) * (size.seconds_per_run + seconds_around_a_run);
  std::vector<std::string> words = {"sbatch", "--parsable", "--output=/dev/null",
                                    fmt::format("--time={:.0f}", std::ceil(seconds / 60) + 1)};
  if (limits.memory_bytes && !asks_for_memory(bench)) {
    // Add a margin for the harness itself, and for the delay until it notices that the limit is
    // exceeded.
    words.push_back(fmt::format("--mem={}M", (*limits.memory_bytes >> 20) * 11 / 10 + 256));
  }
  words.insert(words.end(), bench.slurm.options.begin(), bench.slurm.options.end());
  // Avoid an array for a single task, since a cluster may forbid arrays.
  if (size.tasks > 1)
    words.push_back(fmt::format("--array=0-{}{}", size.tasks - 1,
                                options.jobs ? fmt::format("%{}", *options.jobs) : ""));
  words.insert(words.end(), {"--job-name=" + batch.filename().string(), batch_script(batch),
                             bench.program, batch});
  return words;
}

bool says_any(const std::string& error_text, std::initializer_list<std::string_view> phrases) {
  const std::string text = lower_case(error_text);
  return std::ranges::any_of(phrases,
                             [&](auto phrase) { return text.find(phrase) != std::string::npos; });
}

}  // namespace

Queue queue_of(const fs::path& batch) {
  const ToolAnswer answer =
      ask_about_job({"squeue", "--noheader", "--all", "--format=%T %r"}, batch);
  if (!answer.succeeded) return {{}, "squeue fails: " + answer.error_text};
  Queue queue;
  for (const std::string_view line : split_words(answer.output, "\n")) {
    if (!line.starts_with("CLUSTER:")) queue.states.emplace_back(line);
  }
  return queue;
}

void cancel_job(const fs::path& batch) {
  ask_about_job({"scancel"}, batch);
}

std::optional<std::string> submit_job(const fs::path& batch, const Bench& bench,
                                      const JobSize& size, const BenchOptions& options) {
  if (const std::string clusters = clusters_of(bench); !clusters.empty())
    write_file(clusters_file(batch), clusters);
  for (int submission = 1;; ++submission) {
    const ToolAnswer answer = run_tool(sbatch_words(batch, bench, size, options),
                                       {"SBATCH_WAIT", "SBATCH_ARRAY_INX", "SLURM_ARRAY_TASK_ID"});
    if (answer.succeeded) return std::string(trim(answer.output));
    if (size.tasks > 1 && says_any(answer.error_text, {"job array", "maxsubmit", "submit limit"}))
      return std::nullopt;
    if (submission == most_submissions ||
        says_any(answer.error_text, {"invalid", "unrecognized", "denied", "violates",
                                     "not available", "can not be", "exclusive", "not specified"}))
      throw InputError("Slurm did not take the job: " + answer.error_text);
    options.warn(fmt::format("sbatch fails ({}); trying again", printable(answer.error_text)));
    pause_for(std::ldexp(0.5, submission), options);
    // The controller may have accepted the job even though its reply was lost.
    if (options.should_stop() || !queue_of(batch).states.empty()) return batch.filename().string();
  }
}

void pause_for(double seconds, const BenchOptions& options) {
  const double end = clock_seconds() + seconds;
  while (clock_seconds() < end && !options.should_stop())
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
}

}  // namespace trackbench::harness
