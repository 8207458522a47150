#include <trackbench/detail/run_record.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include <trackbench/detail/limits.hpp>
#include <trackbench/detail/schedule_json.hpp>
#include <trackbench/detail/text.hpp>

#include "results/record_json.hpp"

namespace trackbench::detail {
namespace {

constexpr std::array<std::string_view, 9> outcome_names = {
    "valid",    "rule-broken", "false-claim", "unreadable",        "no-output",
    "time-out", "memory",      "crash",       "claimed-infeasible"};
constexpr std::int64_t any_count = std::numeric_limits<std::int64_t>::max();
constexpr double any_seconds = 1e12;

double to_microseconds(double seconds) {
  return std::round(seconds * 1e6) / 1e6;
}

Json machine_to_json(const Machine& machine) {
  return {{"host", machine.host},         {"processor", machine.processor},
          {"cores", machine.cores},       {"memory_bytes", machine.memory_bytes},
          {"system", machine.system},     {"trackbench", machine.trackbench},
          {"executor", machine.executor}, {"jobs", machine.jobs}};
}

Machine machine_from_json(const Field& field) {
  return {field.text_at("host"),
          field.text_at("processor"),
          static_cast<int>(field.at("cores").integer(0, 1'000'000)),
          field.at("memory_bytes").integer(0, any_count),
          field.text_at("system"),
          field.text_at("trackbench"),
          field.text_at("executor"),
          static_cast<int>(field.at("jobs").integer(0, 1'000'000))};
}

void write_timing(JsonFileWriter& writer, const Timing& timing) {
  writer.value("started", timing.started);
  writer.value("wall_seconds", to_microseconds(timing.wall_seconds));
  writer.value("cpu_seconds", to_microseconds(timing.cpu_seconds));
  writer.value("peak_memory_bytes", timing.peak_memory_bytes);
  writer.value("ending", timing.ending);
  writer.begin_rows("trace");
  for (const Improvement& step : timing.trace) {
    writer.row({{"seconds", to_microseconds(step.seconds)}, {"missing_seats", step.missing_seats}});
  }
  writer.end_rows();
  writer.value("limits", limits_to_json(timing.limits));
  writer.value("setup", setup_to_json(timing.setup));
  writer.value("machine", machine_to_json(timing.machine));
}

std::vector<Improvement> trace_from_json(const Field& field, std::optional<Seats> final_cost) {
  std::vector<Improvement> trace;
  for (const Field& item : field.items()) {
    const Improvement step{item.at("seconds").number(0, any_seconds),
                           item.at("missing_seats").integer(0, limits::total_seats)};
    if (!trace.empty() &&
        (step.seconds < trace.back().seconds || step.missing_seats >= trace.back().missing_seats)) {
      item.fail("is not later and better than the step before it");
    }
    trace.push_back(step);
  }
  if (!trace.empty() && trace.back().missing_seats != final_cost) {
    field.fail("does not end at the run's missing seats");
  }
  return trace;
}

Timing timing_from_json(const Field& root, std::optional<Seats> final_cost) {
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

std::string_view to_string(Outcome outcome) {
  return outcome_names.at(static_cast<std::size_t>(outcome));
}

std::optional<Outcome> outcome_named(std::string_view name) {
  const auto* found = std::find(outcome_names.begin(), outcome_names.end(), name);
  if (found == outcome_names.end()) return std::nullopt;
  return static_cast<Outcome>(found - outcome_names.begin());
}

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
  return {{"seconds", limits.seconds},
          {"grace_seconds", limits.grace_seconds},
          {"memory_bytes", or_null(limits.memory_bytes)},
          {"output_bytes", limits.output_bytes},
          {"log_bytes", limits.log_bytes}};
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

std::string format_run(const Run& run) {
  JsonFileWriter writer;
  writer.value("format", "trackbench-run");
  writer.value("version", 1);
  writer.value("solver", run.solver);
  writer.value("instance_digest", run.instance_digest);
  writer.value("seed", or_null(run.seed));
  writer.value("outcome", to_string(run.outcome));
  writer.value("reason", run.reason);
  writer.value("missing_seats", or_null(run.missing_seats));
  if (run.claimed_status) writer.value("claimed_status", to_string(*run.claimed_status));
  if (run.claimed_missing_seats) writer.value("claimed_missing_seats", *run.claimed_missing_seats);
  if (!run.schedule_digest.empty()) writer.value("schedule_digest", run.schedule_digest);
  writer.value("timed", run.timing.has_value());
  if (run.timing) write_timing(writer, *run.timing);
  return writer.finish();
}

Run parse_run(std::string bytes, const std::string& source) {
  const Document document = Document::from_json(std::move(bytes), source);
  const Field root = document.root();
  root.check_format("trackbench-run", 1);
  Run run;
  run.solver = root.at("solver").id();
  run.instance_digest = root.at("instance_digest").text();
  if (const auto seed = root.find("seed")) run.seed = seed->unsigned_integer();
  const Field outcome = root.at("outcome");
  const auto named = outcome_named(outcome.text());
  if (!named) {
    outcome.fail("is no outcome. " +
                 suggestion(outcome.text(), {outcome_names.begin(), outcome_names.end()}));
  }
  run.outcome = *named;
  run.reason = root.text_at("reason");
  if (const auto seats = root.find("missing_seats")) {
    run.missing_seats = seats->integer(0, limits::total_seats);
  }
  if (const auto status = root.find("claimed_status")) {
    run.claimed_status = status_from_json(*status);
  }
  if (const auto seats = root.find("claimed_missing_seats")) {
    run.claimed_missing_seats = seats->integer(-any_count - 1, any_count);
  }
  run.schedule_digest = root.text_at("schedule_digest");
  if (run.valid() && !run.missing_seats) outcome.fail("is valid, but there are no missing seats");
  if (run.missing_seats && run.schedule_digest.empty()) {
    root.at("missing_seats").fail("come without a schedule");
  }
  if (root.at("timed").boolean()) run.timing = timing_from_json(root, run.missing_seats);
  return run;
}

}  // namespace trackbench::detail
