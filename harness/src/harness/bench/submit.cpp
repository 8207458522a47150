#include <algorithm>
#include <set>

#include <fmt/format.h>

#include <trackbench/bench.hpp>
#include <trackbench/formats.hpp>

#include "base/encoding.hpp"
#include "base/sha256.hpp"
#include "base/text.hpp"
#include "harness/bench/copies.hpp"
#include "harness/bench/judge.hpp"
#include "harness/bench/submitted_files.hpp"
#include "harness/results/benchmarks.hpp"
#include "harness/results/writer.hpp"

namespace trackbench {
namespace {

namespace fs = std::filesystem;

harness::Verdict verdict_on_file(const fs::path& file, const Instance& instance) {
  std::optional<harness::JudgedOutput> answer;
  if (!file.empty())
    answer = harness::judge_file(file, file.filename(), harness::GivenInstance(instance, "json"));
  return harness::verdict_on(
      answer.value_or(harness::JudgedOutput{RunOutcome::NoOutput, "no file was submitted"}));
}

bool would_lose(const StoredRun& earlier, const harness::Verdict& verdict,
                const Instance& instance) {
  if (earlier.schedule_digest.empty()) return false;
  const auto& schedule = verdict.files.schedule;
  return !schedule || earlier.schedule_digest !=
                          sha256_digest(format_schedule(*schedule, instance, ScheduleFormat::Json));
}

}  // namespace

Results submit(const Submission& submission, const fs::path& folder, const WarningSink& warn) {
  if (trim(submission.solver).empty() || !is_utf8(submission.solver)) {
    throw InputError("the solver's name must be UTF-8 text, and not empty");
  }
  const StatedConditions& stated = submission.stated;
  if (!(stated.seconds.value_or(0) >= 0 &&
        stated.seconds.value_or(0) <= harness::longest_seconds) ||
      stated.threads.value_or(1) < 1 || stated.threads > 1'000'000 || !is_utf8(stated.machine))
    throw InputError(
        "the stated time must be from 0 to a year, the threads from 1 to a million, and the "
        "machine's name in UTF-8");
  const std::vector<harness::PlannedInstance> instances =
      harness::load_instances(submission.instances, warn);
  std::vector<harness::SubmittedRuns> files = harness::match_files(submission, instances, warn);
  harness::ResultsWriter writer(folder);
  writer.discard_incomplete_runs(warn);
  const Results before = load_results({folder});
  std::map<std::string, std::map<std::optional<std::uint64_t>, const StoredRun*>> earlier;
  for (const StoredRun& run : before.runs) {
    if (run.solver != submission.solver) continue;
    if (run.timing) {
      fail_at(folder.string(), 0,
              fmt::format("the name {} is taken by timed runs", in_quotes(run.solver)));
    }
    earlier[run.instance_digest][run.seed] = &run;
  }
  // Check all schedules first, so that a refused submission records no run.
  std::vector<std::pair<Instance, harness::Verdict>> entries;
  std::set<const StoredRun*> replaced;
  for (std::size_t position = 0; position < instances.size(); ++position) {
    const Instance kept =
        writer.add_instance(instances[position].instance, instances[position].record);
    auto& its_earlier = earlier[kept.digest()];
    if (files[position].empty() && its_earlier.empty()) files[position][std::nullopt] = "";
    for (const auto& [seed, file] : files[position]) {
      harness::Verdict verdict = verdict_on_file(file, kept);
      verdict.run.solver = submission.solver;
      verdict.run.seed = seed;
      verdict.run.stated = submission.stated;
      harness::mark_copy(verdict, kept, instances[position].record_placement);
      // A run without a seed counts for every seed, so it cannot coexist with runs that have seeds.
      for (const auto& [its_seed, run] : its_earlier) {
        if (its_seed && seed && its_seed != seed) continue;
        if (!submission.replace && would_lose(*run, verdict, kept)) {
          fail_at(file.string(), 0,
                  fmt::format("{} has already submitted another schedule for this instance. To "
                              "replace it, add --replace.",
                              in_quotes(submission.solver)));
        }
        if (its_seed != seed) replaced.insert(run);
      }
      entries.emplace_back(kept, std::move(verdict));
    }
  }
  harness::write_benchmarks(folder, submission.instances.suites);
  for (const auto& [instance, verdict] : entries)
    writer.add_run(verdict.run, instance, verdict.files);
  for (const StoredRun* run : replaced) writer.remove_run(*run);
  return load_results({folder});
}

}  // namespace trackbench
