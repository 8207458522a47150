#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include <trackbench/run_record.hpp>

#include "base/limits.hpp"
#include "base/text.hpp"
#include "formats/schedule_json.hpp"
#include "harness/results/record_json.hpp"
#include "schema/problems.hpp"

#include <fmt/format.h>

namespace trackbench::harness {
namespace {

constexpr std::array<std::string_view, 10> outcome_names = {
    "valid",    "rule-broken", "false-claim", "unreadable",         "no-output",
    "time-out", "memory",      "crash",       "claimed-infeasible", "unsupported"};
constexpr std::int64_t any_count = std::numeric_limits<std::int64_t>::max();
constexpr double any_seconds = 1e12;

double to_microseconds(double seconds) {
  return std::round(seconds * 1e6) / 1e6;
}

Json machine_to_json(const Machine& machine) {
  return {{"processor", machine.processor},
          {"cores", machine.cores},
          {"memory_bytes", machine.memory_bytes},
          {"system", machine.system},
          {"trackbench", machine.trackbench},
          {"executor", machine.executor},
          {"jobs", machine.jobs},
          {"pinned_cores", machine.pinned_cores},
          {"isolated", machine.isolated}};
}

RunOutcome outcome_from_json(const Field& field) {
  return static_cast<RunOutcome>(
      field.position_in({outcome_names.begin(), outcome_names.end()}, "outcome"));
}

Machine machine_from_json(const Field& field) {
  const auto pinned = field.find("pinned_cores");
  return {field.text_at("host"),
          field.text_at("processor"),
          static_cast<int>(field.at("cores").integer(0, 1'000'000)),
          field.at("memory_bytes").integer(0, any_count),
          field.text_at("system"),
          field.text_at("trackbench"),
          field.text_at("executor"),
          static_cast<int>(field.at("jobs").integer(0, 1'000'000)),
          pinned ? static_cast<int>(pinned->integer(0, 1'000'000)) : 0,
          field.find("isolated") && field.at("isolated").boolean()};
}

void write_timing(JsonFileWriter& writer, const Timing& timing) {
  writer.value("started", timing.started);
  writer.value("wall_seconds", to_microseconds(timing.wall_seconds));
  writer.value("cpu_seconds", to_microseconds(timing.cpu_seconds));
  writer.value("peak_memory_bytes", timing.peak_memory_bytes);
  writer.value("ending", timing.ending);
  writer.begin_rows("trace");
  for (const Improvement& step : timing.trace) {
    writer.row({{"seconds", to_microseconds(step.seconds)}, {"objective", step.objective}});
  }
  writer.end_rows();
  writer.value("limits", limits_to_json(timing.limits));
  writer.value("setup", setup_to_json(timing.setup));
  writer.value("machine", machine_to_json(timing.machine));
}

std::vector<Improvement> trace_from_json(const Field& field, std::optional<Objective> final_cost) {
  std::vector<Improvement> trace;
  for (const Field& item : field.items()) {
    const auto objective = formats::stored_objective(item);
    if (!objective) item.fail("has no objective");
    const Improvement step{item.at("seconds").number(0, any_seconds), *objective};
    if (!trace.empty() &&
        (step.seconds < trace.back().seconds || step.objective >= trace.back().objective)) {
      item.fail("is not later and better than the step before it");
    }
    trace.push_back(step);
  }
  if (!trace.empty() && trace.back().objective != final_cost) {
    field.fail("does not end at the run's objective");
  }
  return trace;
}

Timing timing_from_json(const Field& root, std::optional<Objective> final_cost) {
  return {root.text_at("started"),
          root.at("wall_seconds").number(0, any_seconds),
          root.at("cpu_seconds").number(0, any_seconds),
          root.at("peak_memory_bytes").integer(0, any_count),
          root.text_at("ending"),
          trace_from_json(root.at("trace"), final_cost),
          limits_from_json(root.at("limits")),
          setup_from_json(root.at("setup")),
          machine_from_json(root.at("machine"))};
}

}  // namespace

std::vector<std::string> texts_of(const Field& list) {
  std::vector<std::string> texts;
  for (const Field& item : list.items()) texts.push_back(item.text());
  return texts;
}

std::map<std::string, std::string> texts_by_key(const Field& table) {
  std::map<std::string, std::string> texts;
  for (const auto& [key, value] : table.entries()) texts.emplace(key, value.text());
  return texts;
}

Json limits_to_json(const RunLimits& limits) {
  Json json = {{"seconds", limits.seconds},
               {"grace_seconds", limits.grace_seconds},
               {"memory_bytes", or_null(limits.memory_bytes)},
               {"output_bytes", limits.output_bytes},
               {"log_bytes", limits.log_bytes}};
  if (limits.reference_seconds) json["reference_seconds"] = *limits.reference_seconds;
  return json;
}

RunLimits limits_from_json(const Field& field) {
  RunLimits limits;
  limits.seconds = field.at("seconds").number(0, any_seconds);
  limits.grace_seconds = field.at("grace_seconds").number(0, any_seconds);
  if (const auto memory = field.find("memory_bytes")) {
    limits.memory_bytes = memory->integer(0, any_count);
  }
  limits.output_bytes = field.at("output_bytes").integer(0, any_count);
  limits.log_bytes = field.at("log_bytes").integer(0, any_count);
  if (const auto reference = field.find("reference_seconds")) {
    limits.reference_seconds = reference->number(0, any_seconds);
    if (limits.seconds == 0) reference->fail("a scaled limit needs seconds above 0");
  }
  return limits;
}

Json setup_to_json(const SolverSetup& setup) {
  return {{"command", setup.command},
          {"instance_format", setup.instance_format},
          {"output", setup.output},
          {"environment", setup.environment},
          {"files", setup.files}};
}

SolverSetup setup_from_json(const Field& field) {
  return {texts_of(field.at("command")), field.text_at("instance_format"), field.text_at("output"),
          texts_by_key(field.at("environment")), texts_by_key(field.at("files"))};
}

std::string format_run(const RunRecord& run) {
  JsonFileWriter writer;
  writer.value("format", "trackbench-run");
  writer.value("version", 3);
  writer.value("solver", run.solver);
  writer.value("instance_digest", run.instance_digest);
  writer.value("seed", or_null(run.seed));
  writer.value("outcome", to_string(run.outcome));
  writer.value("reason", run.reason);
  writer.value("problem", to_string(run.problem));
  writer.value("objective", or_null(run.objective));
  if (run.claimed_status) writer.value("claimed_status", to_string(*run.claimed_status));
  if (run.claimed_objective) writer.value("claimed_objective", *run.claimed_objective);
  if (!run.schedule_digest.empty()) writer.value("schedule_digest", run.schedule_digest);
  if (!run.earlier_attempts.empty()) {
    writer.begin_rows("earlier_attempts");
    for (const EarlierAttempt& attempt : run.earlier_attempts) {
      writer.row({{"outcome", to_string(attempt.outcome)},
                  {"reason", attempt.reason},
                  {"started", attempt.started},
                  {"wall_seconds", attempt.wall_seconds}});
    }
    writer.end_rows();
  }
  if (run.copies_record) writer.value("copies_record", true);
  if (run.stated != StatedConditions()) {
    writer.value("stated", {{"seconds", or_null(run.stated.seconds)},
                            {"threads", or_null(run.stated.threads)},
                            {"machine", run.stated.machine}});
  }
  writer.value("timed", run.timing.has_value());
  if (run.timing) write_timing(writer, *run.timing);
  return writer.finish();
}

RunRecord parse_run(std::string bytes, const std::string& source) {
  const Document document = Document::from_json(std::move(bytes), source);
  const Field root = document.root();
  RunRecord run{.version = root.check_format("trackbench-run", 3)};
  run.solver = root.at("solver").id();
  run.instance_digest = root.at("instance_digest").text();
  if (const auto seed = root.find("seed")) run.seed = seed->unsigned_integer();
  const Field outcome = root.at("outcome");
  run.outcome = outcome_from_json(outcome);
  run.problem = schema::problem_from_json(root);
  run.reason = root.text_at("reason");
  run.objective = formats::stored_objective(root);
  if (const auto status = root.find("claimed_status")) {
    run.claimed_status = formats::status_from_json(*status);
  }
  run.claimed_objective = formats::stored_objective(root, "claimed_");
  run.schedule_digest = root.text_at("schedule_digest");
  if (run.valid() && !run.objective) outcome.fail("is valid, but there is no objective");
  if (run.objective && run.schedule_digest.empty()) {
    root.fail("there is an objective, but no schedule_digest");
  }
  if (const auto attempts = root.find("earlier_attempts")) {
    for (const Field& attempt : attempts->items()) {
      run.earlier_attempts.push_back({outcome_from_json(attempt.at("outcome")),
                                      attempt.text_at("reason"), attempt.text_at("started"),
                                      attempt.at("wall_seconds").number(0, any_seconds)});
    }
  }
  run.copies_record = root.find("copies_record") && root.at("copies_record").boolean();
  if (const auto stated = root.find("stated")) {
    if (const auto seconds = stated->find("seconds"))
      run.stated.seconds = seconds->number(0, any_seconds);
    if (const auto threads = stated->find("threads"))
      run.stated.threads = static_cast<int>(threads->integer(1, 1'000'000));
    run.stated.machine = stated->text_at("machine");
  }
  if (root.at("timed").boolean()) run.timing = timing_from_json(root, run.objective);
  return run;
}

}  // namespace trackbench::harness

namespace trackbench {

std::string_view to_string(RunOutcome outcome) {
  return harness::outcome_names.at(static_cast<std::size_t>(outcome));
}

RunOutcome outcome_named(std::string_view name) {
  const auto& names = harness::outcome_names;
  const auto* const found = std::ranges::find(names, name);
  if (found != names.end()) return static_cast<RunOutcome>(found - names.begin());
  throw InputError(fmt::format("there is no outcome {}. {}", in_quotes(name),
                               suggestion(name, {names.begin(), names.end()})));
}

}  // namespace trackbench
