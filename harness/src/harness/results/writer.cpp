#include "harness/results/writer.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <deque>
#include <system_error>

#include <fmt/format.h>

#include <trackbench/formats.hpp>
#include <trackbench/prove.hpp>

#include "base/encoding.hpp"
#include "base/files.hpp"
#include "base/sha256.hpp"
#include "base/text.hpp"
#include "harness/results/attempts.hpp"
#include "harness/results/benchmarks.hpp"
#include "harness/results/layout.hpp"
#include "harness/results/privacy.hpp"
#include "harness/results/record_json.hpp"
#include "harness/results/run_plan.hpp"

namespace trackbench::harness {
namespace {

namespace fs = std::filesystem;

/// Throws InputError unless the folder is empty or a results folder. Hidden files, such as .git,
/// are ignored.
void check_results_or_empty(const fs::path& folder) {
  std::error_code error;
  const bool is_empty = std::all_of(
      fs::directory_iterator(folder, error), fs::directory_iterator(),
      [](const auto& entry) { return entry.path().filename().native().starts_with('.'); });
  if (is_empty) return;
  if (!fs::exists(folder / results_marker, error)) {
    fail_at(folder.string(), 0, "this is not a results folder; name a new or an empty one");
  }
  check_marker(folder);
}

/// Locks the folder. The system releases the lock when this process ends, even after a crash.
Descriptor lock_folder(const fs::path& folder) {
  Descriptor lock(open((folder / ".lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
  if (lock && flock(lock.get(), LOCK_EX | LOCK_NB) == 0) return lock;
  const int error = errno;
  if (error == EWOULDBLOCK) {
    fail_at(folder.string(), 0,
            "the folder is in use by another trackbench process. Wait for it, or write to "
            "another folder and merge the two.");
  }
  throw OutputError(
      fmt::format("{}: cannot lock: {}", folder.string(), std::generic_category().message(error)));
}

/// Gives an instance that belongs to no suite the bound that `describe` and `solve` show.
void add_standard_bound(const Instance& instance, InstanceRecord& record) {
  const Certificate bound = bound_certificate(instance);
  if (bound.status == Status::Infeasible) {
    record = {record.suite, Status::Infeasible, 0, true, std::nullopt, bound.evidence};
  } else if (record.status != Status::Infeasible && bound.lower_bound >= record.lower_bound) {
    record.certified = record.certified || record.status == Status::Unknown;
    record.lower_bound = bound.lower_bound;
    record.evidence = bound.evidence;
  }
}

/// Replaces a run's files; an empty text means that the file is not written. All new files are
/// written before the old record is removed, so a full disk loses nothing. The new record is put in
/// place last.
void replace_run(const fs::path& record, std::string_view record_text, std::string_view schedule,
                 const std::array<std::string_view, 3>& logs, Durability durability) {
  make_folder(record.parent_path());
  std::deque<AtomicFile> written;
  std::vector<fs::path> removed = {record};
  const auto prepare = [&](const fs::path& file, std::string_view bytes,
                           Durability its_durability) {
    if (bytes.empty()) return removed.push_back(file);
    written.emplace_back(file, its_durability).write(bytes);
    written.back().flush();
  };
  prepare(beside_record(record, schedule_suffix), schedule, durability);
  for (std::size_t log = 0; log < logs.size(); ++log)
    prepare(beside_record(record, log_suffixes[log]), logs[log], Durability::Unsynced);
  prepare(record, record_text, durability);
  for (const fs::path& file : removed) remove_file(file);
  for (AtomicFile& file : written) file.commit();
}

}  // namespace

void write_run(const fs::path& folder, RunRecord run, const Instance& instance,
               const RunFiles& files) {
  // Sync to disk only if repeating the run would take longer than the sync.
  const Durability durability =
      run.timing && run.timing->wall_seconds >= 1 ? Durability::Synced : Durability::Unsynced;
  const fs::path record = folder / run_file(run, instance);
  const std::string schedule =
      files.schedule ? format_schedule(*files.schedule, instance, ScheduleFormat::Json) : "";
  run.instance_digest = instance.digest();
  run.problem = instance.problem();
  run.schedule_digest = files.schedule ? sha256_digest(schedule) : "";
  replace_run(record, format_run(run), schedule,
              {files.standard_output, files.standard_error, files.rejected_output}, durability);
}

ResultsWriter::ResultsWriter(fs::path folder) : folder_(std::move(folder)) {
  make_folder(folder_);
  may_update(folder_);
  check_results_or_empty(folder_);
  lock_ = lock_folder(folder_);
  if (!fs::exists(folder_ / results_marker)) {
    if (!fs::exists(folder_ / ".gitignore")) {
      write_file(folder_ / ".gitignore", ".lock\n.slurm/\n.trackbench-*.tmp\n");
    }
    // Keep git from converting line ends, which would change the schedules' digests.
    if (!fs::exists(folder_ / ".gitattributes")) {
      write_file(folder_ / ".gitattributes", "* -text\n");
    }
    write_file(folder_ / results_marker, "{\"format\": \"trackbench-results\", \"version\": 1}\n");
  }
  for (const StoredInstance& stored : read_instances(folder_)) {
    instances_.emplace(stored.instance.digest(), stored);
  }
}

Instance ResultsWriter::add_instance(const Instance& instance, const InstanceRecord& record) {
  if (instance.name().empty() || !is_utf8(instance.name())) {
    // A reader would rename such an instance, and then look for its files under another key.
    InstanceData data = instance.data();
    data.name = data.name.empty() ? "instance" : to_valid_utf8(data.name);
    return add_instance(Instance(std::move(data)), record);
  }
  const auto [place, is_new] =
      instances_.try_emplace(instance.digest(), StoredInstance{instance, instance.name(), record});
  StoredInstance& stored = place->second;
  if (is_new) {
    make_folder(folder_ / "instances");
    write_instance(folder_ / "instances" / (instance_key(instance) + ".json"), instance);
  }
  InstanceRecord known = combined_record(stored.record, record);
  if (!known.evidence) add_standard_bound(instance, known);
  if (is_new || known != stored.record) {
    write_instance_record(folder_, stored.instance, known);
    stored.record = known;
  }
  return stored.instance;
}

void ResultsWriter::add_run(RunRecord run, const Instance& instance, const RunFiles& files) const {
  run.earlier_attempts = earlier_attempts_of(folder_ / run_file(run, instance));
  write_run(folder_, std::move(run), instance, files);
}

std::vector<std::string> ResultsWriter::add_results(const Results& results, bool with_logs) {
  std::int64_t restored = 0;
  std::vector<Instance> kept;
  kept.reserve(results.instances.size());
  for (const StoredInstance& stored : results.instances) {
    kept.push_back(add_instance(stored.instance, stored.record));
  }
  std::vector<PlannedSeeds> plan = results.plan;
  forget_absent_instances(plan, results.instances);
  update_plan(folder_, plan);
  for (const Benchmark& benchmark : results.benchmarks) write_benchmark(folder_, benchmark);
  for (const StoredRun& run : results.runs) {
    const fs::path record = folder_ / run_file(run, kept[run.instance]);
    std::error_code error;
    if (fs::equivalent(record, run.file, error)) continue;
    std::string schedule = run.schedule_digest.empty() ? "" : read_file(run.schedule_file());
    if (auto original = with_line_ends_restored(schedule, run.schedule_digest)) {
      schedule = std::move(*original);
      ++restored;
    }
    // Releases 1.0 and 1.1 stored private text. Leave it out of the copy.
    const bool is_old = run.version < 3;
    const auto text_of = [&, redact = redactor_for(run)](const fs::path& file) {
      return is_old && !file.native().ends_with(schedule_suffix) ? redact(read_file(file))
                                                                 : read_file(file);
    };
    RunRecord renewed = is_old ? without_private_text(run) : RunRecord();
    if (run.is_rescored && !schedule.empty()) {
      schedule = format_schedule(read_kept_schedule(results, run),
                                 results.instances[run.instance].instance, ScheduleFormat::Json);
      renewed.schedule_digest = sha256_digest(schedule);
    }
    std::array<std::string, 3> logs;
    for (std::size_t log = 0; log < logs.size(); ++log) {
      const fs::path file = beside_record(run.file, log_suffixes[log]);
      if (with_logs && fs::exists(file, error)) logs[log] = text_of(file);
    }
    replace_run(record, is_old ? format_run(renewed) : read_file(run.file), schedule,
                {logs[0], logs[1], logs[2]}, Durability::Unsynced);
    for (const fs::path& file :
         with_logs ? files_under(attempts_folder(run.file), "") : std::vector<fs::path>()) {
      make_folder(attempts_folder(record));
      write_file(attempts_folder(record) / file.filename(), text_of(file), Durability::Unsynced);
    }
  }
  if (restored == 0) return {};
  return {fmt::format(
      "the line ends of {} were converted to CRLF, as git's core.autocrlf does where the folder's "
      ".gitattributes is missing; nothing else has changed, and the copies have LF again",
      counted(restored, "schedule"))};
}

void ResultsWriter::remove_run(const StoredRun& run) const {
  remove_tree(attempts_folder(run.file));
  remove_file(run.file);
  remove_file(run.schedule_file());
  for (const std::string_view suffix : log_suffixes) {
    remove_file(beside_record(run.file, suffix));
  }
}

void ResultsWriter::remove_instance(const Instance& instance) {
  const std::string name = instance_key(instance) + ".json";
  remove_file(folder_ / "records" / name);
  remove_file(folder_ / "instances" / name);
  instances_.erase(instance.digest());
}

void ResultsWriter::discard_incomplete_runs(const WarningSink& warn) const {
  std::vector<fs::path> incomplete;
  std::error_code error;
  const auto is_emptied = [&](const fs::path& file) { return fs::file_size(file, error) == 0; };
  for (const auto& entry : fs::recursive_directory_iterator(folder_ / "runs", error)) {
    const fs::path& file = entry.path();
    if (file.filename().native().starts_with(".trackbench-")) incomplete.push_back(file);
    if (!file.native().ends_with(run_suffix)) continue;
    const fs::path schedule = beside_record(file, schedule_suffix);
    if (is_emptied(file) || is_emptied(schedule) ||
        (!fs::exists(schedule, error) &&
         !parse_run(read_file(file), file.string()).schedule_digest.empty())) {
      if (warn) warn(file.string() + ": the record or its schedule is lost; discarding the run");
      incomplete.push_back(file);
    }
  }
  for (const fs::path& file : incomplete) remove_file(file);
}

}  // namespace trackbench::harness
