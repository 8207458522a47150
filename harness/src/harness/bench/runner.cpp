#include "harness/bench/runner.hpp"

#include <poll.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>
#include <iterator>
#include <thread>

#include <fmt/format.h>
#include <unistd.h>

#include "base/paths.hpp"
#include "base/text.hpp"
#include "harness/bench/copies.hpp"
#include "harness/bench/environment.hpp"
#include "harness/bench/placeholders.hpp"
#include "harness/isolation/bubblewrap.hpp"
#include "harness/process/spawn.hpp"
#include "harness/results/privacy.hpp"

namespace trackbench::harness {
namespace {

namespace fs = std::filesystem;

struct RunPaths {
  fs::path work;
  fs::path instance;
  fs::path output;
  fs::path improvements;
};

RunPaths paths_in(const fs::path& folder, const SolverSetup& setup,
                  const PlaceholderValues& values) {
  const fs::path work = folder / "work";
  // A solver that reads a workbook usually writes a workbook, and spreadsheet libraries require the
  // extension.
  const char* const usual_output =
      setup.instance_format == "xlsx" ? "schedule.xlsx" : "schedule.json";
  const fs::path output = setup.output == "-"    ? folder / "standard output"
                          : setup.output.empty() ? work / usual_output
                                                 : work / fill_all(setup.output, values);
  return {work, work / fmt::format("{}.{}", given_name, setup.instance_format), output,
          folder / "improvements"};
}

std::vector<std::string> environment_of(const SolverSetup& setup, const PlaceholderValues& values,
                                        const fs::path& work, bool is_isolated) {
  std::map<std::string, std::string> variables = {{"PWD", work}};
  if (is_isolated) variables["TMPDIR"] = "/tmp";
  // Put trackbench on the PATH, so that a solver's scripts can call it.
  const fs::path program = values.at("trackbench");
  if (const char* const path = std::getenv("PATH");
      path != nullptr && !program.empty() && !find_on_path("trackbench")) {
    variables["PATH"] = fmt::format("{}:{}", path, program.parent_path().native());
  }
  for (const auto& [name, value] : setup.environment) variables[name] = fill_all(value, values);
  std::vector<std::string> settings;
  settings.reserve(variables.size());
  for (const auto& [name, value] : variables) settings.push_back(fmt::format("{}={}", name, value));
  return settings;
}

/// The environment variables to remove for a run on a sealed instance. The solver keeps only the
/// variables that set search paths, the locale, the time zone and thread counts.
std::vector<std::string> private_variables() {
  std::vector<std::string> names;
  for (char** variable = environ; *variable != nullptr; ++variable) {
    const std::string name(split(*variable, '=')[0]);
    if (!name.ends_with("PATH") && !name.ends_with("HOME") && !name.ends_with("_THREADS") &&
        !name.starts_with("LC_") && name != "LANG" && name != "TZ")
      names.push_back(name);
  }
  return names;
}

bool reports_improvements(const SolverSetup& setup) {
  std::vector<std::string> texts = setup.command;
  for (const auto& [name, value] : setup.environment) texts.push_back(value);
  return uses_placeholder(texts, "improvements");
}

JudgedOutput output_of(const RunPaths& paths, const GivenInstance& given) {
  const std::string name = paths.output.filename();
  // The harness would follow a link with its own permissions, and so could read a file that is
  // hidden from the solver.
  std::error_code unresolved;
  const fs::path target = fs::canonical(paths.output, unresolved);
  if (!unresolved && !lies_in(target, paths.work.parent_path()))
    return {RunOutcome::Unreadable, name + " is a link to a file outside the run's folder"};
  if (auto answer = judge_file(paths.output, name, given)) return *answer;
  std::vector<std::string> others;
  std::error_code error;
  for (fs::directory_iterator entry(paths.work, error), end; !error && entry != end;
       entry.increment(error)) {
    if (entry->path() != paths.instance)
      others.push_back(printable(entry->path().filename().native()));
  }
  std::sort(others.begin(), others.end());
  return {RunOutcome::NoOutput,
          "it wrote no " + name + (others.empty() ? "" : ", only " + listed(others, 4))};
}

/// Whether the solver may have been killed from outside. A batch system or a shutdown signals every
/// process, and may reach the solver before the harness.
bool may_be_outside_kill(const Usage& usage) {
  const int signal = WIFSIGNALED(usage.wait_status) ? WTERMSIG(usage.wait_status) : 0;
  return usage.stopped_for == StoppedFor::Nothing && (signal == SIGTERM || signal == SIGKILL);
}

/// Drops the digests of files that the run itself has changed. Such a file is a log, and not part
/// of the solver.
SolverSetup without_own_output(SolverSetup before, const ResolvedSolver& solver) {
  const SolverSetup after = current_setup(solver);
  std::erase_if(before.files, [&](const auto& file) {
    return !solver.own_files.contains(file.first) && after.files.at(file.first) != file.second;
  });
  return before;
}

}  // namespace

const GivenInstance& Runner::given(const Instance& instance, const std::string& format) {
  if (!given_.empty() && given_.begin()->second.instance().digest() != instance.digest()) {
    given_.clear();
  }
  return given_.try_emplace(format, instance, format).first->second;
}

Execution Runner::wait_for_end(bool watches_reports, const std::function<bool()>& should_stop) {
  while (true) {
    std::array<pollfd, 2> events = {{{supervisor_.descriptor(), POLLIN, 0},
                                     {watches_reports ? reports_.descriptor() : -1, POLLIN, 0}}};
    poll(events.data(), events.size(), 50);
    if (events[1].revents != 0) reports_.take_new();
    if (events[0].revents != 0) return supervisor_.finish();
    if (should_stop()) supervisor_.interrupt();
  }
}

std::optional<Verdict> Runner::run(const Bench& bench, const ResolvedSolver& solver,
                                   const PlannedInstance& planned, std::uint64_t seed,
                                   const std::function<bool()>& should_stop) {
  const bool is_isolated = isolates(bench.isolation);
  const RunLimits limits = limits_for(bench, planned.instance.talks().size(), speed_);
  const SolverSetup setup = current_setup(solver);
  const GivenInstance& instance = given(planned.instance, setup.instance_format);
  const TemporaryFolder folder(supervisor_.scratch());
  PlaceholderValues values = {{"instance_stem", given_name},
                              {"seed", std::to_string(seed)},
                              {"time_limit", fmt::format("{}", limits.seconds)},
                              {"bench_dir", bench.folder},
                              {"trackbench", bench.program}};
  const RunPaths paths = paths_in(fs::canonical(folder.path()), setup, values);
  values.insert({{"instance", paths.instance},
                 {"output", paths.output},
                 {"improvements", paths.improvements}});
  make_folder(paths.work);
  make_folder(paths.output.parent_path());
  write_file(paths.instance, instance.text(), Durability::Unsynced);
  const bool watches_reports = reports_improvements(setup);
  if (watches_reports) {
    make_folder(paths.improvements);
    reports_.begin(paths.improvements, instance);
  }

  Launch launch{{solver.arguments[0]},
                environment_of(setup, values, paths.work, is_isolated),
                paths.work,
                folder.path(),
                setup.output == "-" ? paths.output : "",
                std::ssize(instance.text()),
                limits,
                cores_};
  for (std::size_t position = 1; position < solver.arguments.size(); ++position) {
    launch.arguments.push_back(fill_all(solver.arguments[position], values));
  }
  if (is_isolated) {
    make_folder(folder / "tmp");
    Mounts mounts = solver.mounts;
    // Hide the other runs' folders. A node of a cluster may keep them in another place than the
    // submitting machine does.
    if (mounts.contains("/"))
      mounts.try_emplace(paths.work.parent_path().parent_path().parent_path(), Mount::Empty);
    mounts[paths.work] = mounts[paths.improvements] = Mount::Writable;
    launch.sandbox = bubblewrap_command(mounts, folder / "tmp", solver.network);
    if (!mounts.contains("/"))
      std::ranges::copy(private_variables(), std::back_inserter(launch.environment));
  }
  const std::string started = utc_now();
  supervisor_.start(launch);
  Execution execution = wait_for_end(watches_reports, should_stop);
  ReportedSchedules reports = watches_reports ? reports_.end() : ReportedSchedules();
  // Give the same signal time to reach the harness, so that the run is not recorded as a crash.
  if (may_be_outside_kill(execution.usage)) {
    std::this_thread::sleep_for(std::chrono::milliseconds(200));
  }
  if (execution.usage.stopped_for == StoppedFor::Interruption) return std::nullopt;

  Redactor redact(solver.setup.environment, solver.publish, host_name());
  redact.add_inherited();
  for (std::string* log : {&execution.standard_output, &execution.standard_error})
    *log = redact(*log);
  Verdict verdict = verdict_on(output_of(paths, instance), std::move(reports), std::move(execution),
                               limits, planned.instance.problem());
  verdict.run.reason = redact(verdict.run.reason);
  verdict.files.rejected_output = redact(verdict.files.rejected_output);
  mark_copy(verdict, planned.instance, planned.record_placement);
  verdict.run.solver = solver.name;
  verdict.run.seed = seed;
  verdict.run.timing->started = started;
  verdict.run.timing->setup = published_setup(without_own_output(setup, solver), solver.publish);
  verdict.run.timing->machine = machine_;
  verdict.run.timing->machine.isolated = is_isolated;
  if (should_stop()) return std::nullopt;
  return verdict;
}

}  // namespace trackbench::harness
