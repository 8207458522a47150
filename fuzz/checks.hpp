#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>

#include <trackbench/formats.hpp>
#include <trackbench/validator.hpp>

#include "base/encoding.hpp"

/// What the fuzzers check. A reader may refuse its input with an InputError that names the file.
/// Input that it accepts must be unchanged by writing it and reading it again. Anything else is a
/// bug.
namespace trackbench::fuzz {

const std::string source = "fuzzed";

inline void require(bool holds) {
  if (!holds) std::abort();
}

inline void ignore(const std::string& /*warning*/) {}

/// The instance that the seeds' schedules and certificates are for.
inline const Instance& small_instance() {
  static const Instance instance = read_instance(SEEDS "/cs/small.cs");
  return instance;
}

inline void check(const Instance& instance) {
  const std::string json = format_instance(instance, InstanceFormat::Json);
  const Instance again = parse_instance(json, "written");
  require(again.digest() == instance.digest());
  require(format_instance(again, InstanceFormat::Json) == json);
}

inline void check(const Schedule& schedule, const Instance& instance = small_instance()) {
  validate(instance, schedule);
  std::size_t slots = 0;
  for (const Session& session : schedule.sessions) slots += session.talks.size();
  if (slots > 10'000) return;  // Writing millions of empty slots would use up the run's time.
  const std::string json = format_schedule(schedule, instance, ScheduleFormat::Json);
  require(parse_schedule(json, "written", instance) == schedule);
}

/// Calls `read`, and passes its result to `then` unless the input was refused.
template <typename Read, typename Then>
void attempt(const Read& read, const Then& then) {
  std::optional<decltype(read())> result;
  try {
    result.emplace(read());
  } catch (const InputError& error) {
    require(std::string_view(error.what()).starts_with(source));
  }
  if (result) then(*result);
}

/// Like `attempt`, but first decodes the fuzzer's bytes to text for `read`.
template <typename Read, typename Then>
int run(const std::uint8_t* bytes, std::size_t size, const Read& read, const Then& then) {
  attempt([&] { return read(decode_text(std::string(bytes, bytes + size), source)); }, then);
  return 0;
}

template <typename Read>
int run(const std::uint8_t* bytes, std::size_t size, const Read& read) {
  return run(bytes, size, read, [](const auto& result) { check(result); });
}

}  // namespace trackbench::fuzz
